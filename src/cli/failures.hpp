#pragma once

#include "support/input_error.hpp"

#include <exception>

namespace hemiola::detail {

inline std::string cause_of(const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const std::bad_alloc&) {
    return "out of memory; save fewer times";
  } catch (const std::exception& error) {
    return error.what();
  }
}

/// As the program prints it. An InputError names its own place.
inline std::string message_of(const std::exception_ptr& failure) {
  try {
    std::rethrow_exception(failure);
  } catch (const InputError& error) {
    return error.what();
  } catch (const std::exception&) {
    return "hemiola: error: " + cause_of(failure);
  }
}

}  // namespace hemiola::detail
