#pragma once

#include "cli/cli.h"
#include "services/payments/outbox.h"
#include "services/payments/review.h"

#define CLI_OPTION_STRICT                                                                          \
  {                                                                                                \
    "strict", NULL, N_ ("Do nothing if an order has a warning")                                    \
  }

TolarOrder *cli_get_order (Cli *cli, const char *id, GError **error);

/* The orders that the arguments name, each once. Without @error, one that does not exist is
 * reported and passed over. */
GPtrArray *cli_get_orders (Cli *cli, GError **error);

/* With @is_single, JSON shows the first order with no array around it. */
void cli_print_orders (Cli *cli, GPtrArray *orders, gboolean is_single);

/* The orders of a review, with their warnings. */
void cli_print_review (Cli *cli, GPtrArray *review);

/* Reviews the orders, and tells their warnings. With --strict, a warning is a failure. */
GPtrArray *cli_review (Cli *cli, GPtrArray *orders, TolarReviewFlags flags, GError **error);

/* Says nothing for a NULL @text. */
void cli_warn_of_order (const TolarOrder *order, const char *text);

/* Tells how many orders there are, and their sum in each currency. */
void cli_tell_totals (GPtrArray *orders);
