! The functions of hemiola.h, for Fortran 2008. Compile this file with your program, and link hemiola::chemistry.
! Strings that are passed in must end with c_null_char. Cells and states are counted from 0, as in C.
module hemiola
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int), parameter :: hemiola_ok = 0, hemiola_some_cells_failed = 1, hemiola_error = 2
  integer(c_int), parameter :: hemiola_constant_density = 1, hemiola_on_device = 2

  interface
    integer(c_int) function hemiola_cells_create(cells, mechanism, phase_or_thermo, flags, count, method, &
                                                 rtol, atol) bind(c)
      import
      type(c_ptr), intent(out) :: cells
      character(kind=c_char), intent(in) :: mechanism(*), phase_or_thermo(*), method(*)
      integer(c_int), value :: flags
      integer(c_int64_t), value :: count
      real(c_double), value :: rtol, atol
    end function

    subroutine hemiola_cells_destroy(cells) bind(c)
      import
      type(c_ptr), value :: cells
    end subroutine

    integer(c_int) function hemiola_cells_set_stream(cells, stream) bind(c)
      import
      type(c_ptr), value :: cells, stream
    end function

    integer(c_int) function hemiola_cells_states(cells) bind(c)
      import
      type(c_ptr), value :: cells
    end function

    integer(c_int) function hemiola_cells_state_of(cells, species) bind(c)
      import
      type(c_ptr), value :: cells
      character(kind=c_char), intent(in) :: species(*)
    end function

    integer(c_int) function hemiola_cells_advance(cells, duration, y, cell_stride, state_stride, held, powers, &
                                                  forcing, power_stride) bind(c)
      import
      type(c_ptr), value :: cells
      real(c_double), value :: duration
      real(c_double), intent(inout) :: y(*)
      real(c_double), intent(in) :: held(*), forcing(*)
      integer(c_int64_t), value :: cell_stride, state_stride, power_stride
      integer(c_int), value :: powers
    end function

    integer(c_int64_t) function hemiola_cells_failed(cells, numbers, room) bind(c)
      import
      type(c_ptr), value :: cells
      integer(c_int64_t), intent(out) :: numbers(*)
      integer(c_int64_t), value :: room
    end function

    integer(c_int) function hemiola_cells_step_sizes(cells, steps) bind(c)
      import
      type(c_ptr), value :: cells
      real(c_double), intent(out) :: steps(*)
    end function

    integer(c_int) function hemiola_cells_set_step_sizes(cells, steps) bind(c)
      import
      type(c_ptr), value :: cells
      real(c_double), intent(in) :: steps(*)
    end function
  end interface

contains

  function hemiola_message() result(message)
    character(:), allocatable :: message
    character(kind=c_char), pointer :: letters(:)
    integer :: length
    interface
      type(c_ptr) function c_message() bind(c, name="hemiola_message")
        import
      end function
    end interface

    call c_f_pointer(c_message(), letters, [huge(0)])
    length = 0
    do while (letters(length + 1) /= c_null_char)
      length = length + 1
    end do
    message = transfer(letters(:length), repeat(" ", length))
  end function

end module
