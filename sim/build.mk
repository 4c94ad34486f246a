# Compiles the runtime and the addons. src/verilator/compile.ts runs it in a folder of the cache, where links with
# plain names stand for every outside folder, because make cannot handle a space in a path:
#   include -> Verilator's runtime   sim -> this folder   napi -> Node-API's headers   runtime -> the compiled runtime

# Verilator's own makefile knows the design's switches, the user's C++ sources and their flags.
-include Vdesign.mk

IS_CLANG := $(filter clang,$(FAMILY))
LANGUAGE_FLAGS := $(if $(IS_CLANG),-std=gnu++20,-std=gnu++17 -fcoroutines)

# Hidden symbols keep the Verilator statics of each addon apart from those of the others in the process.
FLAGS := $(LANGUAGE_FLAGS) -fPIC -fvisibility=hidden -fvisibility-inlines-hidden -pthread -w -pipe \
  -I. -Iinclude -Iinclude/vltstd -Isim -Inapi
# GCC is a sixth faster if it collects no garbage until it holds 400 MB.
FLAGS += $(if $(IS_CLANG),,--param ggc-min-heapsize=400000)
DESIGN_FLAGS := $(foreach switch,VM_COVERAGE VM_TIMING VM_TRACE VM_TRACE_FST VM_TRACE_VCD,-D$(switch)=$(or $($(switch)),0)) \
  -DVM_SC=0 -DCCDBENCH_CALLS_DPI=$(CALLS_DPI) $(VM_USER_CFLAGS)
CPPFLAGS += -fPIC
C_FILE_FLAGS := -O2 -fPIC -w -MMD -I. -Iinclude -Iinclude/vltstd $(VM_USER_CFLAGS)

PLAIN_HEADER := -include sim/precompiled.h
# Clang refuses a precompiled header whose folder has moved, as ours does when it enters the cache.
HEADER := $(if $(IS_CLANG),$(PLAIN_HEADER),-include runtime/precompiled.h)
PRELUDE := -include sim/prelude.h

ifeq ($(shell uname -s),Darwin)
  # On Apple silicon, the compiler does not look in Homebrew's folders by itself.
  FLAGS += -I/opt/homebrew/include
  LINK_FLAGS := -bundle -bind_at_load -undefined dynamic_lookup -L/opt/homebrew/lib
else
  # With `now`, a missing DPI function is an error on loading, and does not end the process at its first call.
  # With `nodelete`, the signal handlers of crash_guard.h outlive a worker thread.
  LINK_FLAGS := -shared -Wl,-Bsymbolic,-z,now $(if $(filter 1,$(CALLS_DPI)),-z nodelete) -latomic
endif

precompiled.h.gch:
	cp sim/precompiled.h precompiled.h
	$(if $(IS_CLANG),touch $@,$(COMPILER) $(FLAGS) -O2 -x c++-header precompiled.h -o $@)

bridge.o: precompiled.h.gch
	$(COMPILER) $(FLAGS) -O2 $(HEADER) -c sim/bridge.cpp -o $@

%.runtime.o:
	$(COMPILER) $(FLAGS) -O2 $(PLAIN_HEADER) -c $*.runtime.cpp -o $@

%.fast.o:
	$(COMPILER) $(FLAGS) -O2 $(DESIGN_FLAGS) $(HEADER) $(PRELUDE) -c $*.fast.cpp -o $@

%.slow.o:
	$(COMPILER) $(FLAGS) -O0 $(DESIGN_FLAGS) $(PLAIN_HEADER) $(PRELUDE) -c $*.slow.cpp -o $@

# Other flows compile a .c file as C++, so some such files are written in C++.
%.user.o:
	$(COMPILER) -x c $(C_FILE_FLAGS) -c $*.c -o $@ 2>$*.log || \
	  $(COMPILER) -x c++ $(LANGUAGE_FLAGS) $(C_FILE_FLAGS) -c $*.c -o $@ 2>>$*.log || { cat $*.log; false; }

find-%:
	echo '#include <$*>' | $(COMPILER) $(FLAGS) -E -x c++ - >/dev/null

objects: $(UNITS) $(VK_USER_OBJS)

# LDLIBS has the user's libraries and Verilator's own, such as those of its FST writer.
design.node: $(UNITS) $(VK_USER_OBJS)
	$(COMPILER) -pthread $^ $(RUNTIME_OBJECTS) $(LINK_FLAGS) $(VM_USER_LDFLAGS) $(LDLIBS) -o $@
