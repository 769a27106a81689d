#pragma once

/* Flat JSON objects, written straight into a text: a million rows need no tree. */

#include "core/history/transaction.h"

/* Each adds a member to the object that @json ends in. What is absent or empty is null. */
void tolar_record_text (GString *json, const char *name, const char *text);
void tolar_record_texts (GString *json, const char *name, GPtrArray *texts);
void tolar_record_id (GString *json, const char *name, gint64 id);
void tolar_record_date (GString *json, const char *name, TolarDate date);
void tolar_record_time (GString *json, const char *name, gint64 time);
void tolar_record_money (GString *json, const char *name, TolarMoney money);
void tolar_record_flag (GString *json, const char *name, gboolean flag);
void tolar_record_count (GString *json, const char *name, gint64 count);
void tolar_record_symbols (GString *json, const TolarSymbols *symbols);

/* Adds a member, or with a NULL @name an element, that starts with @opening, such as "{". */
void tolar_record_open (GString *json, const char *name, const char *opening);

/* The members of a transaction, as the command line and exports show it. */
void tolar_record_transaction (GString *json, const TolarTransaction *transaction);
