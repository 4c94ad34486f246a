// The one interface between the kernel, which is compiled once, and a verilated design.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

class VerilatedContext;
class VerilatedVcdFile;

namespace ccdbench {

using Time = uint64_t;  // Picoseconds.
constexpr Time NEVER = UINT64_MAX;

class Model {
 public:
  virtual ~Model() = default;
  // Settles the design at the context's time, and returns when its own next delay ends.
  virtual Time evaluate() = 0;
  virtual void runFinalBlocks() = 0;
  // In the order of the build's list of variables. Null for one that Verilator did not keep.
  virtual std::vector<void*> addresses() = 0;
  virtual void openWaves(const std::string& path, VerilatedVcdFile* vcdFile) = 0;
  virtual void dumpWaves(Time time) = 0;
  virtual void flushWaves() = 0;
  virtual void closeWaves() = 0;
  virtual void writeCoverage(const std::string& path) = 0;
};

Model* createModel(VerilatedContext& context);
// To be called before a jump out of the design's code: see crash_guard.h.
void leaveGuard();

// The design's variables have many types, so they are read without breaking the aliasing rules.
template <typename T>
T load(const uint8_t* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

template <typename T>
void store(uint8_t* at, T value) {
  std::memcpy(at, &value, sizeof value);
}

}  // namespace ccdbench
