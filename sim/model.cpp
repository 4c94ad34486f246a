// Adapts one verilated design to the kernel. It is the only file of the bridge that is compiled for each design.
#include "model.h"

#include "Vdesign.h"
#include "crash_guard.h"
#include "design.h"  // Generated: the CCDBENCH_ macros.
#if VM_TRACE_FST
#include "verilated_fst_c.h"
#endif
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

namespace ccdbench {
namespace {

class DesignModel final : public Model {
 public:
  explicit DesignModel(VerilatedContext& context) : context{context}, design{&context, CCDBENCH_ROOT_NAME} {}

  Time evaluate() override {
    guarded([&] { design.eval(); });
#if VM_TIMING
    if (design.eventsPending()) return design.nextTimeSlot();
#endif
    return NEVER;
  }

  void runFinalBlocks() override {
    guarded([&] { design.final(); });
  }

  std::vector<void*> addresses() override { return {CCDBENCH_ADDRESSES}; }

#if VM_TRACE
  void openWaves(const std::string& path, VerilatedVcdFile* vcdFile) override {
#if VM_TRACE_FST
    waves = new VerilatedFstC;
#else
    waves = new VerilatedVcdC{vcdFile};
#endif
    const std::vector<std::pair<int, std::string>> scopes{CCDBENCH_WAVE_SCOPES};
    for (const auto& [levels, scope] : scopes) waves->dumpvars(levels, scope);
    design.trace(waves, 99);
    waves->open(path.c_str());
  }
  void dumpWaves(Time time) override { waves->dump(time); }
  void flushWaves() override { waves->flush(); }
  void closeWaves() override {
    waves->close();
    delete waves;
  }
#else
  void openWaves(const std::string&, VerilatedVcdFile*) override {}
  void dumpWaves(Time) override {}
  void flushWaves() override {}
  void closeWaves() override {}
#endif

  void writeCoverage(const std::string& path) override {
#if VM_COVERAGE
    context.coveragep()->write(path.c_str());
#endif
  }

 private:
  void* internal(const char* scopeName, const char* name) {
    const VerilatedScope* scope = context.scopeFind(scopeName);
    const VerilatedVar* variable = scope ? scope->varFind(name) : nullptr;
    return variable ? variable->datap() : nullptr;
  }

  VerilatedContext& context;
  Vdesign design;
#if VM_TRACE_FST
  VerilatedFstC* waves = nullptr;
#elif VM_TRACE
  VerilatedVcdC* waves = nullptr;
#endif
};

}  // namespace

Model* createModel(VerilatedContext& context) { return new DesignModel{context}; }

}  // namespace ccdbench
