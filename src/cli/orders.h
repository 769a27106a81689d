#pragma once

#include "cli/cli.h"
#include "services/payments/outbox.h"

TolarOrder *cli_get_order (Cli *cli, const char *id, GError **error);

/* With @is_single, JSON shows the first order with no array around it. */
void cli_print_orders (Cli *cli, GPtrArray *orders, gboolean is_single);

/* Tells of likely duplicates and changed accounts among the drafts in @orders. */
void cli_warn_of_orders (Cli *cli, GPtrArray *orders);

/* Tells how many orders there are, and their sum in each currency. */
void cli_tell_totals (GPtrArray *orders);
