#include "common/smt/z3_process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <z3.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <ctime>

#include "common/source/diagnostic.hpp"
#include "common/step/budget.hpp"
#include "common/system/blocks.hpp"
#include "common/system/exhaustion.hpp"
#include "common/system/function_ref.hpp"
#include "common/system/memory.hpp"
#include "common/system/watchdog.hpp"

namespace semlab::smt {
namespace {

/// Z3 cannot start in less.
constexpr std::uint64_t kLeastSolverMiB = 128;
constexpr std::uint64_t kMostSolverMiB = 1U << 30U;
constexpr int kPollMilliseconds = 100;

// A message is text that ends in a zero byte, which SMT-LIB text never holds.
class Channel {
 public:
  /// `giveUp` is asked now and then during a wait.
  Channel(int socket, FunctionRef<bool()> giveUp) : socket_(socket), giveUp_(giveUp) {}

  bool send(std::string_view text) {
    const std::string message = std::string(text) + '\0';
    for (std::string_view rest = message; !rest.empty();) {
      const ssize_t sent =
          ready(POLLOUT) ? ::send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT)
                         : 0;
      if (sent <= 0) {
        return false;
      }
      rest.remove_prefix(static_cast<std::size_t>(sent));
    }
    return true;
  }

  std::optional<std::string> receive() {
    std::string message;
    std::array<char, 16384> buffer{};
    while (!message.ends_with('\0')) {
      const ssize_t count = ready(POLLIN) ? ::recv(socket_, buffer.data(), buffer.size(), 0) : 0;
      if (count <= 0) {
        return std::nullopt;
      }
      message.append(buffer.data(), static_cast<std::size_t>(count));
    }
    message.pop_back();
    return message;
  }

 private:
  bool ready(short events) const {
    pollfd waiting{socket_, events, 0};
    while (::poll(&waiting, 1, kPollMilliseconds) <= 0) {
      if (giveUp_ && giveUp_()) {
        return false;
      }
    }
    return true;
  }

  int socket_;
  FunctionRef<bool()> giveUp_;
};

/// Z3 is loaded for the first query: linking it would add a third to the time of a small run.
class Z3Library {
 public:
  static const Z3Library& loaded() {
    static const Z3Library library;
    return library;
  }

 private:
  template <class Function>
  Function* find(const char* name) const {
    void* address = handle_ != nullptr ? ::dlsym(handle_, name) : nullptr;
    if (address == nullptr) {
      throw Inconclusive(Reason::Solver, {},
                         "this needs Z3, and " SEMLAB_Z3_LIBRARY " cannot be loaded");
    }
    return reinterpret_cast<Function*>(address);
  }

  void* handle_ = ::dlopen(SEMLAB_Z3_LIBRARY, RTLD_LAZY);

 public:
  decltype(&Z3_global_param_set) setParameter =
      find<decltype(Z3_global_param_set)>("Z3_global_param_set");
  decltype(&Z3_toggle_warning_messages) showWarnings =
      find<decltype(Z3_toggle_warning_messages)>("Z3_toggle_warning_messages");
  decltype(&Z3_mk_config) makeConfig = find<decltype(Z3_mk_config)>("Z3_mk_config");
  decltype(&Z3_mk_context) makeContext = find<decltype(Z3_mk_context)>("Z3_mk_context");
  decltype(&Z3_set_error_handler) setErrorHandler =
      find<decltype(Z3_set_error_handler)>("Z3_set_error_handler");
  decltype(&Z3_eval_smtlib2_string) evaluate =
      find<decltype(Z3_eval_smtlib2_string)>("Z3_eval_smtlib2_string");
};

/// The child's whole life. The parent never calls Z3, so none of Z3's locks was held at the fork.
[[noreturn]] void serveZ3(const Z3Library& z3, int socket) {
  constexpr int kSocket = 3;
  ::dup2(socket, kSocket);
  ::closefrom(kSocket + 1);
  // Whatever happens here is the parent's to report.
  const int nowhere = ::open("/dev/null", O_WRONLY);
  ::dup2(nowhere, STDOUT_FILENO);
  ::dup2(nowhere, STDERR_FILENO);
  onExhaustion([](Exhausted) { ::_exit(1); });
  watchdog::dismiss();
  ::setpgid(0, 0);  // Ctrl-C is for the parent to handle.
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  try {
    const std::uint64_t memory = MemoryCeiling::limitMiB().value_or(Limits{}.memoryMiB);
    z3.setParameter("memory_max_size",
                    std::to_string(std::clamp(memory, kLeastSolverMiB, kMostSolverMiB)).c_str());
    blocks::expectGrowth();  // A context fills tables of many megabytes.
    z3.showWarnings(false);
    Z3_context context = z3.makeContext(z3.makeConfig());
    z3.setErrorHandler(context, nullptr);
    Channel channel(kSocket, {});
    while (const std::optional<std::string> commands = channel.receive()) {
      channel.send(z3.evaluate(context, commands->c_str()));
    }
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

}  // namespace

Z3Process::Z3Process() {
  const Z3Library& z3 = Z3Library::loaded();
  std::array<int, 2> ends{-1, -1};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0) {
    channel_ = Descriptor(ends[0]);
    const Descriptor childsEnd(ends[1]);
    child_ = ::fork();
    if (child_ == 0) {
      serveZ3(z3, childsEnd.get());
    }
  }
  if (child_ < 0) {
    throw Inconclusive(Reason::Solver, {}, "the system would not start a process for the solver");
  }
}

Z3Process::~Z3Process() {
  ::kill(child_, SIGKILL);
  while (::waitpid(child_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

double Z3Process::processorSeconds() const {
  clockid_t clock{};
  timespec used{};
  if (::clock_getcpuclockid(child_, &clock) == 0) {
    ::clock_gettime(clock, &used);
  }
  return static_cast<double>(used.tv_sec) + (static_cast<double>(used.tv_nsec) / 1e9);
}

std::optional<std::string> Z3Process::evaluate(std::string_view commands, Patience patience) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  const double usedBefore = patience.processorSeconds > 0 ? processorSeconds() : 0;
  const auto giveUp = [&] {
    outOfProcessorTime_ = patience.processorSeconds > 0 &&
                          processorSeconds() - usedBefore > patience.processorSeconds;
    const std::chrono::duration<double> waited = Clock::now() - start;
    return outOfProcessorTime_ || waited.count() > patience.seconds || Budget::wasInterrupted();
  };
  Channel channel(channel_.get(), giveUp);
  return channel.send(commands) ? channel.receive() : std::nullopt;
}

}  // namespace semlab::smt
