// Verilator's VCD writer puts each time through snprintf, which costs more than writing the values.
#pragma once

#include <charconv>
#include <cinttypes>
#include <cstdio>
#include <cstring>

namespace ccdbench {

template <typename... Values>
int printTo(char* text, size_t size, const char* format, Values... values) {
  return std::snprintf(text, size, format, values...);
}

inline int printTo(char* text, size_t size, const char* format, uint64_t value) {
  constexpr size_t MOST_DIGITS = 20;
  if (size <= MOST_DIGITS || std::strcmp(format, "%" PRIu64) != 0) return std::snprintf(text, size, format, value);
  char* const end = std::to_chars(text, text + MOST_DIGITS, value).ptr;
  *end = '\0';
  return static_cast<int>(end - text);
}

}  // namespace ccdbench

#undef VL_SNPRINTF
#define VL_SNPRINTF ccdbench::printTo
