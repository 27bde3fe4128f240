# The references of the tests and the peers of the benchmarks. Hemiola needs neither to run.

if(NOT SUNDIALS_DIR)
  execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/lib/build-sundials" COMMAND_ERROR_IS_FATAL ANY)
  find_package(SUNDIALS QUIET PATHS "${PROJECT_SOURCE_DIR}/build/deps/sundials" NO_DEFAULT_PATH)
endif()
find_package(SUNDIALS REQUIRED)
