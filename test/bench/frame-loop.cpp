// The hand-written loop that frame.bench.ts compares `ccdbench board` with. It checks nothing.
// Usage: loop CLOCK_HZ END_PS VCD_PATH REST_LEVELS [+plusarg...]. Prints how many lines of video came out.
#include <cstdio>
#include <cstdlib>

#include "Vboard.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif
// What sim/prelude.h needs, in the builds that have it.
#include "../../sim/compat/read_memory.cpp"

int main(int argc, char** argv) {
  constexpr uint64_t RESET_CLOCKS = 16;
  const double halfPeriodPs = 0.5e12 / std::atof(argv[1]);
  const uint64_t endPs = std::atoll(argv[2]);
  VerilatedContext context;
  context.threads(1);
  context.traceEverOn(VM_TRACE);
  context.commandArgs(argc, argv);
  Vboard board{&context};
  board.rest = std::atoll(argv[4]);
  board.reset = board.ready = 1;
#if VM_TRACE
  VerilatedVcdC waves;
  for (const std::string part : {"sensor", "afe", "rig"}) waves.dumpvars(1, "TOP.ccdbench_board." + part);
  board.trace(&waves, 99);
  waves.open(argv[3]);
#endif

  uint64_t edges = 0;
  uint64_t edgePs = halfPeriodPs + 0.5;
  for (uint64_t now = 0; now <= endPs; now = board.eventsPending() ? std::min(edgePs, board.nextTimeSlot()) : edgePs) {
    context.time(now);
    if (now == edgePs) {
      board.clock0 = ++edges & 1;
      edgePs = static_cast<int64_t>((edges + 1) * halfPeriodPs + 0.5);
    }
    board.eval();
    if (edges == 2 * RESET_CLOCKS - 1 && !board.powered) {
      board.powered = 1;
      board.reset = 0;
      board.eval();
    }
#if VM_TRACE
    waves.dump(now);
#endif
  }
  board.final();
  std::printf("%u\n", board.lines);
}
