#include "kernel.h"

namespace ccdbench {
namespace {

constexpr int MAX_ZERO_DELAYS = 100000;
constexpr uint64_t STEPS_BETWEEN_CLOCK_READS = 256;
constexpr size_t MAX_HELD_OUTPUT = 1 << 16;

// Verilator has one random generator for each thread, whichever simulation is running.
thread_local const Kernel* generatorOwner = nullptr;
std::mutex constructing;

Time toTime(double ps) { return ps < 0x1p63 ? static_cast<int64_t>(ps) : NEVER; }
uint32_t toWord(double value) { return static_cast<uint32_t>(static_cast<int64_t>(value)); }

}  // namespace

Kernel::Kernel(const Settings& settings) : settings{settings} {
  const std::lock_guard<std::mutex> lock{constructing};
  context.guard([&] {
    std::vector<const char*> arguments{"ccdbench"};
    for (const std::string& plusarg : settings.plusargs) arguments.push_back(plusarg.c_str());
    context.threads(1);
    context.traceEverOn(true);
    context.randReset(settings.randomInitialState ? 2 : 0);
    reseed();
    context.commandArgs(static_cast<int>(arguments.size()), arguments.data());
    model.reset(createModel(context));
    addresses = model->addresses();
  });
}

Kernel::~Kernel() {
  context.guard([&] {
    if (waves) waves->close();
    model.reset();
  });
}

void Kernel::reseed() {
  uint64_t mixed = (uint64_t{settings.seed} << 32) + ++seedsUsed;
  mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
  // Verilator takes 0 to mean a seed of its own choice.
  context.randSeed(static_cast<int>(mixed % INT32_MAX) + 1);
  generatorOwner = this;
}

[[gnu::always_inline]] inline const double* Kernel::takeCommand(const double* command) {
  const double* argument = command + 1;
  const auto word = [&] { return toWord(*argument++); };
  const auto kind = static_cast<Command>(toWord(*command));
  if (kind == Command::Touch) {
    unsettled = true;
  } else if (kind == Command::Unwatch) {
    watches.remove(word());
  } else {
    uint8_t* const at = memory + word();
    const uint32_t mask = word();
    if (kind == Command::Write) {
      Write& write = writes.emplace_back();
      write.at = at;
      write.mask = mask;
      write.bits = word();
      unsettled = true;
    } else if (kind == Command::WatchEdge) {
      watches.addEdge(toWord(argument[0]), at, mask, argument[1], toTime(argument[2]));
      argument += 3;
    } else if (kind == Command::StartClock) {
      clocks.start(at, mask, argument[0], now, argument[1], argument[2], argument[3]);
      argument += 4;
    } else if (kind == Command::StopClock) {
      clocks.stop(at, mask);
    } else {
      const uint32_t lastMask = word(), id = word(), words = word();
      watches.addValue(id, at, words, mask, lastMask, kind == Command::WatchValue ? argument : nullptr);
      if (kind == Command::WatchValue) {
        argument += words;
        unsettled = true;  // The value may be there already.
      }
    }
  }
  return argument;
}

void Kernel::prepare() {
  const double* const end = commands + toWord(control->commandLength);
  for (const double* command = commands; command < end;) command = takeCommand(command);
  // Writes come last, so that a wait sees the edge of a write that was made just before it.
  for (const Write& write : writes) {
    store(write.at, (load<uint32_t>(write.at) & ~write.mask) | (write.bits & write.mask));
  }
  writes.clear();
  deadline = toTime(control->deadline);
  timeLimit = toTime(control->timeLimit);
  stepsBeforeLimit = toTime(control->stepsBeforeLimit);
  alwaysSample = control->alwaysSample != 0;
}

void Kernel::run(std::chrono::microseconds budget) {
  // Where a pause falls depends on the machine's speed, so it must not change the random numbers.
  if (settings.usesRandom && (status != Status::Paused || generatorOwner != this)) reseed();
  context.guard([&] { status = advance(budget); });
  if (context.ending != Ending::None) status = Status::Ended;
}

void Kernel::report() {
  control->status = static_cast<int>(status);
  control->now = static_cast<int64_t>(now);
  control->hasOutput = !context.output.empty();
  control->captureFull = std::exchange(captureFull, false);
  control->firedCount = static_cast<int>(watches.fired.size());
  for (size_t i = 0; i < watches.fired.size(); ++i) fired[i] = watches.fired[i];
  watches.fired.clear();
}

[[gnu::always_inline]] inline void Kernel::settle() {
  nextDelay = model->evaluate();
  for (int zeroDelays = 0; nextDelay <= now; nextDelay = model->evaluate()) {
    if (++zeroDelays > MAX_ZERO_DELAYS) context.end(Ending::Fatal, "", 0, "A loop of zero delays did not converge.");
  }
  watches.test();
}

void Kernel::sample() {
  uint8_t* to = sampled;
  for (const Range& range : sampledRanges) {
    // Ranges are short, and whole words: a call of memcpy would cost more than the copy.
    for (size_t i = 0; i < range.length; i += 8) store(to + i, load<uint64_t>(range.at + i));
    to += range.length;
  }
}

void Kernel::recordCaptures() {
  for (Capture& capture : captures) {
    capture.record(now);
    captureFull |= capture.full();
  }
}

[[gnu::always_inline]] inline void Kernel::leaveStep(Time next) {
  recordCaptures();
  if (waves) waves->record(now, next);
}

[[gnu::always_inline]] inline void Kernel::step(Time next) {
  context.time(now = next);
  if (clocks.nextEdge() == next) clocks.toggle();
  settle();
}

// Takes the steps that need no sampled values, as they can neither wake the testbench nor pass the time limit.
template <bool RECORDING>
void Kernel::sprint() {
  const Time horizon = std::min(deadline, timeLimit);
  uint64_t taken = 0;
  for (; taken < STEPS_BETWEEN_CLOCK_READS && !watches.mayFire && context.ending == Ending::None; ++taken) {
    const Time next = std::min(clocks.nextEdge(), nextDelay);
    if (next >= horizon || (RECORDING && captureFull)) break;
    if (RECORDING) leaveStep(next);
    step(next);
  }
  steps += taken;
}

Status Kernel::advance(std::chrono::microseconds budget) {
  using Stopwatch = std::chrono::steady_clock;
  const bool recording = waves || !captures.empty();
  Stopwatch::time_point pauseAt{};
  uint64_t readClockAt = steps + STEPS_BETWEEN_CLOCK_READS;
  if (std::exchange(unsettled, false)) settle();
  while (now < deadline && watches.fired.empty() && context.ending == Ending::None) {
    if (!watches.mayFire && !alwaysSample) recording ? sprint<true>() : sprint<false>();
    if (captureFull || context.ending != Ending::None) return Status::Paused;
    if (steps >= readClockAt) {
      readClockAt = steps + STEPS_BETWEEN_CLOCK_READS;
      if (pauseAt == Stopwatch::time_point{}) pauseAt = Stopwatch::now() + budget;
      else if (Stopwatch::now() > pauseAt || context.output.size() > MAX_HELD_OUTPUT) return Status::Paused;
    }
    Time next = std::min(std::min(clocks.nextEdge(), nextDelay), deadline);
    if (next > timeLimit) {
      if (next == NEVER) return Status::Idle;
      if (steps >= stepsBeforeLimit) {
        if (now >= timeLimit) return Status::TimeLimit;
        next = timeLimit;
      }
    }
    if (recording) leaveStep(next);
    sample();
    ++steps;
    step(next);
  }
  return Status::Woke;
}

void Kernel::openWaves(const std::string& path, Time from, Time to) {
  context.guard([&] { waves = std::make_unique<Waves>(*model, path, from, to); });
}

void Kernel::flushWaves() {
  if (waves) context.guard([&] { model->flushWaves(); });
}

std::string Kernel::closeWaves() {
  std::string problem;
  if (waves) {
    context.guard([&] {
      waves->record(now, now + 1);
      problem = waves->close();
    });
    waves.reset();
  }
  return problem;
}

std::string Kernel::finish(const std::string& coveragePath) {
  const std::string problem = closeWaves();
  if (context.ending < Ending::Stop) context.guard([&] { model->runFinalBlocks(); });
  if (!coveragePath.empty()) context.guard([&] { model->writeCoverage(coveragePath); });
  return problem;
}

}  // namespace ccdbench
