# SUNDIALS is a reference for the tests and a peer for the benchmarks. Hemiola never needs it to run.

if(NOT SUNDIALS_DIR)
  execute_process(COMMAND "${PROJECT_SOURCE_DIR}/scripts/lib/build-sundials" COMMAND_ERROR_IS_FATAL ANY)
  find_package(SUNDIALS QUIET PATHS "${PROJECT_SOURCE_DIR}/build/deps/sundials" NO_DEFAULT_PATH)
endif()
find_package(SUNDIALS REQUIRED)
