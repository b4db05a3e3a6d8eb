/* Folders and the search path. None of it is for the scheduler's thread. */
#include "stand_in.h"

#include <unistd.h>

/* The default folder is that of another patcher, and the only one on the search path. */
enum { EXTERNALS = 1, BESIDE_PATCH, DEFAULT };

char externals_path[MAX_PATH_CHARS], patch_path[MAX_PATH_CHARS];

/* The box lies in a subpatcher, which has no file. */
static t_object subpatcher, top_patcher;

t_max_err object_obex_lookup(void *x, t_symbol *key, t_object **val)
{
    REQUIRE(box_of(x) && key == gensym("#P"));
    *val = &subpatcher;
    return MAX_ERR_NONE;
}

t_object *jpatcher_get_parentpatcher(t_object *p)
{
    return p == &subpatcher ? &top_patcher : NULL;
}

t_symbol *jpatcher_get_filepath(t_object *p)
{
    return gensym(p == &top_patcher ? patch_path : "");
}

short class_getpath(t_class *x)
{
    REQUIRE(x);
    return EXTERNALS;
}

short path_getdefault(void)
{
    return DEFAULT;
}

short path_frompathname(const char *name, short *path, char *filename)
{
    REQUIRE(present_thread() == MAIN && strcmp(name, patch_path) == 0);
    *path = BESIDE_PATCH;
    snprintf(filename, MAX_FILENAME_CHARS, "%s", strrchr(name, '/') + 1);
    return 0;
}

/* The volume "Disk:" is the root. */
short path_nameconform(const char *src, char *dst, long style, long type)
{
    REQUIRE(style == PATH_STYLE_NATIVE && type == PATH_TYPE_BOOT);
    snprintf(dst, MAX_PATH_CHARS, "%s", strncmp(src, "Disk:", 5) == 0 ? src + 5 : src);
    return 0;
}

t_max_err path_toabsolutesystempath(const short in_path, const char *in_filename,
                                    char *out_filepath)
{
    REQUIRE(present_thread() == MAIN);
    const char *folder = in_path == EXTERNALS ? externals_path : patch_path;
    const int length =
        (int)(in_path == EXTERNALS || !*folder ? strlen(folder)
                                               : (size_t)(strrchr(folder, '/') - folder));
    return snprintf(out_filepath, MAX_PATH_CHARS, "%.*s%s%s%s", length, folder,
                    in_path == DEFAULT ? "/other" : "", *in_filename ? "/" : "",
                    in_filename) < MAX_PATH_CHARS
               ? MAX_ERR_NONE
               : MAX_ERR_GENERIC;
}

short locatefile_extended(char *name, short *outvol, t_fourcc *outtype,
                          const t_fourcc *filetypelist, short numtypes)
{
    REQUIRE(!filetypelist && numtypes == 0);
    char path[MAX_PATH_CHARS];
    *outvol = DEFAULT;
    *outtype = 0;
    return (short)(path_toabsolutesystempath(DEFAULT, name, path) != MAX_ERR_NONE ||
                   access(path, R_OK) != 0);
}
