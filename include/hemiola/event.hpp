#pragma once

namespace hemiola {

/// What to do about one of a model's event functions. It occurs when the function first reaches 0 from the given side,
/// in the order in which time is run through. A function that starts at 0 must leave it first.
struct Event {
  enum class Direction { either, up, down };

  Direction direction = Direction::either;
  bool stop = false;
};

}  // namespace hemiola
