// Included ahead of the generated code, to swap parts of Verilator's runtime for faster or corrected ones.
#pragma once

// Each evaluation would tend the message queues of Verilator's worker threads, which our models never have.
// In a shared library those thread-local accesses cost as much as a small design.
#define mtaskId(id) debug()
#define endOfThreadMTask(queue) debug()
#define endOfEval(queue) debug()

// These fit the interfaces of this one version, which Debian 12 ships.
#if VERILATOR_VERSION_INTEGER == 5006000
#include "delay_queue.h"
#include "own_time.h"
#include "trigger_bits.h"
#include "wide_constants.h"
#define VlDelayScheduler ccdbench::DelayQueue
#define VlTriggerVec ccdbench::TriggerBits
#undef VL_TIME_Q
#define VL_TIME_Q() ccdbench::timeOf(vlSymsp)
#endif
