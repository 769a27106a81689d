#include "core/payments/order-fields.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/values/account-number.h"
#include "core/values/calendar.h"
#include "core/values/iso-codes.h"
#include "core/values/text.h"

#define MAX_DAYS_AHEAD 365
/* Eleven digits of crowns, the most that PPF's batch files hold. */
#define MAX_MINOR G_GINT64_CONSTANT (9999999999999)

gboolean
tolar_order_kind_has_field (TolarOrderKind kind, TolarOrderField field)
{
  switch (field) {
  case TOLAR_ORDER_FIELD_BIC:
  case TOLAR_ORDER_FIELD_ADDRESS:
  case TOLAR_ORDER_FIELD_STREET:
  case TOLAR_ORDER_FIELD_POSTCODE:
  case TOLAR_ORDER_FIELD_TOWN:
  case TOLAR_ORDER_FIELD_COUNTRY:
    return tolar_order_kind_is_cross_border (kind);
  case TOLAR_ORDER_FIELD_CURRENCY:
    return kind == TOLAR_ORDER_FOREIGN;
  case TOLAR_ORDER_FIELD_DATE:
    return kind != TOLAR_ORDER_INSTANT;
  default:
    return TRUE;
  }
}

const char *
tolar_order_field_get_label (TolarOrderField field, TolarOrderKind kind)
{
  static const char *const labels[TOLAR_N_ORDER_FIELDS] = {
    [TOLAR_ORDER_FIELD_NONE] = N_ ("Order"),
    [TOLAR_ORDER_FIELD_TO] = N_ ("Payee’s account"),
    [TOLAR_ORDER_FIELD_NAME] = N_ ("Payee’s name"),
    [TOLAR_ORDER_FIELD_BIC] = N_ ("BIC"),
    [TOLAR_ORDER_FIELD_ADDRESS] = N_ ("Payee’s address"),
    [TOLAR_ORDER_FIELD_CURRENCY] = N_ ("Currency"),
    [TOLAR_ORDER_FIELD_AMOUNT] = N_ ("Amount"),
    [TOLAR_ORDER_FIELD_DATE] = N_ ("Due date"),
    [TOLAR_ORDER_FIELD_VS] = N_ ("Variable symbol"),
    [TOLAR_ORDER_FIELD_KS] = N_ ("Constant symbol"),
    [TOLAR_ORDER_FIELD_SS] = N_ ("Specific symbol"),
    [TOLAR_ORDER_FIELD_MESSAGE] = N_ ("Message"),
    [TOLAR_ORDER_FIELD_STREET] = N_ ("Street"),
    [TOLAR_ORDER_FIELD_POSTCODE] = N_ ("Postcode"),
    [TOLAR_ORDER_FIELD_TOWN] = N_ ("Town"),
    [TOLAR_ORDER_FIELD_COUNTRY] = N_ ("Country"),
  };

  if (field == TOLAR_ORDER_FIELD_PAYER)
    return _ ("From account");
  if (kind == TOLAR_ORDER_DIRECT_DEBIT && field == TOLAR_ORDER_FIELD_TO)
    return _ ("Payer’s account");
  if (kind == TOLAR_ORDER_DIRECT_DEBIT && field == TOLAR_ORDER_FIELD_NAME)
    return _ ("Payer’s name");
  return _ (labels[field]);
}

static char *
parse_foreign_account (TolarOrderKind kind, const char *text, GError **error)
{
  g_autofree char *compact = tolar_iban_normalize (text);
  TolarAccountNumber domestic;

  if (strchr (compact, '/'))
    return tolar_account_number_parse (text, &domestic, error)
               ? tolar_account_number_to_iban (&domestic)
               : NULL;
  if (!tolar_account_number_check_spaces (text, error))
    return NULL;
  /* Much of the world has no IBAN, and its account numbers cannot be checked. */
  if (kind == TOLAR_ORDER_FOREIGN && !g_regex_match_simple ("^[A-Z]{2}[0-9]{2}", compact, 0, 0) &&
      g_regex_match_simple ("^[A-Z0-9-]{4,34}$", compact, G_REGEX_DOLLAR_ENDONLY, 0))
    return g_steal_pointer (&compact);
  if (!tolar_iban_is_valid (compact))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("“%s” is not a valid IBAN. Look for a mistyped character."), text);
  if (kind == TOLAR_ORDER_SEPA && !tolar_iban_is_in_sepa (compact))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The country %.2s is outside SEPA. Make a foreign payment instead."),
                            compact);
  return g_steal_pointer (&compact);
}

static gboolean
set_account (TolarOrder *order, const char *text, GError **error)
{
  g_autofree char *account = NULL;
  TolarAccountNumber domestic;

  if (*text == '\0')
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The account number is missing."));
  if (tolar_order_kind_is_cross_border (order->kind))
    account = parse_foreign_account (order->kind, text, error);
  else if (tolar_account_number_parse (text, &domestic, error))
    account = tolar_account_number_to_string (&domestic);
  if (account == NULL)
    return FALSE;
  tolar_text_set (&order->to, account);
  return TRUE;
}

static gboolean
set_bic (TolarOrder *order, const char *text, GError **error)
{
  g_autofree char *bic = tolar_iban_normalize (text);

  if (*bic == '\0' && order->kind == TOLAR_ORDER_FOREIGN)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("A foreign payment needs the BIC of the payee’s bank."));
  if (*bic != '\0' && !g_regex_match_simple ("^[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?$", bic,
                                             G_REGEX_DOLLAR_ENDONLY, 0))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” is not a BIC, which has 8 or 11 letters and digits."), text);
  tolar_text_set (&order->bic, tolar_text_or (bic, NULL));
  return TRUE;
}

static gboolean
set_country (TolarOrder *order, const char *text, GError **error)
{
  g_autofree char *code = g_ascii_strup (text, -1);

  if (*code != '\0' && !tolar_country_exists (code))
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("“%s” is not a country’s code of two letters, such as DE."), text);
  tolar_text_set (&order->country, tolar_text_or (code, NULL));
  return TRUE;
}

static gboolean
set_currency (TolarOrder *order, const char *text, GError **error)
{
  const char *usual = tolar_order_kind_is_cross_border (order->kind) ? "EUR" : "CZK";
  g_autofree char *currency = g_ascii_strup (tolar_text_or (text, usual), -1);

  if (order->kind != TOLAR_ORDER_FOREIGN && !g_str_equal (currency, usual))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("This kind of order can only be in %s."),
                       usual);
  if (!tolar_currency_is_current (currency))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("“%s” is not the code of a currency in use."),
                       text);
  /* Minor units of one currency mean another amount in the next. */
  if (!g_str_equal (currency, order->amount.currency))
    order->amount = tolar_money (0, currency);
  return TRUE;
}

static gboolean
set_amount (TolarOrder *order, const char *text, GError **error)
{
  TolarMoney amount;

  if (*text == '\0')
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount is missing."));
  if (!tolar_money_parse_typed (text, order->amount.currency, &amount, error))
    return FALSE;
  if (amount.minor <= 0)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount must be more than zero."));
  if (amount.minor > MAX_MINOR)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount “%s” is too large."), text);
  order->amount = amount;
  return TRUE;
}

static gboolean
set_date (TolarOrder *order, const char *text, GError **error)
{
  TolarDate today = tolar_date_today (), date = tolar_order_kind_get_first_date (order->kind);

  if (*text != '\0' && !tolar_date_parse (text, &date, error))
    return FALSE;
  if (date < today)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The due date is in the past."));
  if (date > today + MAX_DAYS_AHEAD)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The due date is more than a year ahead."));
  if (order->kind == TOLAR_ORDER_INSTANT && date != today)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("An instant payment cannot have a later date."));
  if (order->kind != TOLAR_ORDER_INSTANT && !tolar_is_banking_day (date))
    return tolar_fail (
        error, TOLAR_ERROR_INVALID,
        _ ("The due date is a weekend or a bank holiday. The next banking day is %s."),
        tolar_date_to_iso (tolar_banking_day_from (date)).text);
  order->date = date;
  return TRUE;
}

static gboolean
set_symbol (TolarOrder *order, TolarOrderField field, const char *text, GError **error)
{
  g_autofree char *digits = tolar_text_remove_spaces (text);
  TolarSymbols symbols = order->symbols;

  if (!tolar_symbols_set (&symbols, (TolarSymbolKind) (field - TOLAR_ORDER_FIELD_VS), digits))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s: use up to 10 digits."),
                       tolar_order_field_get_label (field, order->kind));
  order->symbols = symbols;
  return TRUE;
}

/* The first character that the order's clearing system cannot carry, or NULL. */
static const char *
find_stranger (const TolarOrder *order, const char *text)
{
  gsize n_fit = 0;

  if (tolar_order_kind_is_cross_border (order->kind))
    n_fit = tolar_text_count_swift (text);
  else
    g_free (g_convert (text, -1, "WINDOWS-1250", "UTF-8", &n_fit, NULL, NULL));
  return tolar_text_or (text + n_fit, NULL);
}

/* As in ISO 20022. */
static int
get_max_length (TolarOrderField field)
{
  switch (field) {
  case TOLAR_ORDER_FIELD_POSTCODE:
    return 16;
  case TOLAR_ORDER_FIELD_TOWN:
    return 35;
  case TOLAR_ORDER_FIELD_NAME:
  case TOLAR_ORDER_FIELD_STREET:
    return 70;
  default:
    return 140;
  }
}

static gboolean
set_text (TolarOrder *order, TolarOrderField field, char **member, const char *text, GError **error)
{
  const char *label = tolar_order_field_get_label (field, order->kind);
  gboolean goes_abroad = tolar_order_kind_is_cross_border (order->kind);
  int limit = get_max_length (field);

  if (!tolar_text_is_plain (text))
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s: use plain text on one line."), label);
  if (*text == '\0' && goes_abroad && field == TOLAR_ORDER_FIELD_NAME)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("A payment abroad needs the payee’s name."));

  g_autofree char *sent =
      goes_abroad ? tolar_text_to_ascii (text) : g_utf8_normalize (text, -1, G_NORMALIZE_NFC);
  const char *stranger = find_stranger (order, sent);
  int length = (int) g_utf8_strlen (sent, -1);

  if (stranger != NULL)
    return tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("%s: banks do not pass on the character “%.*s”."), label,
                       (int) (g_utf8_next_char (stranger) - stranger), stranger);
  if (length > limit)
    return tolar_fail (error, TOLAR_ERROR_INVALID, _ ("%s: too long, %d characters of at most %d."),
                       label, length, limit);
  tolar_text_set (member, tolar_text_or (sent, NULL));
  return TRUE;
}

gboolean
tolar_order_set_field (TolarOrder *order, TolarOrderField field, const char *text, GError **error)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (text ? text : ""));

  switch (field) {
  case TOLAR_ORDER_FIELD_TO:
    return set_account (order, trimmed, error);
  case TOLAR_ORDER_FIELD_NAME:
    return set_text (order, field, &order->name, trimmed, error);
  case TOLAR_ORDER_FIELD_BIC:
    return set_bic (order, trimmed, error);
  case TOLAR_ORDER_FIELD_ADDRESS:
    return set_text (order, field, &order->address, trimmed, error);
  case TOLAR_ORDER_FIELD_STREET:
    return set_text (order, field, &order->street, trimmed, error);
  case TOLAR_ORDER_FIELD_POSTCODE:
    return set_text (order, field, &order->postcode, trimmed, error);
  case TOLAR_ORDER_FIELD_TOWN:
    return set_text (order, field, &order->town, trimmed, error);
  case TOLAR_ORDER_FIELD_COUNTRY:
    return set_country (order, trimmed, error);
  case TOLAR_ORDER_FIELD_CURRENCY:
    return set_currency (order, trimmed, error);
  case TOLAR_ORDER_FIELD_AMOUNT:
    return set_amount (order, trimmed, error);
  case TOLAR_ORDER_FIELD_DATE:
    return set_date (order, trimmed, error);
  case TOLAR_ORDER_FIELD_MESSAGE:
    return set_text (order, field, &order->message, trimmed, error);
  default:
    return set_symbol (order, field, trimmed, error);
  }
}

char *
tolar_order_dup_field (const TolarOrder *order, TolarOrderField field)
{
  const char *texts[TOLAR_N_ORDER_FIELDS] = {
    [TOLAR_ORDER_FIELD_TO] = order->to,
    [TOLAR_ORDER_FIELD_NAME] = order->name,
    [TOLAR_ORDER_FIELD_BIC] = order->bic,
    [TOLAR_ORDER_FIELD_ADDRESS] = order->address,
    [TOLAR_ORDER_FIELD_CURRENCY] = order->amount.currency,
    [TOLAR_ORDER_FIELD_VS] = order->symbols.vs,
    [TOLAR_ORDER_FIELD_KS] = order->symbols.ks,
    [TOLAR_ORDER_FIELD_SS] = order->symbols.ss,
    [TOLAR_ORDER_FIELD_MESSAGE] = order->message,
    [TOLAR_ORDER_FIELD_STREET] = order->street,
    [TOLAR_ORDER_FIELD_POSTCODE] = order->postcode,
    [TOLAR_ORDER_FIELD_TOWN] = order->town,
    [TOLAR_ORDER_FIELD_COUNTRY] = order->country,
  };

  if (field == TOLAR_ORDER_FIELD_AMOUNT && order->amount.minor != 0)
    return tolar_money_to_string (order->amount);
  if (field == TOLAR_ORDER_FIELD_DATE)
    return g_strdup (tolar_date_to_iso (order->date).text);
  return g_strdup (tolar_text_or (texts[field], ""));
}

static gboolean
set_again (TolarOrder *order, TolarOrderField field, GError **error)
{
  g_autofree char *text = tolar_order_dup_field (order, field);

  return tolar_order_set_field (order, field, text, error);
}

gboolean
tolar_order_check_fields (const TolarOrder *order, TolarOrderField *out_field, GError **error)
{
  g_autoptr (TolarOrder) scratch = tolar_order_copy (order);

  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++) {
    if (set_again (scratch, field, error))
      continue;
    if (out_field != NULL)
      *out_field = field;
    return FALSE;
  }
  return TRUE;
}

gboolean
tolar_order_check (const TolarOrder *order, TolarOrderField *out_field, GError **error)
{
  g_autoptr (GString) reasons = g_string_new (NULL);
  g_autoptr (GError) cause = NULL;

  for (guint i = 0; i < tolar_order_count_doubts (order); i++)
    g_string_append_printf (reasons, " %s", tolar_order_get_doubt (order, i)->text);
  if (out_field != NULL && reasons->len > 0)
    *out_field = tolar_order_get_doubt (order, 0)->field;
  if (!tolar_order_check_fields (order, out_field, &cause))
    g_string_append_printf (reasons, " %s", cause->message);
  return reasons->len == 0 || tolar_fail (error, TOLAR_ERROR_INVALID, "%s", reasons->str + 1);
}

void
tolar_order_tidy (TolarOrder *order)
{
  for (TolarOrderField field = TOLAR_ORDER_FIELD_TO; field < TOLAR_N_ORDER_FIELDS; field++)
    set_again (order, field, NULL);
}

TolarDate
tolar_order_get_nearest_date (const TolarOrder *order)
{
  TolarDate first = tolar_order_kind_get_first_date (order->kind);

  return order->kind == TOLAR_ORDER_INSTANT || order->date < first
             ? first
             : tolar_banking_day_until (order->date);
}
