#include "gpu/reactor_source.hpp"

#include <hemiola/kernels/platform/portability.hpp>

#ifndef HEMIOLA_DEVICE_PASS

#include "gpu/factor_source.hpp"
#include "gpu/listing_source.hpp"
#include "native/cache.hpp"
#include "native/rate_routines.hpp"
#include "native/schedule.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace hemiola::detail::gpu {
namespace {

/// Beyond, the code would take several minutes to compile.
constexpr int most_reactions = 700;

std::string name_of(native::Place place) {
  if (place.anchor == NativeRates::unusual) return "is_unusual";
  if (place.anchor == NativeRates::fast_weight) return "fast_weight";
  constexpr const char* vectors[] = {"p", "y", "f", "", "f_t", "entries"};
  return fmt::format("{}[warp::threads * {}]", vectors[place.anchor], place.offset / sizeof(Pack));
}

std::string function_of(const native::Listing& recorded) {
  const native::Listing listing = native::in_order_of_demand(recorded);
  std::vector<std::string> places;
  for (const native::Place place : listing.places) places.push_back(name_of(place));
  const bool linearizes = begins_with(listing.name, "linearize");
  return fmt::format(
      "HEMIOLA_OUTLINED bool {}_rates(const double* __restrict__ p, const double* __restrict__ y, double* __restrict__ "
      "f{}) "
      "{{\n  bool is_unusual = false;\n{}  return !is_unusual;\n}}\n",
      listing.name, linearizes ? ", double* __restrict__ f_t, double* __restrict__ entries, double fast_weight" : "",
      statements_of(listing, places));
}

/// The code serves one sum of parts: that which the plan evaluates most.
struct WrittenMechanism : ModelSource {
  WrittenMechanism(const Reactor& reactor, Parts parts, bool linearizes, Layout layout)
      : ModelSource{"written_reactor", "", "  using Model = WrittenReactor<Code>;\n"} {
    if (layout == Layout::teams) return;
    add_factors(*this,
                linearizes ? std::vector{PatternToWrite{reactor.tables.jacobian, ""}} : std::vector<PatternToWrite>());
    const bool has_rates = reactor.tables.elementary_reactions + reactor.tables.global_reactions <= most_reactions;
    members += fmt::format("  static constexpr bool has_rates = {};\n", has_rates);
    if (!has_rates) return;

    std::vector<native::Listing> listings;
    native::record_rates(reactor, parts, native::Functions::kept,
                         [&](native::Listing listing) { listings.push_back(std::move(listing)); });
    definitions += function_of(listings[0]) + (linearizes ? function_of(listings[1]) : "");
    const std::string serves =
        fmt::format("(parts & (part::slow | part::fast)) == {}U", parts & (part::slow | part::fast));
    members += fmt::format(
        "  HEMIOLA_INLINE static bool evaluate(Parts parts, In<double> p, In<double> y, Out<double> f) {{\n"
        "    return {} && {}_rates(p.data(), y.data(), f.data());\n  }}\n",
        serves, listings[0].name);
    members +=
        !linearizes
            ? "  template <class... Anything>\n  HEMIOLA_INLINE static bool linearize(Anything...) { return false; }\n"
            : fmt::format(
                  "  HEMIOLA_INLINE static bool linearize(Parts parts, In<double> p, In<double> y, Out<double> f, "
                  "Out<double> f_t,\n"
                  "                                       Out<double> entries, double fast_weight) {{\n"
                  "    return {} && {}_rates(p.data(), y.data(), f.data(), f_t.data(), entries.data(), fast_weight);\n "
                  " }}\n",
                  serves, listings[1].name);
  }
};

}  // namespace

KernelSource source_of(const Reactor& reactor, const std::shared_ptr<const void>& mechanism, const PlanData& plan,
                       Layout layout) {
  const Plan& rules = plan.plan;
  const Parts parts = rules.rates > 1 ? part::all_fast : part::all;
  const bool linearizes = rules.rosenbrock.stages > 0 || rules.schemes[0].implicit_parts[0] != 0;
  const std::string key = fmt::format("source {} {} {} {} {}", static_cast<int>(reactor.kind), reactor.is_scaled, parts,
                                      linearizes, layout == Layout::teams);
  const auto written = native::cached<WrittenMechanism>(mechanism, key, reactor, parts, linearizes, layout);
  return assemble(*written, {}, plan, layout, footprint_of(reactor, plan, layout));
}

}  // namespace hemiola::detail::gpu

#endif
