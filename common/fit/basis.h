/* Finding a head's basis, as part of making it ready for a rate. */
#ifndef TG_FIT_BASIS_H
#define TG_FIT_BASIS_H

#include "base/work.h"
#include "head/basis.h"

/* The head must outlive the basis. */
tg_basis *tg_basis_of(const tg_head *head, const tg_work *work, tg_error *error);

#endif
