// The hand-written loops that testbench.bench.ts compares the library with. Prints the CPU seconds and a checksum.
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>

#include "Vline_timing.h"

int main(int, char** argv) {
  const bool everyCycle = std::string{argv[1]} == "every-cycle";
  const long cycles = std::atol(argv[2]);
  VerilatedContext context;
  Vline_timing design{&context};
  design.line_length = 1700;
  design.eval();
  const auto tick = [&] {
    context.timeInc(5000);
    design.clk = 0;
    design.eval();
    context.timeInc(5000);
    design.clk = 1;
    design.eval();
  };
  long sum = 0;
  const std::clock_t start = std::clock();
  if (everyCycle) {
    for (long cycle = 0; cycle < cycles; ++cycle) {
      design.line_length = 1700 + (cycle & 1);
      tick();
      sum += design.h1;
    }
  } else {
    for (long cycle = 0; cycle < cycles; ++cycle) tick();
    sum = design.line * 4096 + design.pixel;
  }
  std::printf("%f %ld\n", double(std::clock() - start) / CLOCKS_PER_SEC, sum);
}
