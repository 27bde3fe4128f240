#include <hemiola/hemiola.h>
#include <hemiola/kernels/memory/mirror.hpp>

#include "hydrogen.hpp"
#include "support/temporary_folder.hpp"

#include <gmock/gmock.h>

namespace c_interface_test {

using Space = Kokkos::DefaultExecutionSpace;
using Handle = std::unique_ptr<hemiola_cells, decltype(&hemiola_cells_destroy)>;
constexpr int count = 3;

Handle hydrogen_cells(int flags) {
  const hemiola::detail::TemporaryFolder folder;
  const std::string path = folder.write("hydrogen.yaml", hydrogen_mechanism_text);
  hemiola_cells* cells = nullptr;
  if (hemiola_cells_create(&cells, path.c_str(), "", flags, count, "", 1e-8, 1e-14) != HEMIOLA_OK) {
    throw std::runtime_error(hemiola_message());
  }
  return {cells, hemiola_cells_destroy};
}

/// The states after two calls, between which the cells are given the stream.
std::vector<double> burn(int flags, void* stream) {
  const Handle cells = hydrogen_cells(flags);
  const int states = hemiola_cells_states(cells.get());
  std::vector<double> y(std::size_t{count} * states);
  for (int c = 0; c < count; ++c) {
    y[c * states] = 1300 + 100 * c;
    for (const auto& [name, share] : {std::pair("H2", 0.03), std::pair("O2", 0.22), std::pair("N2", 0.75)}) {
      y[c * states + hemiola_cells_state_of(cells.get(), name)] = share;
    }
  }
  const std::vector<double> pressures(count, 101325);
  hemiola::detail::Mirror<Space> mirror(Space(), flags == HEMIOLA_ON_DEVICE);
  double* const placed = mirror.output(y);
  const double* const held = mirror.input(pressures);
  Kokkos::fence();
  for (int call = 0; call < 2; ++call) {
    EXPECT_EQ(hemiola_cells_advance(cells.get(), 1e-4, placed, states, 1, held, 0, nullptr, 0), HEMIOLA_OK);
    EXPECT_EQ(hemiola_cells_set_stream(cells.get(), stream), HEMIOLA_OK) << hemiola_message();
  }
  mirror.download();
  return y;
}

// The host's cells are themselves compared with Cantera.
TEST(CInterface, CellsOnTheDeviceAgreeWithTheHostsAndKeepTheirBitsInTheCallersStream) {
  void* stream = nullptr;
#ifdef HEMIOLA_GPU
  HEMIOLA_GPU(Stream_t) own = nullptr;
  ASSERT_EQ(HEMIOLA_GPU(StreamCreateWithFlags)(&own, HEMIOLA_GPU(StreamNonBlocking)), HEMIOLA_GPU(Success));
  stream = own;
#endif
  const std::vector<double> on_host = burn(0, nullptr);
  const std::vector<double> on_device = burn(HEMIOLA_ON_DEVICE, nullptr);
  EXPECT_GT(on_host[0], 2000);
  for (std::size_t i = 0; i < on_host.size(); ++i) EXPECT_NEAR(on_device[i], on_host[i], 1e-6 * on_host[i] + 1e-12);
  EXPECT_EQ(burn(HEMIOLA_ON_DEVICE, stream), on_device);
}

TEST(CInterface, CellsOnTheHostRefuseAStream) {
  int stream = 0;
  EXPECT_EQ(hemiola_cells_set_stream(hydrogen_cells(0).get(), &stream), HEMIOLA_ERROR);
  EXPECT_THAT(hemiola_message(), testing::HasSubstr("a stream needs cells that are on a GPU"));
}

}  // namespace c_interface_test
