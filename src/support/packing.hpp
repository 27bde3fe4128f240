#pragma once

// Values as bytes, for stored formats and for messages between ranks. Numbers stand as they do in memory, and a
// container has its length before its items. Any other type lists its fields, in the order that is stored:
//
//   template <class Archive> void fields(Archive& archive) { archive(first, second); }

#include <algorithm>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace hemiola::detail {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Hemiola's stored formats are little-endian");

/// A type whose fields are numbers without gaps may say `using Verbatim = void`, and needs no `fields` then.
template <class T, class = void>
inline constexpr bool is_verbatim = std::is_arithmetic_v<T> || std::is_enum_v<T>;

template <class T>
inline constexpr bool is_verbatim<T, typename T::Verbatim> = true;

template <class T>
std::string_view bytes_of(const T* numbers, std::size_t count) {
  static_assert(is_verbatim<T>);
  return {reinterpret_cast<const char*>(numbers), count * sizeof(T)};
}

class Packer {
 public:
  template <class... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }

  std::string bytes;

 private:
  template <class T>
  void put(const T& value) {
    if constexpr (is_verbatim<T>) {
      bytes += bytes_of(&value, 1);
    } else {
      const_cast<T&>(value).fields(*this);
    }
  }

  void put(const std::string& text) {
    put(std::uint64_t{text.size()});
    bytes += text;
  }

  template <class T>
  void put(const std::vector<T>& items) {
    put(std::uint64_t{items.size()});
    if constexpr (is_verbatim<T>) {
      bytes += bytes_of(items.data(), items.size());
    } else {
      for (const T& item : items) put(item);
    }
  }

  template <class Key, class T>
  void put(const std::map<Key, T>& entries) {
    put(std::uint64_t{entries.size()});
    for (const auto& [key, value] : entries) (*this)(key, value);
  }
};

/// Throws std::runtime_error if the bytes run out.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }

 private:
  std::string_view take(std::uint64_t count) {
    if (count > rest_.size()) throw std::runtime_error("the stored data end too early");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint64_t length() {
    std::uint64_t count = 0;
    get(count);
    return count;
  }

  template <class T>
  void get(T& value) {
    if constexpr (is_verbatim<T>) {
      take(sizeof(T)).copy(reinterpret_cast<char*>(&value), sizeof(T));
    } else {
      value.fields(*this);
    }
  }

  void get(std::string& text) { text = take(length()); }

  template <class T>
  void get(std::vector<T>& items) {
    items.clear();
    if constexpr (is_verbatim<T>) {
      const std::string_view bytes = take(length() * sizeof(T));
      items.resize(bytes.size() / sizeof(T));
      bytes.copy(reinterpret_cast<char*>(items.data()), items.size() * sizeof(T));
    } else {
      for (std::uint64_t left = length(); left > 0; --left) get(items.emplace_back());
    }
  }

  template <class Key, class T>
  void get(std::map<Key, T>& entries) {
    entries.clear();
    for (std::uint64_t left = length(); left > 0; --left) {
      Key key{};
      get(key);
      get(entries[key]);
    }
  }

  std::string_view rest_;
};

template <class... Values>
std::string pack(const Values&... values) {
  Packer packer;
  packer(values...);
  return std::move(packer.bytes);
}

template <class T>
T unpack(std::string_view bytes) {
  T value{};
  Unpacker{bytes}(value);
  return value;
}

}  // namespace hemiola::detail
