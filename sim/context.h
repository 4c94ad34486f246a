// One simulation's Verilator context, with what the design printed and why it ended.
#pragma once

#include <setjmp.h>

#include "verilated.h"

namespace ccdbench {

// In rising order of gravity. Keep in step with src/testbench/native.ts.
enum class Ending { None, Finish, Stop, Fatal };

class Context final : public VerilatedContext {
 public:
  ~Context() {
    for (FILE* file : m_fdps) {
      if (file && file != stdin && file != stdout && file != stderr) std::fclose(file);
    }
  }

  // Runs design code. A fatal error jumps back here: an exception could not pass through the design's coroutines.
  template <typename Work>
  void guard(Work work) {
    Verilated::threadContextp(this);
    endCalls = 0;
    if (_setjmp(escape) == 0) work();
  }

  void end(Ending kind, const char* file, int line, const char* message);

  std::string output;
  Ending ending = Ending::None;
  std::string endingPlace;
  std::string endingMessage;

 private:
  jmp_buf escape;
  int endCalls = 0;
};

}  // namespace ccdbench
