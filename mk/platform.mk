# The compiler, the libraries and Pd's own conventions on each system.

TARGET := $(shell $(CC) -dumpmachine 2>/dev/null)

# A cross-compiler's tools carry its target in their names, but those of MSYS2 do not.
binutil = $(if $(shell command -v $(TARGET)-$(1) 2>/dev/null),$(TARGET)-$(1),$(1))

PKG_CONFIG ?= pkg-config
OTHER_FAMILY = windows
floatsize = 32
prefix = /usr/local

ISAS = baseline
ISA_FLAGS_baseline = -DTG_ISA_LANES=4
ISA_FLAGS_avx2 = -DTG_ISA_LANES=8 -mavx2 -mfma
ISA_FLAGS_avx512 = -DTG_ISA_LANES=16 -mavx512f -mavx512vl -mavx512dq -mfma
# GCC takes 32-bit NEON for unsafe, since it flushes denormals. The last flags take back all else.
ISA_FLAGS_neon = -DTG_ISA_LANES=4 -march=armv7-a -mfpu=neon-vfpv4 -funsafe-math-optimizations \
                 -fno-associative-math -fno-reciprocal-math -fsigned-zeros -ftrapping-math
# For the tests: sixteen lanes on any processor, so that AVX-512's logic runs everywhere.
ISA_FLAGS_wide = -DTG_ISA_LANES=16 -Wno-psabi -O1
ifneq ($(filter x86_64%,$(TARGET)),)
  ISAS += avx2 avx512
  CPU = amd64
else ifneq ($(filter aarch64% arm64%,$(TARGET)),)
  CPU = arm64
else ifneq ($(filter arm%-linux-gnueabihf,$(TARGET)),)
  ISAS += neon
  CPU = arm
  # Before ARMv7, atomic doubles are calls.
  SYSTEM_LIBS = -latomic
else
  CPU = $(firstword $(subst -, ,$(TARGET)))
endif

ifneq ($(findstring -apple-,$(TARGET)),)
  SYSTEM = darwin
  DEKEN_SYSTEM = Darwin
  PDDIR ?= $(lastword $(sort $(wildcard /Applications/Pd*.app/Contents/Resources)))
  PDLIBDIR ?= $(HOME)/Library/Pd
  PD := $(firstword $(wildcard $(PDDIR)/bin/pd) pd)
  EXTERNAL_FLAGS = -bundle -undefined dynamic_lookup
  # The padding is for the longer paths of a package's libraries.
  LINK_FLAGS = -Wl,-dead_strip -Wl,-dead_strip_dylibs -Wl,-headerpad_max_install_names
  CHECK_SYMBOLS = scripts/check-symbols $@ "$(PDINCLUDEDIR)"/*.h
  export MACOSX_DEPLOYMENT_TARGET ?= 11.0
  SINGLE_EXTENSION = pd_darwin
else ifneq ($(findstring mingw,$(TARGET)),)
  SYSTEM = windows
  DEKEN_SYSTEM = Windows
  OTHER_FAMILY = posix
  EXE = .exe
  AR := $(call binutil,ar)
  ifeq ($(OS),Windows_NT)
    PDDIR ?= $(subst \,/,$(or $(ProgramW6432),$(PROGRAMFILES)))/Pd
    PDLIBDIR ?= $(subst \,/,$(APPDATA))/Pd
    PD = $(PDDIR)/bin/pd.com
  else ifndef PKG_CONFIG_LIBDIR
    # pkg-config would answer with this machine's own libraries.
    LEAN ?= 1
  endif
  # Everything is linked in, so that no DLL has to come along.
  PKG_CONFIG_FLAGS = --static
  # Else the header of a libmysofa that is also a DLL, as in MSYS2, asks for the DLL. Its versions
  # differ in the name.
  STATIC_DEFINES = -DMYSOFA_STATIC -DMYSOFA_STATIC_DEFINE
  PROGRAM_FLAGS = -static -municode -Wl,--stack,8388608
  MANIFEST = $(BUILD)/obj/manifest.o
  # GCC cannot align the stack for wide vectors here, so every move is assembled as an unaligned one.
  ISA_FLAGS_avx2 += -Wa,-muse-unaligned-vector-move
  ISA_FLAGS_avx512 += -Wa,-muse-unaligned-vector-move
  LTO_COMPILE =
  LTO_LINK =
  EXTERNAL_FLAGS = -shared -static
  LINK_FLAGS = -Wl,--gc-sections
  PD_IMPORTS = $(BUILD)/libpd-imports.a
  SINGLE_EXTENSION = m_amd64
else
  SYSTEM = linux
  DEKEN_SYSTEM = Linux
  PDLIBDIR ?= $(prefix)/lib/pd-externals
  EXTERNAL_FLAGS = -shared -Wl,--exclude-libs,ALL
  LINK_FLAGS = -Wl,--gc-sections -Wl,--as-needed -Wl,--disable-new-dtags,-rpath,'$$ORIGIN/lib'
  SINGLE_EXTENSION = pd_linux
endif

PDINCLUDEDIR ?= $(if $(PDDIR),$(PDDIR)/src,$(firstword $(wildcard /usr/include/pd /usr/local/include/pd)))
extension = $(if $(filter 64,$(floatsize)),$(SYSTEM)-$(CPU)-64.$(if $(PD_IMPORTS),dll,so),$(SINGLE_EXTENSION))

# Qhull's static library has another name.
QHULL := $(if $(and $(PKG_CONFIG_FLAGS),$(shell $(PKG_CONFIG) --exists qhullstatic_r 2>/dev/null && echo yes)),qhullstatic_r,qhull_r)
PACKAGES = $(if $(LEAN),,libmysofa $(QHULL) sndfile)
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) $(PKG_CONFIG_FLAGS) --cflags $(PACKAGES) 2>/dev/null))
LIBS := $(shell $(PKG_CONFIG) $(PKG_CONFIG_FLAGS) --libs $(PACKAGES) 2>/dev/null) -lm $(SYSTEM_LIBS) $(if $(filter linux,$(SYSTEM)),-ldl)

DEBUG_INFO = -g
CFLAGS ?= -O2 $(DEBUG_INFO)
WARNINGS = -Wall -Wextra
# Fused multiply-add is wanted; -ffast-math is not, for it removes the tests for NaN.
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -ffp-contract=fast -fno-math-errno -pthread
INCLUDES = -I. -Icommon -Iexternals $(if $(PDINCLUDEDIR),-isystem "$(PDINCLUDEDIR)") $(PACKAGE_FLAGS)
# What users get has no asserts, which would take their patch down. The tests set ASSERTS=1.
DEFINES = $(if $(ASSERTS),,-DNDEBUG) -DPD_FLOATSIZE=$(floatsize) $(STATIC_DEFINES) \
          -DTG_INSTALLED_TABLES='"$(PDLIBDIR)/tragus/tables"'
COMPILE = $(CC) $(LANGUAGE) $(INCLUDES) $(DEFINES) $(WARNINGS) -fPIC -fvisibility=hidden \
          -ffunction-sections -fdata-sections -MMD -MP $(TUNING) $(LTO_COMPILE) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LINK_FLAGS) $(LDFLAGS)

CORES := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
SUBMAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(CORES))

# make V=1 shows the commands.
show = $(if $(V),,@echo "  $(1) $@" && )

# Moving a source passes through many small functions, and inlining them across files saves a tenth
# of the time. The objects stay fat, so that tests link quickly without it.
ifeq ($(findstring clang,$(shell $(CC) --version 2>/dev/null)),)
  LTO_COMPILE ?= -flto -ffat-lto-objects
  LTO_LINK ?= -flto=auto
  NO_LTO = -fno-lto
  # GCC clears and copies a chunk with string instructions, which take longer to start than to run.
  TUNING = $(if $(filter amd64,$(CPU)),-mstringop-strategy=libcall)
endif
