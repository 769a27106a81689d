#pragma once

#include <glib.h>

/* Books two invented years of a household and of a small firm, up to today. A day always gets the
 * same entries. @n_extra card payments are spread over the main account, to try large histories. */
void demo_invent_history (int n_extra);
