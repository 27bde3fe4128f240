#include "python/device_arrays.hpp"

#include "python/arrays.hpp"
#include "python/engine.hpp"
#include "resident/resident_run.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

namespace hemiola::detail::python {
namespace {

using AnyArray = nanobind::ndarray<nanobind::ro>;

GivenInput column_of(const AnyArray& array, std::size_t column, std::int64_t members) {
  const int place = array.device_type();
  const bool is_on_host = place == nanobind::device::cpu::value;
  if (!is_on_host && place != nanobind::device::cuda::value && place != nanobind::device::rocm::value) {
    throw std::invalid_argument("an array lies in a kind of memory that Hemiola cannot read");
  }
  if (array.dtype() != nanobind::dtype<double>()) throw nanobind::type_error("an array on a GPU must hold float64");
  const bool fits = (array.ndim() == 1 || (array.ndim() == 2 && column < array.shape(1))) &&
                    array.shape(0) == static_cast<std::size_t>(members);
  if (!fits || (is_on_host && members > 1 && array.stride(0) != 1))
    throw std::invalid_argument("an array does not fit");
  const std::int64_t offset = array.ndim() == 2 ? static_cast<std::int64_t>(column) * array.stride(1) : 0;
  return {static_cast<const double*>(array.data()) + offset, array.stride(0), is_on_host ? -1 : array.device_id()};
}

}  // namespace

nanobind::dict run_on_device(const ReadCase& definition, const std::string& backend, std::int64_t members,
                             const nanobind::list& inputs, const nanobind::callable& progress) {
  std::vector<double> shared(inputs.size());
  std::vector<AnyArray> arrays;
  std::vector<GivenInput> given;
  for (const nanobind::handle input : inputs) {
    if (nanobind::isinstance<nanobind::float_>(input)) {
      given.push_back({&(shared[given.size()] = nanobind::cast<double>(input)), 0});
    } else {
      const auto [array, column] = nanobind::cast<std::pair<AnyArray, std::size_t>>(input);
      given.push_back(column_of(arrays.emplace_back(array), column, members));
    }
  }

  const Backend chosen = choose_backend(backend, "backend=");
  ResidentResult result;
  run_on_engine(
      [&](Caller& caller) {
        result = run_resident(definition, *definition.shared_plan, chosen, members, given, caller.monitor);
      },
      [&](const Monitor& monitor) {
        progress(static_cast<double>(monitor.finished_so_far()) / static_cast<double>(members));
      });

  const nanobind::capsule owner(new std::shared_ptr<void>(result.memory),
                                [](void* memory) noexcept { delete static_cast<std::shared_ptr<void>*>(memory); });
  const int place = result.gpu < 0  ? nanobind::device::cpu::value
                    : result.is_amd ? nanobind::device::rocm::value
                                    : nanobind::device::cuda::value;
  const auto exported = [&](auto* first, std::initializer_list<std::size_t> shape) {
    using Number = std::remove_pointer_t<decltype(first)>;
    return nanobind::cast(nanobind::ndarray<nanobind::array_api, Number>(
        first, shape, owner, {}, nanobind::dtype<Number>(), place, std::max(result.gpu, 0)));
  };
  const auto rows = static_cast<std::size_t>(members);
  const std::size_t times = result.times.size();
  nanobind::dict fields;
  fields["t"] = array_of(std::move(result.times), {times});
  fields["y"] = exported(result.saved, {rows, times, static_cast<std::size_t>(result.columns)});
  fields["t_reached"] = exported(result.t_reached, {rows});
  fields["event_times"] = exported(result.event_times, {rows, static_cast<std::size_t>(result.events)});
  fields["codes"] = exported(result.codes, {rows});
  fields["failed"] = result.failed;
  fields["seconds"] = result.seconds;
  fields["note"] = result.native.note;
  return fields;
}

}  // namespace hemiola::detail::python
