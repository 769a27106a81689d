#include "core/history/transaction.h"

#include "core/values/text.h"

void
tolar_transaction_free (TolarTransaction *transaction)
{
  if (transaction == NULL)
    return;
  g_free (transaction->code);
  g_free (transaction->counterparty_name);
  g_free (transaction->counterparty_account);
  g_free (transaction->counterparty_bic);
  g_free (transaction->message);
  g_free (transaction->description);
  g_free (transaction->exchange_rate);
  g_free (transaction->reference);
  g_free (transaction->raw);
  g_free (transaction->note);
  g_free (transaction->merchant);
  g_free (transaction->category);
  g_clear_pointer (&transaction->parts, g_array_unref);
  g_free (transaction);
}

GPtrArray *
tolar_transaction_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) tolar_transaction_free);
}

void
tolar_transaction_inherit (TolarTransaction *transaction, const TolarTransaction *other)
{
  g_autofree char *own = transaction->note;

  transaction->note = own && other->note && !g_str_equal (own, other->note)
                          ? g_strjoin (" · ", other->note, own, NULL)
                          : g_strdup (own ? own : other->note);
  if (other->is_category_chosen) {
    transaction->category_id = other->category_id;
    transaction->is_category_chosen = TRUE;
  }
  if (transaction->partner_id == 0) {
    transaction->partner_id = other->partner_id;
    transaction->is_partner_chosen = other->is_partner_chosen;
  }
  transaction->is_no_transfer |= other->is_no_transfer;
}

static void
fill_blank (char **field, const char *text)
{
  if (*field == NULL)
    *field = g_strdup (text);
}

static void
fill_blanks (TolarTransaction *transaction, const TolarTransaction *other)
{
  fill_blank (&transaction->code, other->code);
  fill_blank (&transaction->counterparty_name, other->counterparty_name);
  fill_blank (&transaction->counterparty_account, other->counterparty_account);
  fill_blank (&transaction->counterparty_bic, other->counterparty_bic);
  fill_blank (&transaction->message, other->message);
  fill_blank (&transaction->description, other->description);
  fill_blank (&transaction->exchange_rate, other->exchange_rate);
  if (tolar_symbols_are_empty (&transaction->symbols))
    transaction->symbols = other->symbols;
  if (transaction->value_date == TOLAR_DATE_NONE)
    transaction->value_date = other->value_date;
  if (transaction->kind == TOLAR_KIND_OTHER)
    transaction->kind = other->kind;
  if (!tolar_money_is_set (transaction->original_amount))
    transaction->original_amount = other->original_amount;
  if (transaction->mcc == 0)
    transaction->mcc = other->mcc;
  transaction->is_reversal |= other->is_reversal;
}

void
tolar_transaction_merge (TolarTransaction *transaction, GPtrArray *versions)
{
  g_return_if_fail (versions->len > 0);

  const TolarTransaction *best = versions->pdata[0];
  char **texts[] = { &transaction->code,
                     &transaction->counterparty_name,
                     &transaction->counterparty_account,
                     &transaction->counterparty_bic,
                     &transaction->message,
                     &transaction->description,
                     &transaction->exchange_rate };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_clear_pointer (texts[i], g_free);
  transaction->date = best->date;
  transaction->value_date = best->value_date;
  transaction->amount = best->amount;
  transaction->status = best->status;
  transaction->kind = best->kind;
  transaction->symbols = best->symbols;
  transaction->original_amount = best->original_amount;
  transaction->is_reversal = best->is_reversal;
  transaction->mcc = best->mcc;
  /* A hold's details may be outdated, and not every order of imports sees it. */
  for (guint i = 0; i < versions->len; i++)
    if (((TolarTransaction *) versions->pdata[i])->status == best->status)
      fill_blanks (transaction, versions->pdata[i]);
}

void
tolar_transaction_set_parts (TolarTransaction *transaction, GArray *split_off)
{
  TolarPart rest = { transaction->category_id, g_intern_string (transaction->category),
                     transaction->amount.minor };

  g_return_if_fail (transaction->parts == NULL);
  transaction->parts = g_array_new (FALSE, FALSE, sizeof (TolarPart));
  for (guint i = 0; i < split_off->len; i++) {
    TolarPart part = g_array_index (split_off, TolarPart, i);

    if (part.category_id != rest.category_id) {
      g_array_append_val (transaction->parts, part);
      rest.minor -= part.minor;
    }
  }
  if (rest.minor != 0)
    g_array_prepend_val (transaction->parts, rest);
}

guint
tolar_transaction_count_parts (const TolarTransaction *transaction)
{
  return transaction->parts ? transaction->parts->len : 1;
}

TolarPart
tolar_transaction_get_part (const TolarTransaction *transaction, guint index)
{
  if (transaction->parts != NULL)
    return g_array_index (transaction->parts, TolarPart, index);
  return (TolarPart){ transaction->category_id, transaction->category, transaction->amount.minor };
}

const char *
tolar_transaction_get_payee (const TolarTransaction *transaction)
{
  return tolar_text_or (transaction->merchant, tolar_text_or (transaction->counterparty_name,
                                                              transaction->counterparty_account));
}

const char *
tolar_transaction_get_title (const TolarTransaction *transaction)
{
  const char *choices[] = { transaction->merchant, transaction->counterparty_name,
                            transaction->message, transaction->counterparty_account,
                            transaction->description };

  for (gsize i = 0; i < G_N_ELEMENTS (choices); i++)
    if (choices[i] != NULL)
      return choices[i];
  return tolar_transaction_get_kind_label (transaction);
}

const char *
tolar_transaction_get_kind_label (const TolarTransaction *transaction)
{
  return tolar_text_or (tolar_cba_code_get_label (transaction->code),
                        tolar_kind_get_label (transaction->kind));
}

char *
tolar_transaction_dup_search_text (const TolarTransaction *transaction)
{
  g_autofree char *amount = tolar_money_to_string (transaction->amount);
  g_autoptr (GString) text = g_string_append (g_string_sized_new (200), amount);
  const char *parts[] = { transaction->counterparty_name, transaction->counterparty_account,
                          transaction->symbols.vs,        transaction->symbols.ks,
                          transaction->symbols.ss,        transaction->message,
                          transaction->description,       transaction->note };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++) {
    if (!tolar_text_is_empty (parts[i]))
      g_string_append (g_string_append_c (text, '\n'), parts[i]);
  }
  /* With these, every letter starts a trigram. */
  return tolar_text_fold (g_string_append (text, "\n\n")->str);
}

/* FNV-1a, with the final NUL. */
static guint64
hash_text (guint64 hash, const char *text)
{
  do
    hash = (hash ^ (guchar) *text) * G_GUINT64_CONSTANT (0x100000001b3);
  while (*text++);
  return hash;
}

gint64
tolar_transaction_hash (const TolarTransaction *transaction)
{
  char numbers[64];
  const char *parts[] = { numbers,
                          transaction->counterparty_name,
                          transaction->counterparty_account,
                          transaction->symbols.vs,
                          transaction->symbols.ks,
                          transaction->symbols.ss,
                          transaction->message,
                          transaction->description };
  guint64 hash = G_GUINT64_CONSTANT (0xcbf29ce484222325);

  g_snprintf (numbers, sizeof numbers, "%d %d %d %" G_GINT64_FORMAT, transaction->status,
              transaction->date, transaction->value_date, transaction->amount.minor);
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    hash = hash_text (hash, tolar_text_or (parts[i], ""));
  return (gint64) (hash >> 1 | 1);
}

const char *
tolar_status_get_id (TolarStatus status)
{
  return status == TOLAR_STATUS_BOOKED ? "booked" : "pending";
}
