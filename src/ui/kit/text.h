#pragma once

#include <glib/gi18n.h>

#include "core/history/account.h"
#include "core/values/text.h"

/* Texts on their way into a widget. Each lasts until the main loop is next idle, and is for the
 * main thread only. */

/* Takes @text, which may be NULL. */
const char *ui_temp (char *text);
#define ui_format(...) ui_temp (g_strdup_printf (__VA_ARGS__))

/* These are NULL for what is unset. */
const char *ui_money (TolarMoney money);
const char *ui_signed (TolarMoney money);
const char *ui_date (TolarDate date);
const char *ui_time (gint64 time);
/* @format as for g_date_time_format(). */
const char *ui_date_as (TolarDate date, const char *format);
/* With its currency. */
const char *ui_account_name (const TolarAccount *account);
/* The first line of an error's message. */
const char *ui_summary (const char *message);

/* Those of the texts that are not empty, with dots between them. */
const char *ui_join_texts (const char *const *texts, gsize count);
#define ui_join(...)                                                                               \
  ui_join_texts ((const char *[]){ __VA_ARGS__ },                                                  \
                 sizeof ((const char *[]){ __VA_ARGS__ }) / sizeof (const char *))
