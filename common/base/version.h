/* The build reads it from here. CHANGELOG.md, tragus-meta.pd and package-info.json repeat it. */
#ifndef TG_BASE_VERSION_H
#define TG_BASE_VERSION_H

#define TG_VERSION "0.2.0"

#endif
