/* Finding a head's basis, as part of making it ready for a rate. */
#ifndef TG_PREPARE_BASIS_H
#define TG_PREPARE_BASIS_H

#include "head/basis.h"
#include "task/work.h"

/* The head must outlive the basis. */
tg_basis *tg_basis_of(const tg_head *head, const tg_work *work, tg_error *error);

#endif
