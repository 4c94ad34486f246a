// Stands in for Verilator 5.006's VlDelayScheduler, whose heap resumes equal delays in any order: of two `x <= #5 v`
// from one time step, the earlier could win. Here they resume in the order in which they began, as Verilog requires.
#pragma once

#include <algorithm>

#include "verilated_timing.h"

namespace ccdbench {

class DelayQueue {
 public:
  explicit DelayQueue(VerilatedContext& context) : context{context} {}

  ~DelayQueue() {
    for (const Entry& entry : heap) entry.process.destroy();
  }

  bool empty() const { return heap.empty(); }
  uint64_t nextTimeSlot() const { return heap.front().time; }
  bool awaitingCurrentTime() const { return !empty() && nextTimeSlot() <= context.time(); }

  void resume() {
    while (awaitingCurrentTime()) {
      const std::coroutine_handle<> process = heap.front().process;
      std::pop_heap(heap.begin(), heap.end());
      heap.pop_back();
      process.resume();
    }
  }

  auto delay(uint64_t duration, const char* = nullptr, int = 0) {
    struct Suspension {
      DelayQueue& queue;
      uint64_t time;

      bool await_ready() const { return false; }
      void await_suspend(std::coroutine_handle<> process) { queue.add(time, process); }
      void await_resume() const {}
    };
    return Suspension{*this, context.time() + duration};
  }

 private:
  struct Entry {
    uint64_t time, order;
    std::coroutine_handle<> process;

    // The heap keeps its greatest entry in front.
    bool operator<(const Entry& other) const { return time != other.time ? time > other.time : order > other.order; }
  };

  void add(uint64_t time, std::coroutine_handle<> process) {
    heap.push_back({time, added++, process});
    std::push_heap(heap.begin(), heap.end());
  }

  VerilatedContext& context;
  std::vector<Entry> heap;
  uint64_t added = 0;
};

}  // namespace ccdbench
