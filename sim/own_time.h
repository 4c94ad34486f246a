// Verilator reads $time through a thread-local, which in a shared library costs a call. The design knows its context.
#pragma once

// Generated functions have a variable of this name. One that lacks it finds this, and takes Verilator's way.
constexpr std::nullptr_t vlSymsp = nullptr;

namespace ccdbench {

inline uint64_t timeOf(const VerilatedSyms* symbols) {
  return (symbols ? symbols->_vm_contextp__ : Verilated::threadContextp())->time();
}

}  // namespace ccdbench
