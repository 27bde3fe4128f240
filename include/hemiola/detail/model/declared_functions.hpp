#pragma once

// Finds a model's functions by their names alone, and says whether they can be called as Hemiola calls them.

#include <hemiola/math.hpp>

namespace hemiola::detail {

template <class, template <class...> class Use, class... Arguments>
inline constexpr bool is_usable = false;
template <template <class...> class Use, class... Arguments>
inline constexpr bool is_usable<std::void_t<Use<Arguments...>>, Use, Arguments...> = true;

/// Whether `Use<Arguments...>` is a valid type.
template <template <class...> class Use, class... Arguments>
inline constexpr bool has = is_usable<void, Use, Arguments...>;

/// A final class cannot be derived from, so its functions are found only as plain ones or as templates of one type.
template <class Model>
using Derivable = std::conditional_t<std::is_final_v<Model>, std::false_type, Model>;

template <class Model, class Decoy>
struct Beside : Derivable<Model>, Decoy {};

// NOLINTBEGIN(bugprone-macro-parentheses): the name of a template cannot stand in them.
/// A name is ambiguous beside a decoy just if the model has it too, be that as a template, an overload or in private.
#define HEMIOLA_FUNCTION_NAMED(Tag, name)                                                                           \
  struct Tag {                                                                                                      \
    struct Decoy {                                                                                                  \
      int name;                                                                                                     \
    };                                                                                                              \
    template <class Model>                                                                                          \
    using Unambiguous = decltype(&Beside<Model, Decoy>::name);                                                      \
    template <class Model>                                                                                          \
    using Plain = decltype(&Model::name);                                                                           \
    template <class Model>                                                                                          \
    using Template = decltype(&Model::template name<double>);                                                       \
    template <class Model>                                                                                          \
    using Data = std::enable_if_t<!std::is_function_v<decltype(Model::name)>>;                                      \
    template <class Model>                                                                                          \
    using Call = decltype(std::declval<const Model&>().name(Dual<double>(), In<Dual<double>>(), In<Dual<double>>(), \
                                                            Out<Dual<double>>()));                                  \
  }
// NOLINTEND(bugprone-macro-parentheses)

namespace function {
HEMIOLA_FUNCTION_NAMED(Slow, slow);
HEMIOLA_FUNCTION_NAMED(SlowImplicit, slow_implicit);
HEMIOLA_FUNCTION_NAMED(Faster, faster);
HEMIOLA_FUNCTION_NAMED(Fastest, fastest);
HEMIOLA_FUNCTION_NAMED(Event, event);
HEMIOLA_FUNCTION_NAMED(Events, events);
}  // namespace function

#undef HEMIOLA_FUNCTION_NAMED

/// Data of the same name do not count.
template <class Function, class Model>
constexpr bool declares() {
  bool is_found = false;
  if constexpr (!has<Function::template Data, Model>) {
    is_found = !has<Function::template Unambiguous, Model> || has<Function::template Plain, Model>;
    if constexpr (std::is_final_v<Model> && !has<Function::template Plain, Model>) {
      is_found = has<Function::template Template, Model>;
    }
  }
  return is_found;
}

/// Whether the function is either absent or as it should be.
template <class Function, class Model>
inline constexpr bool is_sound = !declares<Function, Model>() || has<Function::template Call, Model>;

#define HEMIOLA_WRONG_SIGNATURE(name)                                                                         \
  "The model's `" #name "` must be public and of the form: template <class Real> KOKKOS_FUNCTION void " #name \
  "(Real t, hemiola::In<Real> y, hemiola::In<Real> p, hemiola::Out<Real> out) const"

}  // namespace hemiola::detail
