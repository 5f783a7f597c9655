#include "common/system/threads.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <barrier>
#include <csignal>
#include <cstdint>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <new>

#include "common/source/diagnostic.hpp"
#include "common/system/exhaustion.hpp"
#include "common/system/memory.hpp"

namespace semlab {
namespace {

constexpr std::size_t kStackBytes = std::size_t{256} << 20U;
constexpr std::size_t kStackReserve = std::size_t{1} << 20U;

constinit thread_local std::uintptr_t stackLimit = 0;

std::uintptr_t stackPointer() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

/// Gives the handler of an overflow a place to run: a corner at the top of the same stack.
class SignalStack {
 public:
  SignalStack() {
    const stack_t ours{.ss_sp = room_.data(), .ss_size = room_.size()};
    ::sigaltstack(&ours, &earlier_);
  }
  SignalStack(const SignalStack&) = delete;
  SignalStack& operator=(const SignalStack&) = delete;
  ~SignalStack() { ::sigaltstack(&earlier_, nullptr); }

 private:
  std::array<char, std::size_t{64} << 10U> room_;
  stack_t earlier_{};
};

struct sigaction earlierFaultAction{};

/// Any fault but an overflow is a bug, and happens again once this has returned.
void onFault(int /*signal*/, siginfo_t* fault, void* /*context*/) {
  const auto address = reinterpret_cast<std::uintptr_t>(fault->si_addr);
  if (address < stackLimit && stackLimit - address < 4 * kStackReserve) {
    endExhausted(Exhausted::Stack);
  }
  ::sigaction(SIGSEGV, &earlierFaultAction, nullptr);
}

/// std::thread cannot be told the size of its stack.
class LargeThread {
 public:
  explicit LargeThread(std::function<void()> work) : work_(std::move(work)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kStackBytes);
    pthread_attr_setguardsize(&attributes, kStackReserve);
    const int error = pthread_create(&thread_, &attributes, &LargeThread::enter, this);
    pthread_attr_destroy(&attributes);
    if (error != 0) {
      throw std::bad_alloc();
    }
  }
  LargeThread(const LargeThread&) = delete;
  LargeThread& operator=(const LargeThread&) = delete;
  ~LargeThread() { pthread_join(thread_, nullptr); }

 private:
  static void* enter(void* self) {
    stackLimit = stackPointer() - (kStackBytes - (2 * kStackReserve));
    const SignalStack forOverflow;
    static_cast<LargeThread*>(self)->work_();
    return nullptr;
  }

  std::function<void()> work_;
  pthread_t thread_{};
};

}  // namespace

void withLargeStack(FunctionRef<void()> work) {
  std::exception_ptr error;
  {
    const LargeThread thread([&] {
      try {
        work();
      } catch (...) {
        error = std::current_exception();
      }
    });
  }
  if (error) {
    std::rethrow_exception(error);
  }
}

void checkStack() {
  if (stackPointer() < stackLimit) {
    limitReached({}, std::string(messageFor(Exhausted::Stack)));
  }
}

void catchStackOverflow() {
  struct sigaction action{};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  ::sigaction(SIGSEGV, &action, &earlierFaultAction);
}

std::size_t availableCores() {
  cpu_set_t cores;
  return ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

std::size_t mostThreads() {
  constexpr std::uint64_t kMost = 256;
  const std::optional<std::uint64_t> space = addressSpaceMiB();
  return space ? std::clamp<std::uint64_t>(*space / 4 / (kStackBytes >> 20U), 1, kMost) : kMost;
}

class Workers::Team {
 public:
  explicit Team(std::size_t count) : meeting_(static_cast<std::ptrdiff_t>(count)) {
    for (std::size_t worker = 1; worker < count; ++worker) {
      try {
        threads_.emplace_back([this, number = threads_.size() + 1] { serve(number); });
      } catch (const std::bad_alloc&) {
        meeting_.arrive_and_drop();  // Fewer workers give the same results.
      }
    }
  }
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team() {
    dismissed_ = true;
    meeting_.arrive_and_wait();
    threads_.clear();
  }

  std::size_t count() const { return threads_.size() + 1; }

  void forEach(std::size_t tasks, FunctionRef<void(std::size_t, std::size_t)> task) {
    task_ = task;
    tasks_ = tasks;
    next_ = 0;
    if (tasks > 1) {
      meeting_.arrive_and_wait();
    }
    takeTasks(0);
    if (tasks > 1) {
      meeting_.arrive_and_wait();
    }
    if (error_) {
      std::rethrow_exception(std::exchange(error_, nullptr));
    }
  }

 private:
  void serve(std::size_t worker) {
    for (meeting_.arrive_and_wait(); !dismissed_; meeting_.arrive_and_wait()) {
      takeTasks(worker);
      meeting_.arrive_and_wait();
    }
  }

  void takeTasks(std::size_t worker) {
    for (std::size_t index = next_++; index < tasks_; index = next_++) {
      try {
        task_(worker, index);
      } catch (...) {
        next_ = tasks_;
        const std::lock_guard lock(errorMutex_);
        if (!error_ || index < errorIndex_) {
          error_ = std::current_exception();
          errorIndex_ = index;
        }
      }
    }
  }

  std::barrier<> meeting_;
  bool dismissed_ = false;
  FunctionRef<void(std::size_t, std::size_t)> task_;
  std::size_t tasks_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::mutex errorMutex_;
  std::exception_ptr error_;
  std::size_t errorIndex_ = 0;
  std::deque<LargeThread> threads_;
};

Workers::Workers(std::size_t count) : team_(std::make_unique<Team>(count > 0 ? count : 1)) {}

Workers::~Workers() = default;

std::size_t Workers::count() const { return team_->count(); }

void Workers::forEach(std::size_t tasks, FunctionRef<void(std::size_t, std::size_t)> task) {
  team_->forEach(tasks, task);
}

}  // namespace semlab
