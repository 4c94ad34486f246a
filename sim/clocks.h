// Free-running clocks. Edge times are kept in 64.64 fixed point and rounded only for use, so they never drift.
#pragma once

#include <algorithm>

#include "model.h"

namespace ccdbench {

class Clocks {
 public:
  // The first edge takes the bit away from `level`.
  void start(uint8_t* byte, uint32_t bit, bool level, Time now, double firstEdgeIn, double lowPs, double highPs) {
    const Exact halfPicosecond = Exact{1} << 63;
    const Exact edge = (Exact{now} << 64) + exact(firstEdgeIn) + halfPicosecond;
    clocks.push_back({edge, exact(level ? lowPs : highPs), exact(lowPs) ^ exact(highPs), byte, bit, level ? bit : 0});
    findNext();
  }

  void stop(const uint8_t* byte, uint8_t bit) {
    const auto matches = [&](const Clock& clock) { return clock.byte == byte && clock.bit == bit; };
    clocks.erase(std::remove_if(clocks.begin(), clocks.end(), matches), clocks.end());
    findNext();
  }

  Time nextEdge() const { return next; }

  // Makes the edges that are due at nextEdge().
  void toggle() {
    const Time now = next;
    Time soonest = NEVER;
    for (Clock& clock : clocks) {
      if (clock.due() == now) {
        clock.edge += clock.step;
        clock.step ^= clock.bothSteps;
        clock.level ^= clock.bit;
        *clock.byte = (*clock.byte & ~clock.bit) | clock.level;
      }
      soonest = std::min(soonest, clock.due());
    }
    next = soonest;
  }

 private:
  using Exact = unsigned __int128;

  struct Clock {
    Exact edge;
    Exact step;       // From that edge to the one after.
    Exact bothSteps;  // The high time xor the low time.
    uint8_t* byte;
    uint32_t bit, level;
    Time due() const { return static_cast<Time>(edge >> 64); }
  };

  static Exact exact(double ps) { return static_cast<Exact>(ps * 0x1p64); }

  void findNext() {
    next = NEVER;
    for (const Clock& clock : clocks) next = std::min(next, clock.due());
  }

  std::vector<Clock> clocks;
  Time next = NEVER;
};

}  // namespace ccdbench
