#include "reactors/reactor_case.hpp"

namespace hemiola::detail {

ReactorSettings ReactorCase::settings_of(std::int64_t member) const {
  ReactorSettings settings = common;
  for (std::size_t input = 0; input < places.size(); ++input) places[input](settings) = members.value(member, input);
  return settings;
}

Ensemble ReactorCase::ensemble(std::int64_t first, std::int64_t count) const {
  Ensemble reactors = make_reactors(mechanism, common.kind, count, start);
  for (std::int64_t i = 0; i < count; ++i) set_reactor(reactors, i, mechanism, settings_of(first + i));
  Access::data(reactors).saves = saves;
  return reactors;
}

}  // namespace hemiola::detail
