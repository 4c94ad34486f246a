// Turns a crash, an exception or an exit() in a user's DPI code into the simulation's failure, so that Node lives on.
#pragma once

#if CCDBENCH_CALLS_DPI
#include <dlfcn.h>
#include <setjmp.h>
#include <signal.h>

#include <cstring>
#include <vector>

namespace ccdbench {
namespace {

constexpr int CRASHES[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
constexpr int EXITED = -1;
struct sigaction earlierActions[NSIG];
// Null while this thread is not in the design.
thread_local sigjmp_buf* wayOut = nullptr;
thread_local int exitStatus = 0;

void onCrash(int signal, siginfo_t* info, void* context) {
  if (wayOut) siglongjmp(*wayOut, signal);
  const struct sigaction& earlier = earlierActions[signal];
  if (earlier.sa_flags & SA_SIGINFO) return earlier.sa_sigaction(signal, info, context);
  sigaction(signal, &earlier, nullptr);
  raise(signal);
}

bool catchCrashes() {
  struct sigaction action {};
  action.sa_sigaction = onCrash;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  for (const int signal : CRASHES) sigaction(signal, &action, &earlierActions[signal]);
  return true;
}

// A handler for a full stack needs another stack. It is never freed, as the thread may use it until it ends.
bool giveSpareStack() {
  constexpr size_t BYTES = 1 << 17;
  stack_t stack{};
  sigaltstack(nullptr, &stack);
  if (!(stack.ss_flags & SS_DISABLE)) return true;
  stack = {};
  stack.ss_sp = new char[BYTES];
  stack.ss_size = BYTES;
  return sigaltstack(&stack, nullptr) == 0;
}

template <typename Work>
void guarded(Work work) {
  [[maybe_unused]] static const bool catching = catchCrashes();
  [[maybe_unused]] thread_local const bool hasStack = giveSpareStack();
  thread_local std::string cause;
  sigjmp_buf here;
  if (const int signal = sigsetjmp(here, 0)) {
    cause = signal == EXITED ? "called exit(" + std::to_string(exitStatus) + ")" : std::string{"crashed: "} + strsignal(signal);
  } else {
    wayOut = &here;
    try {
      work();
      wayOut = nullptr;
      return;
    } catch (const std::exception& error) {
      cause = std::string{"threw an exception: "} + error.what();
    } catch (...) {
      cause = "threw an exception";
    }
  }
  wayOut = nullptr;
  vl_fatal("", 0, "", cause.insert(0, "the design's DPI code ").c_str());
}

}  // namespace

void leaveGuard() { wayOut = nullptr; }

}  // namespace ccdbench

// The user's objects are linked with this one, so they call it in place of the C library's.
extern "C" void exit(int status) {
  ccdbench::exitStatus = status;
  if (ccdbench::wayOut) siglongjmp(*ccdbench::wayOut, ccdbench::EXITED);
  reinterpret_cast<void (*)(int)>(dlsym(RTLD_NEXT, "exit"))(status);
  __builtin_unreachable();
}
#else
namespace ccdbench {

template <typename Work>
void guarded(Work work) {
  work();
}

void leaveGuard() {}

}  // namespace ccdbench
#endif
