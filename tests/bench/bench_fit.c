/* The time and memory that fitting takes. */
#include "support/speed.h"

int main(void)
{
    const outcome fit =
        TRAGUS("fit", kemar_sofa_path(), "-o", scratch_path("kemar.tragus"), "--threads", "2");
    bool ok = print_result("Fitting KEMAR on two cores", fit.wall_s, "s", "<=", 5.0);
    ok &= print_result("Its peak memory", fit.peak_mb, "MB", "<=", 200.0);
    remove_scratch(NULL);
    return ok && fit.status == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
