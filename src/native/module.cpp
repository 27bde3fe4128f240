#include "native/module.hpp"

#include "native/schedule.hpp"
#include "native/x86_writer.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <stdexcept>

namespace hemiola::detail::native {
namespace {

constexpr int most_stack_bytes = 512 * 1024;

struct Extent {
  std::string name;
  std::size_t first;
  std::size_t end;
  bool is_usable;
};

class ThrowingHandler final : public asmjit::ErrorHandler {
 public:
  void handleError(asmjit::Error /*error*/, const char* message, asmjit::BaseEmitter* /*origin*/) override {
    throw std::runtime_error(std::string("native code could not be written: ") + message);
  }
};

/// A copy that can be run, or null.
std::shared_ptr<void> executable_copy(const void* code, std::size_t bytes) {
  namespace pages = asmjit::VirtMem;
  void* first = nullptr;
  const pages::MemoryFlags flags = pages::MemoryFlags::kAccessRW | pages::MemoryFlags::kMMapMaxAccessRWX;
  if (pages::alloc(&first, bytes, flags) != asmjit::kErrorOk) return nullptr;
  std::shared_ptr<void> memory(first, [bytes](void* address) { pages::release(address, bytes); });
  std::memcpy(first, code, bytes);
  return pages::protect(first, bytes, pages::MemoryFlags::kAccessRX) == asmjit::kErrorOk ? memory : nullptr;
}

/// perf looks for the names in a file of the process, and sets the second variable for a program that it starts.
void name_for_perf(const char* memory, const std::vector<Extent>& extents) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment.
  if (std::getenv("HEMIOLA_PERF_MAP") == nullptr && std::getenv("PERF_BUILDID_DIR") == nullptr) return;
  std::string lines;
  for (const Extent& extent : extents) {
    const auto address = reinterpret_cast<std::uintptr_t>(memory + extent.first);
    lines += fmt::format("{:x} {:x} hemiola::native::{}\n", address, extent.end - extent.first, extent.name);
  }
  const std::string path = fmt::format("/tmp/perf-{}.map", getpid());
  const int file = open(path.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_NOFOLLOW | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (file < 0) return;
  [[maybe_unused]] const ssize_t written = write(file, lines.data(), lines.size());
  close(file);
}

}  // namespace

bool can_run([[maybe_unused]] int pack_bytes) {
#if defined(__x86_64__) && !defined(_WIN32)
  const asmjit::CpuFeatures::X86& features = asmjit::CpuInfo::host().features().x86();
  return (pack_bytes == 32 && features.hasAVX2() && features.hasFMA()) || (pack_bytes == 64 && features.hasAVX512_DQ());
#else
  return false;
#endif
}

bool is_allowed() {
  static const bool answer = executable_copy("", 1) != nullptr;
  return answer;
}

Module::Module(const Layout& layout, const std::function<void(const Add&)>& record) {
  ThrowingHandler handler;
  asmjit::CodeHolder holder;
  holder.init(asmjit::Environment(asmjit::Arch::kX64));
  holder.setErrorHandler(&handler);
  asmjit::x86::Assembler code(&holder);
  Frames frames(code, layout);
  std::vector<Extent> extents;
  record([&](Listing listing) {
    code.align(asmjit::AlignMode::kCode, 16);
    const std::size_t first = code.offset();
    listing = scheduled(std::move(listing), layout);
    const int stack_bytes = write_routine(code, frames, listing, layout);
    const bool is_in_reach = std::all_of(listing.places.begin(), listing.places.end(),
                                         [](const Place& place) { return std::abs(place.offset) < INT_MAX; });
    extents.push_back({std::move(listing.name), first, code.offset(), is_in_reach && stack_bytes <= most_stack_bytes});
  });
  frames.finish();

  // The code names no address of its own, so it runs wherever it is put.
  memory_ = executable_copy(code.bufferData(), code.offset());
  if (!memory_) throw std::bad_alloc();
  char* const memory = static_cast<char*>(memory_.get());
  for (const Extent& extent : extents) {
    routines_.push_back(extent.is_usable ? reinterpret_cast<NativeRoutine>(memory + extent.first) : nullptr);
  }
  name_for_perf(memory, extents);
}

}  // namespace hemiola::detail::native
