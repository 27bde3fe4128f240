#include "native/cache.hpp"

#include <algorithm>
#include <list>
#include <mutex>

namespace hemiola::detail::native {

std::shared_ptr<const void> cached_untyped(const std::shared_ptr<const void>& model, const std::string& key,
                                           const std::function<std::shared_ptr<const void>()>& make) {
  struct Entry {
    std::weak_ptr<const void> model;
    std::string key;
    std::shared_ptr<const void> code;
  };
  constexpr std::size_t most = 64;
  static std::mutex mutex;
  static std::list<Entry> entries;  // The latest first.

  std::unique_lock lock(mutex);
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const Entry& entry) { return entry.model.lock() == model && entry.key == key; });
  if (found != entries.end()) {
    entries.splice(entries.begin(), entries, found);
    return found->code;
  }
  lock.unlock();
  std::shared_ptr<const void> code = make();
  lock.lock();
  entries.remove_if([](const Entry& entry) { return entry.model.expired(); });
  entries.push_front({model, key, code});
  if (entries.size() > most) entries.pop_back();
  return code;
}

}  // namespace hemiola::detail::native
