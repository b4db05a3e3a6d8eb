# Tests, benchmarks and lint.

TEST_PACKAGES = cmocka netcdf
TEST_FLAGS := -Itests $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(TEST_PACKAGES) 2>/dev/null))
TEST_LIBS := $(shell $(PKG_CONFIG) --libs $(TEST_PACKAGES) 2>/dev/null)

SUPPORT = $(BUILD)/libsupport.a
TEST_SOURCES := $(wildcard tests/*/test_*.c)
# make test ONLY=word runs the programs with that word in their path.
TESTS = $(foreach t,$(TEST_SOURCES:%.c=$(BUILD)/%),$(if $(findstring $(ONLY)-,-)$(findstring $(ONLY),$(t)),$(t)))
BENCHES = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/bench_*.c))
TEST_ENVIRONMENT = BUILD="$(BUILD)" DATA="$(DATA)" PD="$(PD)" RELEASE="$(RELEASE)"

.PHONY: test test-programs install-for-tests run-tests bench bench-programs lint lint-parts format

$(BUILD)/obj/tests/%.o: INCLUDES += $(TEST_FLAGS)

$(SUPPORT): $(call objects_of,$(wildcard tests/support/*.c)) $(call kernels_for,wide)
	@rm -f $@
	$(call show,AR)$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(call show,LD)$(LINK) $(NO_LTO) $^ $(LIBS) $(TEST_LIBS) -ldl -o $@

test-programs: all $(TESTS) $(BUILD)/max-reference $(if $(MAX_SDK),max) $(if $(LIBPD),$(BUILD)/libpd-host)
bench-programs: all $(BENCHES)

# The tests have a build of their own, with asserts. It is quicker to make without LTO, and with no
# debugging information but line numbers.
# make run-tests runs them on the build that users get.
CHECKED = $(BUILD)/checked
CHECKED_FLAGS = BUILD=$(CHECKED) ASSERTS=1 LTO_COMPILE= LTO_LINK= DEBUG_INFO=-g1

test:
	@scripts/install-needs build test
	+@$(SUBMAKE) $(CHECKED_FLAGS) run-tests

# For test_installed.
install-for-tests: all
	+@$(SUBMAKE) install DESTDIR= prefix="$(abspath $(BUILD))/installed" \
	    PDLIBDIR="$(abspath $(BUILD))/installed/lib/pd-externals" > /dev/null

run-tests: test-programs $(if $(filter %/test_installed,$(TESTS)),install-for-tests)
	@$(TEST_ENVIRONMENT) scripts/run-tests $(CORES) $(TESTS)

bench:
	@scripts/install-needs build test bench
	+@$(SUBMAKE) bench-programs
	@status=0; for bench in $(BENCHES); do \
	    case $$bench in *$(ONLY)*) $(TEST_ENVIRONMENT) $$bench || status=1;; esac; done; exit $$status

C_FILES := $(shell find common examples externals tools tests -name '*.[ch]')
STRICT = -Werror -Wpedantic -Wconversion -Wsign-conversion -Wdouble-promotion -Wshadow -Wcast-qual \
         -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wundef -Wformat=2 -Wno-format-nonliteral
LINT_FLAGS = $(LANGUAGE) $(INCLUDES) $(TEST_FLAGS) $(DEFINES) -UNDEBUG -DTG_ISA=baseline -DTG_ISA_LANES=4 \
             -DTG_SETUP=hrtfpar_tilde_setup -DTG_CLASS=tg_hrtfpar_class

$(BUILD)/lint/%.tidy: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	$(call show,TIDY)clang-tidy --quiet $< -- $(LINT_FLAGS) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

# These need headers that not every machine has.
WINDOWS_HEADERS = $(wildcard /usr/x86_64-w64-mingw32/include)
WINDOWS_FILES = $(filter %_windows.c,$(C_FILES))
TIDY_FILES = $(filter-out $(if $(MAX_SDK),,externals/max/% tests/max/%) $(if $(LIBPD),,tests/libpd/%) \
                 $(if $(WINDOWS_HEADERS),,$(WINDOWS_FILES)),$(filter %.c,$(C_FILES)))
$(BUILD)/lint/externals/max/%.tidy $(BUILD)/lint/tests/max/%.tidy: LINT_FLAGS += $(MAX_FLAGS)
$(BUILD)/lint/tests/libpd/%.tidy: LINT_FLAGS += -DPDINSTANCE -isystem "$(LIBPD)" -Iexternals/libpd
$(WINDOWS_FILES:%.c=$(BUILD)/lint/%.tidy): LINT_FLAGS = $(LANGUAGE) -I. -Icommon \
    --target=x86_64-w64-mingw32 -isystem $(WINDOWS_HEADERS)

lint-parts: $(patsubst %.c,$(BUILD)/lint/%.tidy,$(TIDY_FILES))

lint:
	@scripts/install-needs build test bench lint
	@clang-format --dry-run --Werror $(C_FILES)
	+@$(SUBMAKE) BUILD=$(BUILD)/strict CFLAGS="-O1 $(STRICT)" all $(if $(MAX_SDK),max)
	+@$(SUBMAKE) lint-parts

format:
	@clang-format -i $(C_FILES)

# The long checks, which make test only samples.
.PHONY: test-library sanitize soak fuzz

$(BUILD)/tests/bench/bench_peers: TEST_LIBS += -lopenal
ifeq ($(SYSTEM),linux)
$(BUILD)/tests/objects/test_audio_path: TEST_LIBS += \
    -Wl,--wrap=malloc,--wrap=posix_memalign,--wrap=free,--wrap=pthread_mutex_lock
endif

sanitized = SANITIZER_LIBRARY=$$($(CC) -print-file-name=lib$(1).so) PLAIN_PD="$(PD)" \
    LSAN_OPTIONS=print_suppressions=0:suppressions=\""$(abspath tests/support/leaks.supp)"\" \
    TSAN_OPTIONS=report_thread_leaks=0 \
    $(SUBMAKE) run-tests BUILD=$(BUILD)/$(1) ASSERTS=1 PD=scripts/pd-sanitized LTO_COMPILE= LTO_LINK= \
    CFLAGS="-O1 -g -fsanitize=$(2) -fno-sanitize-recover=all" \
    TEST_SOURCES="$(SANITIZED_TESTS)"
SANITIZED_TESTS = $(addprefix tests/,task/test_task_queue.c engine/test_calls.c objects/test_threads.c \
                  objects/test_inbox.c pd/test_libpd.c pd/test_queue.c pd/test_storm.c)
ADDRESS_AND_UNDEFINED = address,undefined,float-cast-overflow

# The kernels start no thread and share nothing, and watching them takes ten times as long.
sanitize:
	@scripts/install-needs build test
	+$(call sanitized,asan,$(ADDRESS_AND_UNDEFINED))
	+$(call sanitized,tsan,thread) KERNEL_FLAGS=-fno-sanitize=all

# The tests that need neither Pd nor the command, for a cross build: RUN names the emulator.
test-library: $(BUILD)/tests/dsp/test_kernels $(patsubst %.c,$(BUILD)/%,$(wildcard tests/geometry/test_*.c))
	@set -e; for program in $^; do $(RUN) $$program; done

HOURS = 24
soak:
	+@$(SUBMAKE) $(CHECKED_FLAGS) all $(CHECKED)/tests/objects/test_lasting
	HOURS=$(HOURS) BUILD="$(CHECKED)" $(CHECKED)/tests/objects/test_lasting

SECONDS = 600
fuzz:
	@scripts/install-needs build fuzz
	+@$(SUBMAKE) CC=clang BUILD=$(BUILD)/fuzz ASSERTS=1 KERNEL_FLAGS=-fno-sanitize=all $(BUILD)/fuzz/fuzz_parsers \
	    CFLAGS="-O1 -g -fsanitize=fuzzer-no-link,$(ADDRESS_AND_UNDEFINED) -fno-sanitize-recover=all"
	@mkdir -p $(BUILD)/fuzz/corpus
	$(BUILD)/fuzz/fuzz_parsers -max_total_time=$(SECONDS) -timeout=5 -max_len=8192 -rss_limit_mb=1024 \
	    -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus tests/files tests/cases tests/fuzz/seeds

$(BUILD)/fuzz_parsers: $(call objects_of,tests/fuzz/fuzz_parsers.c tests/support/parsers.c tests/support/osc_feed.c) $(LIBRARY)
	$(call show,LD)$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@
