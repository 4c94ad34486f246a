// For Verilator 5.006 to 5.018.
// Stands in for their VlDelayScheduler, whose heap resumes equal delays in any order: of two `x <= #5 v` from one
// time step, the earlier could win. Here they resume in the order in which they began, as Verilog requires.
#pragma once

#include <algorithm>

#include "verilated_timing.h"

#if VERILATOR_VERSION_INTEGER < 5020000
namespace ccdbench {

class DelayQueue {
#if VERILATOR_VERSION_INTEGER < 5012000
  struct Sleeper {
    std::coroutine_handle<> code;

    void suspend() const {}
    void resume() const { code.resume(); }
  };

 public:
  auto delay(uint64_t duration, const char* = nullptr, int = 0) { return suspension(duration, {}); }
#else
  // These versions have std::process, which may ask for a sleeper's state, or kill it.
  struct Sleeper {
    std::coroutine_handle<> code;
    VlProcessRef process;

    void suspend() const {
      if (process) process->state(VlProcess::WAITING);
    }
    void resume() const {
      if (process && process->state() == VlProcess::KILLED) return code.destroy();
      if (process) process->state(VlProcess::RUNNING);
      code.resume();
    }
  };

 public:
  auto delay(uint64_t duration, VlProcessRef process, const char* = nullptr, int = 0) {
    return suspension(duration, {nullptr, process});
  }
#endif

  explicit DelayQueue(VerilatedContext& context) : context{context} {}

  ~DelayQueue() {
    for (const Entry& entry : heap) entry.sleeper.code.destroy();
  }

  bool empty() const { return heap.empty(); }
  uint64_t nextTimeSlot() const { return heap.front().time; }
  bool awaitingCurrentTime() const { return !empty() && nextTimeSlot() <= context.time(); }

  void resume() {
    while (awaitingCurrentTime()) {
      const Sleeper sleeper = heap.front().sleeper;
      std::pop_heap(heap.begin(), heap.end());
      heap.pop_back();
      sleeper.resume();
    }
  }

 private:
  struct Entry {
    uint64_t time, order;
    Sleeper sleeper;

    // The heap keeps its greatest entry in front.
    bool operator<(const Entry& other) const { return time != other.time ? time > other.time : order > other.order; }
  };

  struct Suspension {
    DelayQueue& queue;
    uint64_t time;
    Sleeper sleeper;

    bool await_ready() const { return false; }
    void await_suspend(std::coroutine_handle<> code) {
      sleeper.code = code;
      sleeper.suspend();
      queue.heap.push_back({time, queue.added++, sleeper});
      std::push_heap(queue.heap.begin(), queue.heap.end());
    }
    void await_resume() const {}
  };

  Suspension suspension(uint64_t duration, Sleeper sleeper) { return {*this, context.time() + duration, sleeper}; }

  VerilatedContext& context;
  std::vector<Entry> heap;
  uint64_t added = 0;
};

}  // namespace ccdbench

#define VlDelayScheduler ccdbench::DelayQueue
#endif
