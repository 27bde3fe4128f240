#include "python/outcome.hpp"

#include "python/arrays.hpp"
#include "python/read_case.hpp"
#include "reports/account.hpp"

#include <nanobind/stl/string.h>

namespace hemiola::detail::python {
namespace {

using Owner = nanobind::pointer_and_handle<Outcome>;

ResultData& data_of(const Owner& owner) { return Access::data(owner.p->result); }

/// Numbers that go by member, and within each have a shape whose last length follows from the others.
nanobind::object by_member(const Owner& owner, std::vector<double>& values, std::optional<std::size_t> times = {}) {
  const std::size_t members = data_of(owner).reports.size();
  values.reserve(1);  // Even an empty array needs an address.
  if (!times) return view_of(values.data(), {members, values.size() / members}, owner.h);
  return view_of(values.data(), {members, *times, static_cast<std::size_t>(data_of(owner).states)}, owner.h);
}

/// A field of each member's report.
template <class Number>
nanobind::object of_reports(const Owner& owner, Number* first) {
  return view_of(first, {data_of(owner).reports.size()}, owner.h, {sizeof(Report) / sizeof(Number)});
}

nanobind::object counters_of(const Owner& owner) {
  constexpr std::size_t counters = 7;
  static_assert(sizeof(Counters) == counters * sizeof(std::int64_t), "_result.py names each counter");
  std::vector<Report>& reports = data_of(owner).reports;
  return view_of(&reports.front().counters.steps, {reports.size(), counters}, owner.h,
                 {sizeof(Report) / sizeof(std::int64_t), 1});
}

}  // namespace

void bind_outcome(nanobind::module_& module) {
  nanobind::class_<Outcome>(module, "Outcome")
      .def("times", [](Owner own) { return by_member(own, data_of(own).saved_times); })
      .def("saved", [](Owner own) { return by_member(own, data_of(own).saved, data_of(own).saves); })
      .def("reached", [](Owner own) { return by_member(own, data_of(own).final); })
      .def("event_times", [](Owner own) { return by_member(own, data_of(own).event_times); })
      .def("delay_sensitivities", [](Owner own) { return by_member(own, own.p->delay_sensitivities); })
      .def("t_reached", [](Owner own) { return of_reports(own, &data_of(own).reports.front().t); })
      .def("codes",
           [](Owner own) {
             return of_reports(own, reinterpret_cast<std::int32_t*>(&data_of(own).reports.front().status));
           })
      .def("counters", [](Owner own) { return counters_of(own); })
      .def("account",
           [](const Outcome& own, const ReadCase& definition) {
             return account(definition, Totals(own.result), own.environment);
           })
      .def_prop_ro("seconds", [](const Outcome& own) { return own.result.seconds(); })
      .def_prop_ro("backend", [](const Outcome& own) { return own.environment.backend; })
      .def_ro("note", &Outcome::note);
}

}  // namespace hemiola::detail::python
