// Advances one simulation until the testbench has something to do. It knows nothing of Node-API.
#pragma once

#include <chrono>
#include <memory>
#include <mutex>

#include "capture.h"
#include "clocks.h"
#include "context.h"
#include "watches.h"
#include "waves.h"

namespace ccdbench {

// Keep these three in step with src/testbench/native.ts.
enum class Status { Woke, Paused, Idle, TimeLimit, Ended };
enum class Command { Write, WatchEdge, WatchChange, WatchValue, Unwatch, StartClock, StopClock, Touch };
// Shared with JavaScript as a Float64Array, so that a run needs no arguments and no result.
struct Control {
  double commandLength, deadline, timeLimit, stepsBeforeLimit, alwaysSample;
  double status, now, hasOutput, captureFull, firedCount;
};

struct Settings {
  uint32_t seed;
  bool randomInitialState;
  bool usesRandom;
  std::vector<std::string> plusargs;
};

class Kernel {
 public:
  explicit Kernel(const Settings& settings);
  ~Kernel();

  // Takes the commands that JavaScript has queued. The run that follows may then be on another thread.
  void prepare();
  void run(std::chrono::microseconds budget);
  // Publishes the outcome of a run to JavaScript.
  void report();

  void sampleRange(size_t offset, size_t length) { sampledRanges.push_back({memory + offset, length}); }
  void sample();
  void recordCaptures();
  void openWaves(const std::string& path, Time from, Time to);
  void flushWaves();
  // Returns what went wrong with the file, if anything did.
  std::string closeWaves();
  // Runs the final blocks and closes the files. Returns what closeWaves does.
  std::string finish(const std::string& coveragePath);

  Context context;
  // Held by a run on another thread.
  std::mutex inBackground;
  std::vector<void*> addresses;
  // The span of the design's memory that holds every visible variable.
  uint8_t* memory = nullptr;
  Control* control = nullptr;
  const double* commands = nullptr;
  uint32_t* fired = nullptr;
  uint8_t* sampled = nullptr;
  std::vector<Capture> captures;

 private:
  struct Write {
    uint8_t* at;
    uint32_t mask, bits;
  };
  struct Range {
    const uint8_t* at;
    size_t length;
  };

  const double* takeCommand(const double* command);
  Status advance(std::chrono::microseconds budget);
  template <bool RECORDING>
  void sprint();
  void step(Time next);
  void settle();
  void leaveStep(Time next);
  void reseed();

  const Settings settings;
  std::unique_ptr<Model> model;
  std::unique_ptr<Waves> waves;
  Clocks clocks;
  Watches watches;
  std::vector<Write> writes;
  std::vector<Range> sampledRanges;
  Status status = Status::Woke;
  Time now = 0, nextDelay = NEVER, deadline = NEVER, timeLimit = NEVER;
  uint64_t steps = 0, stepsBeforeLimit = 0, seedsUsed = 0;
  bool unsettled = false, alwaysSample = false, captureFull = false;
};

}  // namespace ccdbench
