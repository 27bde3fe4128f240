! Usage: cells_fortran MECHANISM.yaml
! Ignites hydrogen and air in a few cells that are being heated, as a flow code's transport would heat them.
program ignite_cells
  use hemiola
  implicit none

  integer(c_int64_t), parameter :: count = 5
  type(c_ptr) :: cells
  real(c_double), allocatable :: y(:, :), forcing(:, :, :)
  real(c_double) :: pressure(count)
  character(4096) :: mechanism
  integer :: cell, step, states

  call get_command_argument(1, mechanism)
  call check(hemiola_cells_create(cells, trim(mechanism) // c_null_char, c_null_char, 0, count, c_null_char, 1d-8, 1d-14))
  states = hemiola_cells_states(cells)
  allocate(y(count, 0:states - 1), forcing(count, 0:states - 1, 0:1), source=0d0)

  pressure = 101325
  y(:, 0) = [(1000 + 100 * cell, cell = 1, int(count))]
  y(:, state_of("H2")) = 0.03d0
  y(:, state_of("O2")) = 0.22d0
  y(:, state_of("N2")) = 0.75d0

  do step = 0, 3
    ! The heating, in K/s, rises from 1e6 by 1e6 over each step.
    forcing(:, 0, 0) = 1d6 * (step + 1)
    forcing(:, 0, 1) = 1d6
    call check(hemiola_cells_advance(cells, 1d-5, y, 1_c_int64_t, count, pressure, 2, forcing, count * states))
  end do

  print "(es24.16)", y(:, 0)
  call hemiola_cells_destroy(cells)
  deallocate(y, forcing)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status == hemiola_ok) return
    print "(a)", hemiola_message()
    stop 2
  end subroutine

  integer function state_of(species)
    character(*), intent(in) :: species
    state_of = hemiola_cells_state_of(cells, species // c_null_char)
    if (state_of < 0) call check(hemiola_error)
  end function

end program
