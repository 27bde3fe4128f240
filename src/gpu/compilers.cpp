#include "gpu/compilers.hpp"

#include "gpu/shared_library.hpp"
#include "rtc_folder.hpp"
#include "support/file.hpp"
#include "support/temporary_folder.hpp"
#include "support/text.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <regex>

namespace hemiola::detail::gpu {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

[[noreturn]] void report_failure(const std::string& compiler, const std::string& log) {
  constexpr std::size_t longest = 2000;
  throw Unavailable(compiler + " has failed: " + std::string(trim(log.substr(0, longest))));
}

/// NVRTC or hipRTC, whose functions differ in their prefix and in little else. Each returns 0 for success.
class RunTimeCompiler {
 public:
  RunTimeCompiler(const std::string& name, const std::vector<std::string>& files, std::string image)
      : name_(name),
        library_(variable("HEMIOLA_RTC").empty() ? files : std::vector{variable("HEMIOLA_RTC")},
                 "its kernel is not in the cache, and " + name + " cannot be loaded; name its library in HEMIOLA_RTC"),
        image_(std::move(image)) {}

  Binary compile(const std::string& source, const std::vector<std::string>& options) const {
    void* program = nullptr;
    const char* const* none = nullptr;
    if (call("CreateProgram", &program, source.c_str(), "hemiola.cu", 0, none, none) != 0) report_failure(name_, "");
    std::vector<const char*> words;
    for (const std::string& option : options) words.push_back(option.c_str());
    const bool has_compiled = call("CompileProgram", program, static_cast<int>(words.size()), words.data()) == 0;
    Binary binary{has_compiled ? fetch(program, image_) : "", fetch(program, "ProgramLog")};
    binary.log.resize(std::strlen(binary.log.c_str()));
    call("DestroyProgram", &program);
    if (binary.image.empty()) report_failure(name_, binary.log);
    return binary;
  }

  bool has(const std::string& function) const { return library_.has(lower_case(name_) + function); }

  std::pair<int, int> version() const {
    std::pair<int, int> number;
    call("Version", &number.first, &number.second);
    return number;
  }

 private:
  template <class... Arguments>
  int call(const std::string& function, Arguments... arguments) const {
    return library_.find<int (*)(Arguments...)>(lower_case(name_) + function)(arguments...);
  }

  std::string fetch(void* program, const std::string& what) const {
    std::size_t size = 0;
    if (call("Get" + what + "Size", program, &size) != 0) return "";
    std::string bytes(size, '\0');
    return size > 0 && call("Get" + what, program, bytes.data()) == 0 ? bytes : "";
  }

  std::string name_;
  SharedLibrary library_;
  std::string image_;
};

/// What the search path offers comes first, and then the toolkit of the build.
Binary compile_for_nvidia(const std::string& source, const Target& target) {
  std::vector<std::string> files;
  for (const std::string& folder : {std::string(), std::string(rtc_folder) + "/"}) {
    std::istringstream versions(rtc_versions);
    for (std::string version; versions >> version;) files.push_back(folder + "libnvrtc.so." += version);
  }
  const RunTimeCompiler nvrtc("NVRTC", files, "CUBIN");
  std::vector<std::string> options = {"--gpu-architecture=" + target.name(), "--std=c++17", "--fmad=false",
                                      "--device-as-default-execution-space", "--ptxas-options=--verbose"};
  // What comes from its own cache has no log.
  if (nvrtc.version() >= std::pair(12, 9)) options.emplace_back("--no-cache");
  return nvrtc.compile(source, options);
}

/// Up to ROCm 5.2, hipRTC aborts on a GPU that it does not know. So this asks the library beneath it.
void check_known_to_old_rocm(const Target& target) {
  const SharedLibrary comgr({"libamd_comgr.so.2"}, "hipRTC's library comgr cannot be loaded");
  std::uint64_t facts = 0;
  const std::string name = "amdgcn-amd-amdhsa--" + target.name();
  if (comgr.find<int (*)(const char*, std::uint64_t*)>("amd_comgr_get_isa_metadata")(name.c_str(), &facts) != 0) {
    throw Unavailable("this hipRTC does not know " + target.name());
  }
  comgr.find<int (*)(std::uint64_t)>("amd_comgr_destroy_metadata")(facts);
}

Binary compile_for_amd(const std::string& source, const Target& target) {
  const RunTimeCompiler hiprtc("hipRTC", {"libhiprtc.so", "/opt/rocm/lib/libhiprtc.so", "libamdhip64.so.5"}, "Code");
  if (!hiprtc.has("GetBitcode")) check_known_to_old_rocm(target);
  return hiprtc.compile(source, {"--offload-arch=" + target.name(), "-std=c++17", "-O3", "-ffp-contract=off"});
}

Binary compile_for_emulator(const std::string& source) {
  const TemporaryFolder folder;
  const std::string compiler = variable("CXX").empty() ? "c++" : variable("CXX");
  std::vector<std::string> words = {compiler,
                                    "-std=c++17",
                                    "-O1",
                                    "-fPIC",
                                    "-shared",
                                    "-ffp-contract=off",
                                    "-o",
                                    folder.path_of("kernel.so"),
                                    folder.write("kernel.cpp", source)};
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const std::string log = folder.write("log", "");
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log.c_str(), O_WRONLY, 0);
  pid_t process = 0;
  const int error = posix_spawnp(&process, compiler.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw Unavailable("the compiler '" + compiler + "' cannot be started; name another in CXX");
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) continue;

  const auto content_of = [](const std::string& path) {
    const File file(path, O_RDONLY);
    return file.read_at(0, file.size());
  };
  if (status != 0) report_failure(compiler, content_of(log));
  return {content_of(folder.path_of("kernel.so")), content_of(log)};
}

}  // namespace

Target::Target(const std::string& name) : kind_(Kind::nvidia), name_(lower_case(name)) {
  if (std::regex_match(name_, std::regex("gfx[0-9a-f]{3,4}(:[a-z]+[+-])*"))) {
    kind_ = Kind::amd;
  } else if (!std::regex_match(name_, std::regex("sm_[1-9][0-9]{1,2}[af]?"))) {
    throw std::invalid_argument(
        "that is no architecture of a GPU; write it as in sm_90 for an H100, or gfx908 for an MI100");
  }
}

Target Target::emulator() {
  utsname machine{};
  uname(&machine);
  return {Kind::emulator, std::string("emulator-") + machine.machine};
}

Binary compile(const std::string& source, const Target& target) {
  switch (target.kind()) {
    case Target::Kind::nvidia: return compile_for_nvidia(source, target);
    case Target::Kind::amd: return compile_for_amd(source, target);
    case Target::Kind::emulator: break;
  }
  return compile_for_emulator(source);
}

}  // namespace hemiola::detail::gpu
