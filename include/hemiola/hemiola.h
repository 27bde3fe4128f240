/* Chemistry in every cell of a flow code, for C and Fortran. Link hemiola::chemistry.
 *
 * A cell's states are its temperature and then its mass fractions, in SI units. Call these functions from one thread.
 * They start Kokkos unless it is running, and then also end it when the program does. */
#ifndef HEMIOLA_H
#define HEMIOLA_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using,readability-identifier-naming): this is C. */
typedef struct hemiola_cells hemiola_cells;
/* NOLINTEND(modernize-use-using,readability-identifier-naming) */

/* What a function returns. After anything but HEMIOLA_OK, hemiola_message says what went wrong. */
enum { HEMIOLA_OK = 0, HEMIOLA_SOME_CELLS_FAILED = 1, HEMIOLA_ERROR = 2 };

/* Flags, to be added. Without them the pressure is held constant, and arrays are in host memory. Cells on a
 * device take the GPU that is current in the calling thread, which must stay the same. */
enum { HEMIOLA_CONSTANT_DENSITY = 1, HEMIOLA_ON_DEVICE = 2 };

/* `mechanism` is the path of a Cantera YAML file or a CHEMKIN file. `phase_or_thermo` names a phase of the one, or is
 * the path of the other's thermodynamic data, and `method` is a single-rate method; "" gives the default for each.
 * After success, hemiola_message has any warnings about the files. */
int hemiola_cells_create(hemiola_cells** cells, const char* mechanism, const char* phase_or_thermo, int flags,
                         int64_t count, const char* method, double rtol, double atol);
void hemiola_cells_destroy(hemiola_cells* cells);

/* Makes cells on a GPU work in this cudaStream_t or hipStream_t, which must outlive them. NULL is the default stream,
 * in which they begin. A change allocates their memory again. */
int hemiola_cells_set_stream(hemiola_cells* cells, void* stream);

/* The number of states of a cell, and the place among them of a species, counted from 0. Either is -1 on an error. */
int hemiola_cells_states(const hemiola_cells* cells);
int hemiola_cells_state_of(const hemiola_cells* cells, const char* species);

/* Solves y' = chemistry(y) + sum_k x^k forcing_k in place, where x runs from 0 to 1 over the duration.
 *
 * State i of cell c is y[c * cell_stride + i * state_stride], and held[c] is its pressure or density. Each of the 0 to
 * 4 powers of the forcing is laid out like y, and starts at forcing[k * power_stride]. A cell that fails keeps its
 * state. */
int hemiola_cells_advance(hemiola_cells* cells, double duration, double* y, int64_t cell_stride, int64_t state_stride,
                          const double* held, int powers, const double* forcing, int64_t power_stride);

/* Returns how many cells failed in the latest advance, and writes up to `room` of their numbers, counted from 0. */
int64_t hemiola_cells_failed(const hemiola_cells* cells, int64_t* numbers, int64_t room);

/* All that the cells remember: for each, the step with which it will begin, or 0. A restart file that holds these
 * beside the states gives the same bits as a run that never stopped. */
int hemiola_cells_step_sizes(const hemiola_cells* cells, double* steps);
int hemiola_cells_set_step_sizes(hemiola_cells* cells, const double* steps);

/* It lasts until the next error or hemiola_cells_create. */
const char* hemiola_message(void);

#ifdef __cplusplus
}
#endif

#endif
