#include "head/basis.h"

#include "base/memory.h"

#include <stdlib.h>

void tg_basis_free(tg_basis *basis)
{
    if (basis)
        tg_free(basis->details[0][0]);
    tg_free(basis);
}

bool tg_basis_direction(int point, tg_vec3 *direction)
{
    const int square = point / (TG_BASIS_SIDE * TG_BASIS_SIDE);
    const int x = point / TG_BASIS_SIDE % TG_BASIS_SIDE - TG_BASIS_STEPS;
    const int y = point % TG_BASIS_SIDE - TG_BASIS_STEPS;
    const int z = TG_BASIS_STEPS - abs(x) - abs(y);
    *direction = tg_direction_of((tg_vec3){x, y, square ? -z : z});
    return z >= 0;
}
