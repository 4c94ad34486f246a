// What the testbench waits for, tested after each evaluation so that JavaScript sleeps until then.
#pragma once

#include "model.h"

namespace ccdbench {

class Watches {
 public:
  void addEdge(uint32_t id, const uint8_t* byte, uint32_t bit, bool rising, uint64_t count) {
    // Filled in place: copying it in just after making it would stall the processor.
    Edge& edge = edges.emplace_back();
    edge.byte = byte;
    edge.remaining = count;
    edge.id = id;
    edge.bit = bit;
    edge.wanted = rising ? bit : 0;
    edge.last = *byte & bit;
    mayFire |= count <= NEAR;
  }

  // Fires when the words equal `target`; with no target, when they change. The masks are for the first and last word.
  void addValue(uint32_t id, const uint8_t* at, uint32_t words, uint32_t firstMask, uint32_t lastMask, const double* target) {
    Value value{at, id, firstMask, lastMask, target != nullptr, std::vector<uint32_t>(words)};
    for (uint32_t i = 0; i < words; ++i) {
      value.words[i] = target ? static_cast<uint32_t>(target[i]) : value.read(i);
    }
    values.push_back(std::move(value));
    mayFire = true;
  }

  void remove(uint32_t id) {
    removeFrom(edges, id);
    removeFrom(values, id);
  }

  // Moves the watches that fire to `fired`.
  [[gnu::always_inline]] void test() {
    bool ending = !values.empty();
    for (Edge& edge : edges) {
      const uint32_t level = *edge.byte & edge.bit;
      if (level == edge.last) continue;
      edge.last = level;
      if (level == edge.wanted) ending |= --edge.remaining <= NEAR;
    }
    if (ending) fireEnded();
  }

  std::vector<uint32_t> fired;
  // False while the next time step cannot wake the testbench, which then needs no sampled values.
  bool mayFire = false;

 private:
  static constexpr uint64_t NEAR = 2;

  struct Edge {
    const uint8_t* byte;
    uint64_t remaining;
    uint32_t id, bit, wanted, last;
  };

  struct Value {
    const uint8_t* at;
    uint32_t id, firstMask, lastMask;
    bool wantsMatch;
    std::vector<uint32_t> words;

    uint32_t read(size_t i) const {
      return load<uint32_t>(at + 4 * i) & (i == 0 ? firstMask : ~0u) & (i + 1 == words.size() ? lastMask : ~0u);
    }

    bool matches() const {
      for (size_t i = 0; i < words.size(); ++i) {
        if (read(i) != words[i]) return false;
      }
      return true;
    }
  };

  void fireEnded() {
    bool near = false;
    for (size_t i = edges.size(); i-- > 0;) {
      if (edges[i].remaining == 0) fire(edges, i);
      else near |= edges[i].remaining <= NEAR;
    }
    for (size_t i = values.size(); i-- > 0;) {
      if (values[i].matches() == values[i].wantsMatch) fire(values, i);
    }
    mayFire = near || !values.empty();
  }

  template <typename List>
  static void removeAt(List& list, size_t index) {
    if (index + 1 < list.size()) list[index] = std::move(list.back());
    list.pop_back();
  }

  template <typename List>
  static void removeFrom(List& list, uint32_t id) {
    for (size_t i = list.size(); i-- > 0;) {
      if (list[i].id == id) removeAt(list, i);
    }
  }

  template <typename List>
  void fire(List& list, size_t index) {
    fired.push_back(list[index].id);
    removeAt(list, index);
  }

  std::vector<Edge> edges;
  std::vector<Value> values;
};

}  // namespace ccdbench
