// What every translation unit starts with. Compiled once, it saves each design about a second.
#ifndef CCDBENCH_PRECOMPILED_H
#define CCDBENCH_PRECOMPILED_H

// Verilator's runtime reports through the functions in hooks.cpp, so that it never prints or exits by itself.
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_PRINTF ccdbench_printf
#define VL_TIME_CONTEXT
int ccdbench_printf(const char* format, ...);

#include "verilated.h"
#include "verilated_syms.h"
#include "verilated_timing.h"
#include "verilated_vcd_c.h"

// It replaces a macro of those.
#include "print_number.h"

#endif
