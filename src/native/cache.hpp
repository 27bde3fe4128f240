#pragma once

#include <functional>
#include <memory>
#include <string>

namespace hemiola::detail::native {

/// What `make` has returned for this model and key, if that was among the latest few. Any thread may call it. Nothing
/// is kept on disk, where reading and checking code would take about as long as making it.
std::shared_ptr<const void> cached_untyped(const std::shared_ptr<const void>& model, const std::string& key,
                                           const std::function<std::shared_ptr<const void>()>& make);

template <class Code, class... Arguments>
std::shared_ptr<const Code> cached(const std::shared_ptr<const void>& model, const std::string& key,
                                   const Arguments&... arguments) {
  const auto make = [&] { return std::make_shared<const Code>(arguments...); };
  return std::static_pointer_cast<const Code>(cached_untyped(model, key, make));
}

}  // namespace hemiola::detail::native
