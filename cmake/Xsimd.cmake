find_package(xsimd REQUIRED)

# Debian's package links xtl, for complex numbers that Hemiola does not use, without defining that target.
if(NOT TARGET xtl)
  get_target_property(hemiola_xsimd_is_imported xsimd IMPORTED)
  if(hemiola_xsimd_is_imported)
    set_target_properties(xsimd PROPERTIES INTERFACE_LINK_LIBRARIES "")
  endif()
endif()
