# make dist: packages for Deken in $(DIST), and for Max where MAX_SDK is given. Unless CC names a
# compiler, they are for every platform that has one here.

.PHONY: dist pack-all pack try-dist

DIST = $(BUILD)/dist

# Homebrew has a prefix for each processor.
PREFIX_arm64 = /opt/homebrew
PREFIX_x86_64 = /usr/local
MAC_ARCHS = arm64 x86_64
CROSS_TARGETS = x86_64-w64-mingw32 aarch64-linux-gnu arm-linux-gnueabihf

# A package has a build of its own, with no stray file and no path of its maker's.
PACKED_PDLIBDIR = $(if $(filter darwin,$(SYSTEM)),/Library/Pd,/usr/local/lib/pd-externals)
pack_in = $(SUBMAKE) pack DIST=$(DIST) BUILD=$(BUILD)/for-$(1) PDLIBDIR=$(PACKED_PDLIBDIR)

# $(call pack_for,NAME,COMPILER,PKG_CONFIG_LIBDIR). Without the libraries it is lean.
has_libraries = $(if $(LEAN),,$(shell PKG_CONFIG_LIBDIR=$(1) $(PKG_CONFIG) --exists libmysofa qhull_r sndfile && echo yes))
pack_for = PKG_CONFIG_LIBDIR=$(3) $(call pack_in,$(1)) CC="$(2)" $(if $(call has_libraries,$(3)),,LEAN=1)

# Homebrew keeps the files of the system's own libraries, such as zlib, apart.
mac_libdir = $(PREFIX_$(1))/lib/pkgconfig:$(lastword $(wildcard $(addsuffix /Library/Homebrew/os/mac/pkgconfig/*, \
    $(PREFIX_$(1)) $(PREFIX_$(1))/Homebrew)))
cross_libdir = /usr/lib/$(1)/pkgconfig:/usr/$(1)/lib/pkgconfig:/usr/share/pkgconfig
is_default_cc = $(filter default,$(origin CC))

# A universal package cannot be lean for one processor alone.
dist_archs = $(foreach a,$(MAC_ARCHS),$(if $(or $(LEAN),$(call has_libraries,$(call mac_libdir,$(a)))),$(a)))
dist_targets = $(foreach t,$(CROSS_TARGETS),$(if $(filter $(t),$(TARGET)),,$(if $(shell command -v $(t)-gcc 2>/dev/null),$(t))))

dist:
	@scripts/install-needs $(if $(LEAN),,$(if $(is_default_cc),build)) dist
	+@$(if $(is_default_cc),$(SUBMAKE) pack-all,$(call pack_in,$(TARGET)))

pack-all:
ifeq ($(SYSTEM),darwin)
	$(if $(strip $(dist_archs)),,$(error The libraries are in neither $(PREFIX_arm64) nor $(PREFIX_x86_64); give PREFIX_arm64= or PREFIX_x86_64=))
	+@$(foreach a,$(dist_archs),$(call pack_for,$(a),$(CC) -arch $(a),$(call mac_libdir,$(a))) &&) true
	@scripts/join-packages $(DIST)
else
	+@$(call pack_in,$(TARGET))
	+@$(foreach t,$(dist_targets),$(call pack_for,$(t),$(t)-gcc,$(call cross_libdir,$(t))) &&) true
endif

LABEL = $(VERSION)$(if $(LEAN),-lean)
FOUND_KEMAR = $(firstword $(wildcard $(addsuffix /share/libmysofa/default.sofa, \
    $(shell $(PKG_CONFIG) --variable=prefix libmysofa) /usr /usr/local $(MINGW_PREFIX))))
KEMAR = $(if $(LEAN),,$(or $(FOUND_KEMAR),$(error libmysofa's default.sofa is not installed; give its path as KEMAR=)))

# Windows has no fixed place for that file, so there it goes into the folder as into a package.
ifneq ($(and $(filter Windows_NT,$(OS)),$(HELPER),$(FOUND_KEMAR)),)
COPIES += $(FOLDER)/share/libmysofa/default.sofa
all: $(FOLDER)/share/libmysofa/default.sofa
$(FOLDER)/share/libmysofa/default.sofa: $(FOUND_KEMAR)
	@mkdir -p $(@D) && cp $< $@
endif

PACK = SYSTEM=$(SYSTEM) LEAN=$(LEAN) CC="$(CC)" LIBS="$(LDFLAGS) $(LIBS)" STRIP=$(call binutil,strip) \
    OBJDUMP=$(call binutil,objdump) KEMAR="$(KEMAR)" MAX_SDK="$(MAX_SDK)" scripts/make-package

pack: all
	@$(PACK) pd $(BUILD) "$(DIST)/tragus[v$(LABEL)]($(DEKEN_SYSTEM)-$(CPU)-$(floatsize))(Sources).dek"
ifneq ($(and $(MAX_SDK),$(filter-out linux,$(SYSTEM))),)
	+@$(SUBMAKE) max
	@$(PACK) max $(BUILD) "$(DIST)/tragus-$(LABEL)-Max-$(DEKEN_SYSTEM)-$(CPU).zip"
endif

# Tries this platform's package as a user gets it.
try-dist:
	@scripts/try-package "$$(ls $(DIST)/tragus?v$(VERSION)?\(*$(DEKEN_SYSTEM)-$(CPU)-*.dek)" "$(PD)"
