// The part of the bridge that is the same for every design, as one translation unit.
#include "addon.cpp"
#include "compat/read_memory.cpp"
#include "hooks.cpp"
#include "kernel.cpp"
