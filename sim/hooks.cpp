// Replaces the functions by which Verilator's runtime prints and exits.
#include <cstdarg>

#include "context.h"

namespace ccdbench {
namespace {

// A loop that only $finish or $stop would leave.
constexpr int MAX_END_CALLS = 1000;

Context& current() { return *static_cast<Context*>(Verilated::threadContextp()); }

// $error, $fatal and assertions print their text and then call $stop.
std::string lastComplaint(const std::string& output) {
  for (size_t at = output.rfind("] %"); at != std::string::npos && at > 0; at = output.rfind("] %", at - 1)) {
    if (!output.compare(at + 3, 5, "Error") || !output.compare(at + 3, 5, "Fatal")) return output.substr(at + 2);
  }
  return "";
}

}  // namespace

void Context::end(Ending kind, const char* file, int line, const char* message) {
  if (ending < Ending::Stop && kind > ending) {
    ending = kind;
    endingPlace = file && file[0] ? std::string{file} + ":" + std::to_string(line) : "";
    endingMessage = kind == Ending::Stop ? lastComplaint(output) : message;
  }
  if (kind == Ending::Fatal || ++endCalls > MAX_END_CALLS) {
    _longjmp(escape, 1);
  }
}

}  // namespace ccdbench

using ccdbench::Ending;

void vl_finish(const char* file, int line, const char*) { ccdbench::current().end(Ending::Finish, file, line, ""); }

void vl_stop(const char* file, int line, const char*) { ccdbench::current().end(Ending::Stop, file, line, ""); }

void vl_fatal(const char* file, int line, const char*, const char* message) {
  ccdbench::current().end(Ending::Fatal, file, line, message);
  __builtin_unreachable();
}

int ccdbench_printf(const char* format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  const int length = std::vsnprintf(nullptr, 0, format, arguments);
  if (length > 0) {
    std::string& output = ccdbench::current().output;
    output.resize(output.size() + length);
    std::vsnprintf(&output[output.size() - length], length + 1, format, again);
  }
  va_end(again);
  va_end(arguments);
  return length;
}
