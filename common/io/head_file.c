#include "io/head_file.h"

#include "io/file.h"
#include "io/sofa.h"
#include "io/table_file.h"

bool tg_head_file_read(tg_head_file *file, const char *path, tg_error *error)
{
    /* What is neither gets the error that suits its name. */
    const bool as_sofa = tg_is_sofa(path) || (tg_file_has_extension(path, ".sofa") &&
                                              !tg_file_starts_with(path, TG_TABLE_SIGNATURE));
    file->hrirs = as_sofa ? tg_sofa_read(path, error) : NULL;
    file->table = as_sofa ? NULL : tg_table_read(path, error);
    return file->hrirs || file->table;
}

bool tg_find_shipped(const char *tables_folder, const char *name, char *path)
{
    const char *extension = tg_file_has_extension(name, ".tragus") ? "" : ".tragus";
    return snprintf(path, TG_PATH_BYTES, "%s/%s%s", tables_folder, name, extension) <
               TG_PATH_BYTES &&
           tg_file_exists(path);
}

void tg_head_file_release(tg_head_file *file)
{
    tg_table_free(file->table);
    tg_hrirs_free(file->hrirs);
    *file = (tg_head_file){0};
}
