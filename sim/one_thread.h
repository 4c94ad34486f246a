// Included ahead of the generated code. Each evaluation would tend the message queues of Verilator's worker threads,
// which our models never have; in a shared library those thread-local accesses cost as much as a small design.
#pragma once

#define mtaskId(id) debug()
#define endOfThreadMTask(queue) debug()
#define endOfEval(queue) debug()
