# make          build/tragus/, a Pd library folder, and build/bin/tragus
# make demo     installs what is missing, builds, and has Pd render build/demo.wav
# make test     likewise, and runs the tests; DATA=folder adds those on public data, PD= picks a Pd
# make bench    speed and memory        make lint    format, clang-tidy and strict warnings
# make install, uninstall, dist, try-dist, max, libpd, sanitize, soak, fuzz: see docs/building.md

VERSION := $(shell sed -n 's/.*TG_VERSION "\(.*\)"/\1/p' common/base/version.h)
BUILD = build
PD = pd

MAKEFLAGS += --no-builtin-rules

include mk/platform.mk

OBJECTS = tragus~ hrtfpar~ hrtfconv~ ism~ hpeq~ hrtffit hrtfpick hrtfambi~ tragus-osc
PD_OBJECTS = $(OBJECTS) tragus-view tragus-ears

# Of two files that end in _posix.c and _windows.c, a build takes one.
sources_in = $(filter-out %_$(OTHER_FAMILY).c,$(wildcard $(1)))

SIMD_SOURCES := $(wildcard common/dsp/simd/*.c)
NEED_PACKAGES = $(addprefix common/,fit/hull.c io/sound_file.c \
                task/child_%.c task/pipe%.c task/process.c $(addprefix sofa/,contents.c dataset_%.c measurements.c netcdf.c \
                reader.c send.c spectra.c write.c))
LIBRARY_SOURCES := $(filter-out $(if $(LEAN),$(NEED_PACKAGES),common/lean/%),$(call sources_in,common/*/*.c externals/objects/*.c))
PD_SOURCES := $(filter-out %/setup.c,$(wildcard externals/pd/*.c))
TOOL_SOURCES := $(wildcard tools/*.c)

objects_of = $(1:%.c=$(BUILD)/obj/%.o)
kernels_for = $(SIMD_SOURCES:common/dsp/simd/%.c=$(BUILD)/obj/simd/%-$(1).o)
class_of = tg_$(subst tragus-,,$(subst ~,,$(1)))_class
# Pd writes a hyphen in hexadecimal, and then puts "setup" first.
setup_of = $(if $(findstring -,$(1)),setup_$(subst -,0x2d,$(1)),$(subst ~,_tilde,$(1))_setup)

LIBRARY = $(BUILD)/libtragus.a
TOOL = $(BUILD)/bin/tragus$(EXE)
FOLDER = $(BUILD)/tragus
HELPER = $(if $(LEAN),,$(FOLDER)/tragus-sofa$(EXE))
EXTERNALS = $(PD_OBJECTS:%=$(FOLDER)/%.$(extension))
COPIES = $(patsubst help-patches/%,$(FOLDER)/%,$(wildcard help-patches/*.* help-patches/*/*.*)) \
         $(addprefix $(FOLDER)/,$(wildcard tables/*) LICENSE)

.PHONY: all clean demo run-demo pictures FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(EXTERNALS) $(HELPER) $(COPIES) $(if $(LEAN),,$(TOOL))

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(call show,CC)$(COMPILE) -c $< -o $@

define KERNEL_RULE
$$(BUILD)/obj/simd/%-$(1).o: common/dsp/simd/%.c
	@mkdir -p $$(@D)
	$$(call show,CC)$$(COMPILE) -DTG_ISA=$(1) $$(ISA_FLAGS_$(1)) $$(NO_LTO) $$(KERNEL_FLAGS) -c $$< -o $$@
endef
$(foreach isa,$(ISAS) wide,$(eval $(call KERNEL_RULE,$(isa))))

LIBRARY_OBJECTS = $(call objects_of,$(LIBRARY_SOURCES)) $(foreach isa,$(ISAS),$(call kernels_for,$(isa)))

# With and without LEAN it has other members, which may all be older than it.
LEAN_STAMP := $(BUILD)/lean-is-$(if $(LEAN),on,off)
$(LEAN_STAMP): $(if $(wildcard $(LEAN_STAMP)),,FORCE)
	@mkdir -p $(@D) && rm -f $(BUILD)/lean-is-* && touch $@

$(LIBRARY): $(LIBRARY_OBJECTS) $(LEAN_STAMP)
	@rm -f $@
	$(call show,AR)$(AR) qcs $@ $(LIBRARY_OBJECTS)

START = $(call objects_of,$(call sources_in,tools/start/*.c)) $(MANIFEST)

$(TOOL): $(call objects_of,$(TOOL_SOURCES))
$(FOLDER)/tragus-sofa$(EXE): $(call objects_of,$(call sources_in,tools/helper/*.c))
$(TOOL) $(FOLDER)/tragus-sofa$(EXE): $(START) $(LIBRARY)
	@mkdir -p $(@D)
	$(call show,LD)$(LINK) $(NO_LTO) $(PROGRAM_FLAGS) $(filter %.o,$^) $(LIBRARY) $(LIBS) -o $@

# Resource 1 of the type 24 is a program's manifest.
$(BUILD)/obj/manifest.o: tools/start/utf8.manifest
	@mkdir -p $(@D)
	$(call show,RC)echo '1 24 "$<"' | $(call binutil,windres) -O coff -o $@

$(BUILD)/obj/setup/%.o: externals/pd/setup.c
	@mkdir -p $(@D)
	$(call show,CC)$(COMPILE) -DTG_SETUP=$(call setup_of,$*) -DTG_CLASS=$(call class_of,$*) -c $< -o $@

$(FOLDER)/%.$(extension): $(BUILD)/obj/setup/%.o $(call objects_of,$(PD_SOURCES)) $(LIBRARY) $(PD_IMPORTS)
	@mkdir -p $(@D)
	$(call show,LD)$(LINK) $(LTO_LINK) $(EXTERNAL_FLAGS) $^ $(LIBS) -o $@
	@$(CHECK_SYMBOLS)

# On Windows an external must name what it takes from Pd. The list is made from its own references.
$(BUILD)/libpd-imports.a: $(call objects_of,$(PD_SOURCES)) $(BUILD)/obj/setup/tragus~.o
	@{ echo EXPORTS; $(call binutil,nm) -u $^ | sed -n 's/.*__imp_\([a-z].*\)/\1/p' | sort -u; } > $@.def
	$(call show,AR)$(call binutil,dlltool) -d $@.def -D $(if $(filter 64,$(floatsize)),pd64,pd).dll -l $@

$(FOLDER)/%: help-patches/%
	@mkdir -p $(@D) && cp $< $@

$(FOLDER)/%: %
	@mkdir -p $(@D) && cp $< $@

# A second make finds what was installed.
demo:
	@scripts/install-needs build
	+@$(SUBMAKE) run-demo

run-demo: all
	@scripts/demo "$(BUILD)" "$(PD)"

pictures:
	@scripts/install-needs build pictures
	+@$(SUBMAKE) all
	@xvfb-run -a -s "-screen 0 1280x900x24" scripts/take-pictures $(FOLDER) docs/pictures "$(PD)"

clean:
	rm -rf $(BUILD)

include mk/checks.mk mk/package.mk mk/dist.mk mk/max.mk
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
