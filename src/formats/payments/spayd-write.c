#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"
#include "formats/payments/spayd.h"

#define MAX_AMOUNT_LENGTH 10

static void
append (GString *text, const char *key, const char *value)
{
  if (tolar_text_is_empty (value))
    return;
  g_string_append_printf (text, "*%s:", key);
  g_string_append_uri_escaped (text, value, " $/:,()'?!", FALSE);
}

/* The standard has two decimals, so a third must be zero. */
static gboolean
drop_third_decimal (char *amount, const char *currency)
{
  char *last = amount + strlen (amount) - 1;

  if (tolar_currency_get_decimals (currency) < 3)
    return TRUE;
  if (*last != '0')
    return FALSE;
  *last = '\0';
  return TRUE;
}

char *
tolar_spayd_write (const TolarOrder *order, GError **error)
{
  TolarAccountNumber number;
  g_autofree char *iban = tolar_account_number_read (order->to, &number)
                              ? tolar_account_number_to_iban (&number)
                              : g_strdup (order->to);
  g_autofree char *amount = order->amount.minor ? tolar_money_to_string (order->amount) : NULL;
  g_autofree char *name = tolar_text_cut (order->name, TOLAR_SPAYD_MAX_NAME),
                  *message = tolar_text_cut (order->message, TOLAR_SPAYD_MAX_MESSAGE);

  if (amount && !drop_third_decimal (amount, order->amount.currency))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("An amount in QR Platba has at most two decimals."));
  if (order->kind == TOLAR_ORDER_DIRECT_DEBIT || !tolar_iban_is_valid (iban) ||
      (amount && strlen (amount) > MAX_AMOUNT_LENGTH))
    return tolar_fail_null (
        error, TOLAR_ERROR_INVALID,
        _ ("QR Platba holds only a payment of less than ten million to an account with an IBAN."));

  GString *text = g_string_new ("SPD*1.0");
  g_string_append_printf (text, "*ACC:%s%s%s", iban, order->bic ? "+" : "",
                          tolar_text_or (order->bic, ""));
  append (text, "AM", amount);
  append (text, "CC", order->amount.currency);
  if (order->kind == TOLAR_ORDER_INSTANT) {
    append (text, "PT", "IP");
  } else if (order->date != TOLAR_DATE_NONE) {
    TolarIsoDate iso = tolar_date_to_iso (order->date);
    g_string_append_printf (text, "*DT:%.4s%.2s%.2s", iso.text, iso.text + 5, iso.text + 8);
  }
  append (text, "RN", name);
  append (text, "MSG", message);
  append (text, "X-VS", order->symbols.vs);
  append (text, "X-KS", order->symbols.ks);
  append (text, "X-SS", order->symbols.ss);
  return g_string_free (text, FALSE);
}

/* NULL if it fits. */
static char *
dup_shortened (const char *text, glong length)
{
  return text && g_utf8_strlen (text, -1) > length ? tolar_text_cut (text, length) : NULL;
}

char *
tolar_spayd_dup_warning (const char *name, const char *message)
{
  g_autofree char *short_name = dup_shortened (name, TOLAR_SPAYD_MAX_NAME);
  g_autofree char *short_message = dup_shortened (message, TOLAR_SPAYD_MAX_MESSAGE);

  if (short_name && short_message)
    return g_strdup_printf (_ ("The QR code cuts the name to “%s” and the message to “%s”."),
                            short_name, short_message);
  if (short_name)
    return g_strdup_printf (_ ("The QR code cuts the name to “%s”."), short_name);
  if (short_message)
    return g_strdup_printf (_ ("The QR code cuts the message to “%s”."), short_message);
  return NULL;
}
