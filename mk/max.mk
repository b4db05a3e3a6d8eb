# make max MAX_SDK=folder: a Max package in $(BUILD)/max/tragus, from the headers of max-sdk-base.
# On Linux, where there is no Max, it is for the stand-in host of tests/max.

C74 = $(MAX_SDK)/c74support
MAX_FLAGS = -isystem "$(C74)/max-includes" -isystem "$(C74)/msp-includes"
MAX_FOLDER = $(BUILD)/max/tragus
MAX_SOURCES := $(filter-out %/setup.c,$(wildcard externals/max/*.c))
MAX_EXTERNAL_FLAGS = $(EXTERNAL_FLAGS)

ifeq ($(SYSTEM),windows)
  MAX_FLAGS += -DWIN_VERSION -DMAXAPI_USE_MSCRT
  MAX_LIBS = "$(C74)/max-includes/x64/MaxAPI.lib" "$(C74)/msp-includes/x64/MaxAudio.lib"
  max_binary = $(MAX_FOLDER)/externals/$(1).mxe64
else ifeq ($(SYSTEM),darwin)
  MAX_FLAGS += -DMAC_VERSION
  # The SDK lists what Max itself has, so the linker refuses any other undefined symbol.
  MAX_EXTERNAL_FLAGS = -bundle @"$(C74)/max-includes/c74_linker_flags.txt"
  MAX_LIBS = "$(C74)/msp-includes/MaxAudioAPI.framework/Versions/A/MaxAudioAPI"
  max_binary = $(MAX_FOLDER)/externals/$(1).mxo/Contents/MacOS/$(1)
else
  STAND_IN = $(BUILD)/max/stand_in
  max_binary = $(MAX_FOLDER)/externals/$(1).so
endif

.PHONY: max max-parts max-reference

max:
	@test -f "$(C74)/max-includes/ext.h" || { echo "MAX_SDK must name a copy of max-sdk-base, as in make max MAX_SDK=../max-sdk-base" >&2; exit 1; }
	+@$(SUBMAKE) max-parts
	@cp -R max-package/. tables LICENSE $(MAX_FOLDER)

max-parts: $(foreach name,$(OBJECTS),$(call max_binary,$(name))) $(STAND_IN) \
           $(HELPER:$(FOLDER)/%=$(MAX_FOLDER)/support/%)

$(MAX_FOLDER)/support/%: $(FOLDER)/%
	@mkdir -p $(@D) && cp $< $@

$(BUILD)/obj/externals/max/%.o $(BUILD)/obj/max-setup/%.o: INCLUDES += $(MAX_FLAGS)

$(BUILD)/obj/max-setup/%.o: externals/max/setup.c
	@mkdir -p $(@D)
	$(call show,CC)$(COMPILE) -DTG_CLASS=$(call class_of,$*) -c $< -o $@

define MAX_RULE
$$(call max_binary,$(1)): $$(BUILD)/obj/max-setup/$(1).o $$(call objects_of,$$(MAX_SOURCES)) $$(LIBRARY)
	@mkdir -p $$(@D)
	$$(call show,LD)$$(LINK) $$(LTO_LINK) $$(MAX_EXTERNAL_FLAGS) $$^ $$(LIBS) $$(MAX_LIBS) -o $$@
ifeq ($$(SYSTEM),darwin)
	@sed 's/NAME/$(1)/; s/VERSION/$(VERSION)/; s/IDENTIFIER/$(subst ~,,$(1))/' externals/max/Info.plist > $$(@D)/../Info.plist
	@printf 'iLaX????' > $$(@D)/../PkgInfo
	@codesign --force --sign - $$@
endif
endef
$(foreach name,$(OBJECTS),$(eval $(call MAX_RULE,$(name))))

$(BUILD)/max/stand_in: $(wildcard tests/max/*)
	@mkdir -p $(@D)
	$(call show,LD)$(CC) $(LANGUAGE) $(WARNINGS) $(CFLAGS) $(MAX_FLAGS) -rdynamic $(filter %.c,$^) -lm -ldl -o $@

# The pages are kept in the tree, for a cross-build cannot run the program that writes them.
max-reference: $(BUILD)/max-reference
	@for name in $(OBJECTS); do $< $$name > max-package/docs/refpages/$$name.maxref.xml || exit 1; done

$(BUILD)/max-reference: $(call objects_of,tools/reference/main.c) $(LIBRARY)
	$(call show,LD)$(LINK) $(NO_LTO) $^ $(LIBS) -o $@
