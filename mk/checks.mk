# Tests, benchmarks and lint.

TEST_PACKAGES = cmocka netcdf
TEST_FLAGS := -Itests $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(TEST_PACKAGES) 2>/dev/null))
TEST_LIBS := $(shell $(PKG_CONFIG) --libs $(TEST_PACKAGES) 2>/dev/null)

SUPPORT = $(BUILD)/libsupport.a
TEST_SOURCES := $(wildcard tests/*/test_*.c)
# make test ONLY=word runs the programs with that word in their path.
TESTS = $(foreach t,$(TEST_SOURCES:%.c=$(BUILD)/%),$(if $(findstring $(ONLY)-,-)$(findstring $(ONLY),$(t)),$(t)))
BENCHES = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/bench_*.c))
TEST_ENVIRONMENT = BUILD="$(BUILD)" DATA="$(DATA)" PD="$(PD)"

.PHONY: test test-programs bench bench-programs lint lint-parts format

$(BUILD)/obj/tests/%.o: INCLUDES += $(TEST_FLAGS)

$(SUPPORT): $(call objects_of,$(wildcard tests/support/*.c)) $(call kernels_for,wide)
	@rm -f $@
	$(call show,AR)$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(call show,LD)$(LINK) $(NO_LTO) $^ $(LIBS) $(TEST_LIBS) -ldl -o $@

test-programs: all $(TESTS)
bench-programs: all $(BENCHES)

test:
	@scripts/install-needs build test
	@$(SUBMAKE) test-programs
	@$(TEST_ENVIRONMENT) scripts/run-tests $(CORES) $(TESTS)

bench:
	@scripts/install-needs build test bench
	@$(SUBMAKE) bench-programs
	@set -e; for bench in $(BENCHES); do case $$bench in *$(ONLY)*) $(TEST_ENVIRONMENT) $$bench;; esac; done

C_FILES := $(shell find common externals tools tests -name '*.[ch]')
STRICT = -Werror -Wpedantic -Wconversion -Wsign-conversion -Wdouble-promotion -Wshadow -Wcast-qual \
         -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wundef -Wformat=2 -Wno-format-nonliteral
LINT_FLAGS = $(LANGUAGE) $(INCLUDES) $(TEST_FLAGS) $(DEFINES) -DTG_ISA=baseline -DTG_ISA_LANES=4 \
             -DTG_SETUP=hrtfpar_tilde_setup -DTG_CLASS=tg_hrtfpar_class

$(BUILD)/lint/%.tidy: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	$(call show,TIDY)clang-tidy --quiet $< -- $(LINT_FLAGS) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

lint-parts: $(patsubst %.c,$(BUILD)/lint/%.tidy,$(filter %.c,$(C_FILES)))

lint:
	@scripts/install-needs build test bench lint
	clang-format --dry-run --Werror $(C_FILES)
	@$(SUBMAKE) BUILD=$(BUILD)/strict CFLAGS="-O1 $(STRICT)" all
	@$(SUBMAKE) lint-parts

format:
	@clang-format -i $(C_FILES)
