# make install, make uninstall (prefix=, PDLIBDIR=, DESTDIR=) and make dist.

.PHONY: install uninstall dist

install: all
	mkdir -p "$(DESTDIR)$(PDLIBDIR)" "$(DESTDIR)$(prefix)/bin"
	cp -R $(FOLDER) "$(DESTDIR)$(PDLIBDIR)"
	cp $(TOOL) "$(DESTDIR)$(prefix)/bin"

# Only what install put there: a user may keep tables of their own in the folder.
uninstall:
	cd "$(DESTDIR)$(PDLIBDIR)/tragus" && rm -f $(patsubst $(FOLDER)/%,"%",$(EXTERNALS) $(COPIES))
	find "$(DESTDIR)$(PDLIBDIR)/tragus" -depth -type d -empty -delete
	rm -f "$(DESTDIR)$(prefix)/bin/tragus"

dist:
	@scripts/install-needs $(if $(LEAN),,build) dist
	+@$(SUBMAKE) all
	@scripts/make-package "$(BUILD)" "tragus[v$(VERSION)]($(DEKEN_SYSTEM)-$(CPU)-$(floatsize))(Sources).dek" $(SYSTEM)
