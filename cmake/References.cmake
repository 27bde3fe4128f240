# The references of the tests and the peers of the benchmarks. Hemiola needs neither to run.

if(NOT SUNDIALS_DIR)
  execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/lib/build-sundials" COMMAND_ERROR_IS_FATAL ANY)
  find_package(SUNDIALS QUIET PATHS "${PROJECT_SOURCE_DIR}/build/deps/sundials" NO_DEFAULT_PATH)
endif()
find_package(SUNDIALS REQUIRED)

# sundials::NAME is the static library where there is one. Version 7 deprecates names that version 6 needs.
foreach(name arkode cvode nvecopenmp)
  add_library(sundials::${name} INTERFACE IMPORTED)
  target_link_libraries(sundials::${name} INTERFACE
    "$<IF:$<TARGET_EXISTS:SUNDIALS::${name}_static>,SUNDIALS::${name}_static,SUNDIALS::${name}>")
  if(SUNDIALS_VERSION VERSION_GREATER_EQUAL 7)
    target_compile_options(sundials::${name} INTERFACE -Wno-deprecated-declarations)
  endif()
endforeach()
