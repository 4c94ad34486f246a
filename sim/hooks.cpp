// Replaces the functions by which Verilator's runtime prints and exits.
#include <cstdarg>
#include <cstring>

#include "context.h"
#include "model.h"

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
    endingPlace = file ? file : "";
    if (!endingPlace.empty() && line > 0) endingPlace += ":" + std::to_string(line);
    endingMessage = kind == Ending::Stop ? lastComplaint(output) : message;
  }
  if (kind == Ending::Fatal || ++endCalls > MAX_END_CALLS) {
    leaveGuard();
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

// A memory of zeros would let a test pass. An empty name is how many designs say that there is no file.
void vl_warn(const char* file, int line, const char*, const char* message) {
  const bool named = file && file[0];
  if (named && std::strstr(message, "$readmem file not found")) {
    vl_fatal(file, 0, "", "$readmem cannot open this file. A relative path starts at the working folder.");
  }
  if (named) ccdbench_printf("%%Warning: %s:%d: %s\n", file, line, message);
  else ccdbench_printf("%%Warning: %s\n", message);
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
