// Included ahead of the generated code, to swap parts of Verilator's runtime for faster or corrected ones.
#pragma once

// Each evaluation would tend the message queues of Verilator's worker threads, which our models never have.
// In a shared library those thread-local accesses cost as much as a small design.
#define mtaskId(id) debug()
#define endOfThreadMTask(queue) debug()
#define endOfEval(queue) debug()

// Each of these names the versions that it is for, and is empty for the others.
#include "compat/delay_queue.h"
#include "compat/own_time.h"
#include "compat/read_memory.h"
#include "compat/trigger_bits.h"
#include "compat/wide_constants.h"
