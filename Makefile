# Each target first installs what it lacks. `make verify TARGETS=ad9849 FLAGS='--seeds 20'` narrows or widens the run.
TARGETS ?=
FLAGS ?=
RELEASES ?= trixie unstable
GOALS ?= lint test verify
TEST_FLAGS ?=

INSTALL := sh .ci/install-tools
BIN := node_modules/.bin
MODULES := node_modules/.package-lock.json
CLI := dist/src/cli/main.js
SOURCES := $(shell find src tb -name '*.ts')
CHIPS := ad9848 ad9849 ad9806 ad9920a lm9822 kai2020
# Later Verilators warn of power-on values in declarations, which suit an FPGA. Earlier ones refuse the warning's name.
ALLOWED = $(shell verilator -Wno-PROCASSINIT --version >/dev/null 2>&1 && echo -Wno-PROCASSINIT)
LINT = verilator --lint-only -Wall $(ALLOWED) --timing --top-module

.PHONY: verify build test test-library test-long lint format generate bench synth faults mutate mutate-judge coverage seeds clean debian modules node simulator test-tools

verify: simulator build
	@node $(CLI) verify $(TARGETS) $(FLAGS)

build: $(CLI)

test: test-tools $(MODULES)
	$(BIN)/vitest run --exclude 'test/long/**' $(TEST_FLAGS)

# The part of `make test` that depends most on Verilator's version.
test-library: simulator $(MODULES)
	@$(INSTALL) lz4 iverilog fst2vcd ghdl
	$(BIN)/vitest run test/testbench/ test/verilator/ test/vitest/ test/rtl/

test-long: test-tools $(MODULES)
	@$(INSTALL) clang++
	$(BIN)/vitest run test/long --maxWorkers=1 --testTimeout=3600000

lint: simulator $(MODULES)
	$(BIN)/biome ci --colors=off --error-on-warnings .
	$(BIN)/tsc --noEmit
	cd rtl && for top in $(CHIPS) scanner_glue scanner_lm9822; do $(LINT) $$top -F $$top.f || exit 1; done
	cd rtl && $(LINT) glue_camera -F fpga.f
	cd rtl && for top in net_delays rig table; do $(LINT) ccdbench_$$top -F boards/ccdbench_board.f || exit 1; done
	cd rtl/vendor && $(filter-out --top-module,$(LINT)) -Wno-MULTITOP -y . $$(ls *.sv | grep -v ^ccdbench_)
	cd rtl && for board in ad9849 ad9806 ad9920a ideal; do \
	  for glue in boards/kai2020_$${board}_g*.sv; do for dual in 0 1; do \
	    $(LINT) kai2020_$$board -GDUAL=$$dual -DCCDBENCH_COLUMNS=1600 -DCCDBENCH_ROWS=1200 -F kai2020.f -F fpga.f \
	      $$(test ! -f $$board.f || echo -F $$board.f) -F boards/kai2020_$$board.f $$glue || exit 1; \
	  done; done; \
	done

format: $(MODULES)
	$(BIN)/biome check --write .

generate: $(MODULES)
	$(BIN)/tsx src/generate/main.ts $(ONLY)

bench: simulator build
	@status=0; for script in test/bench/$(ONLY)*.bench.ts; do $(BIN)/tsx $$script || status=1; done; exit $$status

synth: simulator $(MODULES)
	@$(INSTALL) yosys nextpnr-ice40
	@$(BIN)/tsx test/synth/main.ts

faults: simulator $(MODULES)
	@$(BIN)/tsx test/faults/main.ts $(TARGETS) $(FLAGS)

mutate: simulator $(MODULES)
	@$(BIN)/tsx test/mutate/main.ts $(TARGETS) $(FLAGS)

mutate-judge: $(MODULES)
	@$(BIN)/tsx test/mutate-judge/main.ts $(TARGETS) $(FLAGS)

coverage: simulator build
	@node $(CLI) verify --live --coverage --out out/coverage $(FLAGS)
	@$(BIN)/tsx test/coverage/main.ts out/coverage/lcov.info

seeds: simulator build
	@node $(CLI) verify $(or $(TARGETS),$(CHIPS)) --live --seeds 200 --out out/seeds $(FLAGS)

# `make debian RELEASES=trixie GOALS=verify` runs other targets with the tools of other Debian releases.
debian:
	@for release in $(RELEASES); do \
	  sh .ci/in-debian $$release make $(GOALS) TARGETS='$(TARGETS)' FLAGS='$(FLAGS)' || exit; \
	done

clean:
	rm -rf dist out

modules: $(MODULES)

node:
	@$(INSTALL) node

simulator:
	@$(INSTALL) verilator c++ zlib

test-tools: simulator
	@$(INSTALL) lz4 iverilog ghdl yosys fst2vcd sigrok-cli chromium pgrep

# No dependency needs its install script: vcd-stream's builds a native parser that is not used.
$(MODULES): package-lock.json | node
	@$(INSTALL) npm
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

$(CLI): $(MODULES) $(SOURCES) tsconfig.json
	rm -rf dist
	$(BIN)/tsc || { rm -f $@; exit 1; }
