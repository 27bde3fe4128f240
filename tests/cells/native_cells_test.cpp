#include <hemiola/cells.hpp>
#include <hemiola/gas.hpp>

#include "gas/native_cells.hpp"
#include "gpu/unavailable.hpp"
#include "hydrogen.hpp"
#include "support/temporary_folder.hpp"

#include <gtest/gtest.h>

namespace native_cells_test {

namespace detail = hemiola::detail;
using Device = Kokkos::DefaultExecutionSpace;
using Host = Kokkos::DefaultHostExecutionSpace;
using Table = Kokkos::View<double**, Kokkos::LayoutLeft, Kokkos::HostSpace>;

/// More than two warps, of which some cells ignite and some hardly react.
constexpr int count = 70;

struct Burnt {
  Table y;
  Table slopes;
};

template <class Space>
Burnt burn(hemiola::Cells<Space>& cells, const hemiola::Gas& gas) {
  const Table first("first", count, cells.states());
  for (int c = 0; c < count; ++c) {
    first(c, 0) = 700 + 100 * (c * 7 % 10) + c;
    for (const auto& [name, share] : {std::pair("H2", 0.03), std::pair("O2", 0.22), std::pair("N2", 0.75)}) {
      first(c, 1 + gas.index(name)) = share;
    }
  }
  using Placed = Kokkos::View<double**, Kokkos::LayoutLeft, Space>;
  const Placed y("y", count, cells.states());
  const Placed slopes("slopes", count, cells.states());
  const Placed heating("heating", count, cells.states());
  const Placed pressures("pressures", count, 1);
  Kokkos::deep_copy(y, first);
  Kokkos::deep_copy(Kokkos::subview(heating, Kokkos::ALL, 0), 1e5);
  Kokkos::deep_copy(pressures, 101325);
  cells.evaluate(0, y, pressures, slopes);
  for (int call = 0; call < 2; ++call) EXPECT_EQ(cells.advance(0, 1e-4, y, pressures, {heating}).failed, 0);
  return {Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), y),
          Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), slopes)};
}

// The host's cells are themselves compared with Cantera. Without a GPU, the native kernels run in the emulator.
TEST(NativeCells, AgreeWithTheHosts) {
  const detail::TemporaryFolder folder;
  const hemiola::Gas gas(folder.write("hydrogen.yaml", hydrogen_mechanism_text));
  const hemiola::Chemistry chemistry(gas, hemiola::Chemistry::Held::pressure);
  hemiola::Options options;
  options.method = "rodas4";
  options.rtol = 1e-8;
  options.atol = {1e-14};
  hemiola::Cells<Host> on_host(Host(), chemistry, count, options);
  hemiola::Cells<Device> native(Device(), chemistry, count, options);
  try {
    detail::Access::data(native) = detail::make_native_cells(Device(), chemistry, count, options);
    RecordProperty("kernel", "native");
  } catch (const detail::gpu::Unavailable& error) {
    if (detail::runs_on_host<Device>) FAIL() << error.what();
  }

  const Burnt expected = burn(on_host, gas);
  const Burnt found = burn(native, gas);
  EXPECT_LT(expected.y(0, 0), 800);
  EXPECT_GT(expected.y(7, 0), 2000);
  for (int c = 0; c < count; ++c) {
    for (int i = 0; i < native.states(); ++i) {
      EXPECT_NEAR(found.y(c, i), expected.y(c, i), 1e-5 * std::abs(expected.y(c, i)) + 1e-12);
      EXPECT_NEAR(found.slopes(c, i), expected.slopes(c, i), 1e-10 * std::abs(expected.slopes(c, i)) + 1e-30);
    }
  }
}

}  // namespace native_cells_test
