// For Verilator 5.006, for speed.
// Verilator reads $time through a thread-local, which in a shared library costs a call. The design knows its context.
#pragma once

#if VERILATOR_VERSION_INTEGER == 5006000
// Generated functions have a variable of this name. One that lacks it finds this.
constexpr const void* vlSymsp = nullptr;

namespace ccdbench {

inline uint64_t timeOf(const VerilatedSyms* symbols) { return symbols->_vm_contextp__->time(); }

// Also where the variable's class is only declared.
inline uint64_t timeOf(const void*) { return Verilated::threadContextp()->time(); }

}  // namespace ccdbench

#undef VL_TIME_Q
#define VL_TIME_Q() ccdbench::timeOf(vlSymsp)
#endif
