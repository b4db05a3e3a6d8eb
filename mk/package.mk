# make install, make uninstall (prefix=, PDLIBDIR=, DESTDIR=) and make libpd.

.PHONY: install install-library uninstall libpd

OBJCOPY ?= $(call binutil,objcopy)
FOR_LIBPD = $(BUILD)/libpd/libtragus-pd.a
STAGED = $(BUILD)/install
COMMON_OBJECTS = $(call objects_of,$(filter-out %/installed.c externals/%,$(LIBRARY_SOURCES))) \
                 $(foreach isa,$(ISAS),$(call kernels_for,$(isa)))

install: all install-library
	mkdir -p "$(DESTDIR)$(PDLIBDIR)" "$(DESTDIR)$(prefix)/bin"
	cp -R $(FOLDER) "$(DESTDIR)$(PDLIBDIR)"
	cp $(TOOL) "$(DESTDIR)$(prefix)/bin"

# $(call archive,LIBRARY,OBJECTS). On Linux it is one object with no names but those that begin with
# tragus_, and no data that ties it to one compiler.
ifeq ($(SYSTEM),linux)
archive = $(CC) $(NO_LTO) -r -nostdlib $(2) -o $(1:.a=.o) && \
    $(OBJCOPY) --wildcard --keep-global-symbol='tragus_*' -R '.gnu.lto_*' -R '.gnu.debuglto_*' $(1:.a=.o) && \
    $(AR) qcs $(1) $(1:.a=.o) && rm $(1:.a=.o)
else
archive = $(AR) qcs $(1) $(2)
endif

libpd: $(FOR_LIBPD)

$(FOR_LIBPD): $(call objects_of,externals/libpd/tragus_pd.c $(PD_SOURCES)) $(LIBRARY_OBJECTS)
	@rm -rf $(@D) && mkdir -p $(@D) && cp -R externals/libpd/tragus_pd.h tables $(@D)
	$(call show,AR)$(call archive,$@,$^)

# For test_libpd. LIBPD names a folder with libpd's shared library and its headers.
$(BUILD)/libpd-host: tests/libpd/host.c $(FOR_LIBPD)
	$(call show,LD)$(LINK) $(LANGUAGE) $(WARNINGS) -DPDINSTANCE -isystem "$(LIBPD)" -I$(BUILD)/libpd $^ \
	    -L"$(LIBPD)" -Wl,-rpath,"$(abspath $(LIBPD))" -lpd $(LIBS) -o $@

# The library knows where the tables are installed, so it is put together anew each time.
install-library: $(COMMON_OBJECTS)
	@rm -rf $(STAGED) && mkdir -p $(STAGED)
	$(call show,CC)$(COMPILE) -c common/io/installed.c -o $(STAGED)/installed.o
	@$(call archive,$(STAGED)/libtragus.a,$^ $(STAGED)/installed.o)
	mkdir -p "$(DESTDIR)$(prefix)/include" "$(DESTDIR)$(prefix)/lib/pkgconfig"
	cp common/tragus.h "$(DESTDIR)$(prefix)/include"
	cp $(STAGED)/libtragus.a "$(DESTDIR)$(prefix)/lib"
	@scripts/print-pkg-config "$(prefix)" "$(PDLIBDIR)/tragus/tables" $(VERSION) "$(LIBS)" \
	    > "$(DESTDIR)$(prefix)/lib/pkgconfig/tragus.pc"

# Only what install put there: a user may keep tables of their own in the folder.
uninstall:
	cd "$(DESTDIR)$(PDLIBDIR)/tragus" && rm -f $(patsubst $(FOLDER)/%,"%",$(EXTERNALS) $(HELPER) $(COPIES))
	find "$(DESTDIR)$(PDLIBDIR)/tragus" -depth -type d -empty -delete
	cd "$(DESTDIR)$(prefix)" && rm -f bin/tragus$(EXE) include/tragus.h lib/libtragus.a lib/pkgconfig/tragus.pc
