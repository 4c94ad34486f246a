// The kernel as a Node-API addon. src/testbench/native.ts describes each function.
#include <signal.h>

#include "call.h"
#include "kernel.h"

namespace ccdbench {
namespace {

using namespace std::chrono_literals;
// The first keeps the event loop turning; the second bounds how late an abort is noticed.
constexpr auto FOREGROUND_BUDGET = 2ms;
constexpr auto BACKGROUND_BUDGET = 50ms;
constexpr int RESCUE_TRIES = 200;

// One function runs whichever kernel was selected, as V8 calls a function faster if it is always the same one.
Kernel*& selected(napi_env env) {
  void* slot;
  napi_get_instance_data(env, &slot);
  return *static_cast<Kernel**>(slot);
}

napi_value select(const Call& call, Kernel& kernel) {
  selected(call.env) = &kernel;
  return nullptr;
}

napi_value run(napi_env env, napi_callback_info) {
  Kernel& kernel = *selected(env);
  kernel.prepare();
  kernel.run(FOREGROUND_BUDGET);
  kernel.report();
  return nullptr;
}

napi_value runInBackground(const Call& call, Kernel& kernel) {
  struct Job {
    Kernel& kernel;
    napi_deferred deferred;
    napi_async_work work;
  };
  const auto execute = [](napi_env, void* data) {
    Kernel& kernel = static_cast<Job*>(data)->kernel;
    const std::lock_guard<std::mutex> lock{kernel.inBackground};
    kernel.run(BACKGROUND_BUDGET);
  };
  const auto complete = [](napi_env env, napi_status, void* data) {
    const std::unique_ptr<Job> job{static_cast<Job*>(data)};
    job->kernel.report();
    napi_value nothing;
    napi_get_undefined(env, &nothing);
    napi_resolve_deferred(env, job->deferred, nothing);
    napi_delete_async_work(env, job->work);
  };
  kernel.prepare();
  Job* job = new Job{kernel, nullptr, nullptr};
  napi_value promise;
  napi_create_promise(call.env, &job->deferred, &promise);
  napi_create_async_work(call.env, nullptr, call.make("ccdbench"), execute, complete, job, &job->work);
  napi_queue_async_work(call.env, job->work);
  return promise;
}

napi_value offsetOf(const Call& call, Kernel& kernel) {
  const auto* address = static_cast<uint8_t*>(kernel.addresses[static_cast<size_t>(call.number(0))]);
  return call.make(address ? address - kernel.memory : -1);
}

napi_value mapMemory(const Call& call, Kernel& kernel) {
  napi_value buffer = nullptr;
  const size_t length = static_cast<size_t>(call.number(0));
  if (length == 0) napi_create_arraybuffer(call.env, 0, nullptr, &buffer);
  else napi_create_external_arraybuffer(call.env, kernel.memory, length, nullptr, nullptr, &buffer);
  return buffer;
}

napi_value share(const Call& call, Kernel& kernel) {
  kernel.control = call.array<Control>(0);
  kernel.commands = call.array<double>(1);
  kernel.fired = call.array<uint32_t>(2);
  kernel.sampled = call.array<uint8_t>(3);
  return nullptr;
}

napi_value sampleRange(const Call& call, Kernel& kernel) {
  kernel.sampleRange(static_cast<size_t>(call.number(0)), static_cast<size_t>(call.number(1)));
  return nullptr;
}

napi_value sample(const Call&, Kernel& kernel) {
  kernel.sample();
  return nullptr;
}

napi_value addCapture(const Call& call, Kernel& kernel) {
  size_t length = 0;
  const double* fields = call.array<double>(0, &length);
  Capture& capture = kernel.captures.emplace_back();
  for (size_t i = 0; i < length; i += 3) {
    capture.addChannel(kernel.memory, static_cast<size_t>(fields[i]), static_cast<unsigned>(fields[i + 1]), fields[i + 2]);
  }
  return nullptr;
}

napi_value swapCapture(const Call& call, Kernel& kernel) {
  Capture::Buffer buffer{call.array<double>(1), call.array<uint32_t>(2), nullptr, 0};
  buffer.values = call.array<double>(3, &buffer.capacity);
  return call.make(kernel.captures[static_cast<size_t>(call.number(0))].swap(buffer));
}

napi_value recordCaptures(const Call&, Kernel& kernel) {
  kernel.recordCaptures();
  return nullptr;
}

napi_value openWaves(const Call& call, Kernel& kernel) {
  kernel.openWaves(call.text(0), static_cast<Time>(call.number(1)), static_cast<Time>(call.number(2)));
  return nullptr;
}

napi_value flushWaves(const Call&, Kernel& kernel) {
  kernel.flushWaves();
  return nullptr;
}

napi_value rescueWaves(const Call&, Kernel& kernel) {
  // A design in an endless loop never lets go.
  for (int tries = 0; tries < RESCUE_TRIES; ++tries, usleep(10000)) {
    const std::unique_lock<std::mutex> lock{kernel.inBackground, std::try_to_lock};
    if (!lock) continue;
    kernel.closeWaves();
    break;
  }
  return nullptr;
}

napi_value catchInterruptOnce(const Call&, Kernel&) {
  struct sigaction action;
  sigaction(SIGINT, nullptr, &action);
  action.sa_flags |= SA_RESETHAND;
  sigaction(SIGINT, &action, nullptr);
  return nullptr;
}

napi_value takeOutput(const Call& call, Kernel& kernel) { return call.make(std::exchange(kernel.context.output, {})); }

napi_value ending(const Call& call, Kernel& kernel) {
  const napi_value result = call.object();
  call.set(result, "kind", call.make(static_cast<int>(kernel.context.ending)));
  call.set(result, "place", call.make(kernel.context.endingPlace));
  call.set(result, "message", call.make(kernel.context.endingMessage));
  return result;
}

napi_value finish(const Call& call, Kernel& kernel) { return call.make(kernel.finish(call.text(0))); }

napi_value destroy(const Call&, Kernel& kernel) {
  delete &kernel;
  return nullptr;
}

template <napi_value (*Function)(const Call&, Kernel&)>
napi_value method(napi_env env, napi_callback_info info) {
  const Call call{env, info};
  return Function(call, *static_cast<Kernel*>(call.data));
}

constexpr std::pair<const char*, napi_callback> METHODS[] = {
    {"select", method<select>},
    {"runInBackground", method<runInBackground>},
    {"offsetOf", method<offsetOf>},
    {"mapMemory", method<mapMemory>},
    {"share", method<share>},
    {"sampleRange", method<sampleRange>},
    {"sample", method<sample>},
    {"addCapture", method<addCapture>},
    {"swapCapture", method<swapCapture>},
    {"recordCaptures", method<recordCaptures>},
    {"openWaves", method<openWaves>},
    {"flushWaves", method<flushWaves>},
    {"rescueWaves", method<rescueWaves>},
    {"catchInterruptOnce", method<catchInterruptOnce>},
    {"takeOutput", method<takeOutput>},
    {"ending", method<ending>},
    {"finish", method<finish>},
    {"destroy", method<destroy>},
};

napi_value create(napi_env env, napi_callback_info info) {
  const Call call{env, info};
  Kernel* kernel = new Kernel{{static_cast<uint32_t>(call.number(0)), call.number(1) != 0, call.number(2) != 0, call.texts(3)}};
  // Verilator keeps all of a design's variables in one object, so one span covers them.
  uintptr_t lowest = UINTPTR_MAX;
  for (void* address : kernel->addresses) {
    if (address) lowest = std::min(lowest, reinterpret_cast<uintptr_t>(address));
  }
  kernel->memory = reinterpret_cast<uint8_t*>(lowest & ~uintptr_t{7});
  const napi_value result = call.object();
  for (const auto& [name, callback] : METHODS) {
    napi_value function;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, kernel, &function);
    call.set(result, name, function);
  }
  return result;
}

}  // namespace
}  // namespace ccdbench

NAPI_MODULE_INIT() {
  using namespace ccdbench;
  napi_set_instance_data(env, new Kernel*{}, [](napi_env, void* slot, void*) { delete static_cast<Kernel**>(slot); }, nullptr);
  const std::pair<const char*, napi_callback> functions[] = {{"create", create}, {"run", run}};
  for (const auto& [name, callback] : functions) {
    napi_value function;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    napi_set_named_property(env, exports, name, function);
  }
  return exports;
}
