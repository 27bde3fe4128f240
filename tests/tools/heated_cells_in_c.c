#include <hemiola/hemiola.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { count = 5, room = 64 };

static int fail(const char* expected) {
  fprintf(stderr, "expected %s; the message is: %s\n", expected, hemiola_message());
  return 2;
}

/* Each cell's row has room to spare, as in a flow code that keeps other fields beside the gas. */
static int heat(hemiola_cells* cells, double* temperatures) {
  double y[count][room] = {{0}};
  double forcing[2][count][room] = {{{0}}};
  double pressure[count];
  for (int c = 0; c < count; ++c) {
    pressure[c] = 101325;
    y[c][0] = 1100 + 100 * c;
    y[c][hemiola_cells_state_of(cells, "H2")] = 0.03;
    y[c][hemiola_cells_state_of(cells, "O2")] = 0.22;
    y[c][hemiola_cells_state_of(cells, "N2")] = 0.75;
  }
  for (int i = 0; i < 4; ++i) {
    for (int c = 0; c < count; ++c) {
      forcing[0][c][0] = 1e6 * (i + 1);
      forcing[1][c][0] = 1e6;
    }
    const int status = hemiola_cells_advance(cells, 1e-5, y[0], room, 1, pressure, 2, forcing[0][0], count * room);
    if (status != HEMIOLA_OK) return fail("success");
  }
  for (int c = 0; c < count; ++c) temperatures[c] = y[c][0];

  double steps[count] = {1, 2, 3, 4, 5};
  double again[count] = {0};
  if (hemiola_cells_set_step_sizes(cells, steps) != HEMIOLA_OK ||
      hemiola_cells_step_sizes(cells, again) != HEMIOLA_OK || again[0] != 1 || again[4] != 5) {
    return fail("the step sizes to be kept");
  }

  int64_t failed = -1;
  pressure[3] = NAN;
  if (hemiola_cells_advance(cells, 1e-6, y[0], room, 1, pressure, 0, NULL, 0) != HEMIOLA_SOME_CELLS_FAILED ||
      !strstr(hemiola_message(), "first cell 3") || hemiola_cells_failed(cells, &failed, 1) != 1 || failed != 3) {
    return fail("cell 3 to fail");
  }
  if (hemiola_cells_advance(cells, 1e-6, y[0], 1, 1, pressure, 0, NULL, 0) != HEMIOLA_ERROR) return fail("bad strides");
  if (hemiola_cells_state_of(cells, "h2o2") != -1 || !strstr(hemiola_message(), "H2O2")) return fail("a suggestion");
  return hemiola_cells_states(NULL) == -1 ? 0 : fail("null cells to be refused");
}

int heat_cells_in_c(const char* mechanism, double* temperatures) {
  hemiola_cells* cells = NULL;
  if (hemiola_cells_create(&cells, mechanism, "", 0, count, "", 1e-8, 1e-14) != HEMIOLA_OK) return fail("cells");
  const int status = hemiola_cells_states(cells) <= room ? heat(cells, temperatures) : fail("a small mechanism");
  hemiola_cells_destroy(cells);
  return status;
}
