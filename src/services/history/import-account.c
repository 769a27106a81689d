#include "services/history/import-account.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/account-number.h"
#include "core/values/text.h"

static gboolean
is_iban_shaped (const char *text)
{
  return text && g_regex_match_simple ("^[A-Z]{2}\\d\\d[A-Z0-9]{8,30}$", text, 0, 0);
}

static gboolean
read_hint (const char *text, TolarStatement *hint, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (tolar_text_or (text, ":"), ":", 2);
  g_autofree char *currency = g_strstrip (g_ascii_strup (tolar_text_or (parts[1], ""), -1));

  tolar_statement_name_account (hint, parts[0]);
  g_strlcpy (hint->currency, currency, sizeof hint->currency);
  return ((!*parts[0] || hint->number || hint->iban) &&
          (!*currency || tolar_currency_is_valid (currency))) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("“%s” is not an account. Write it as 19-123457/0800:CZK."), text);
}

/* "number/bank", or else the IBAN in the same spelling as accounts have, or NULL. */
static char *
dup_number (const TolarStatement *statement)
{
  return statement->number && *statement->bank_code
             ? g_strconcat (statement->number, "/", statement->bank_code, NULL)
         : statement->iban ? tolar_account_number_normalize (statement->iban)
                           : NULL;
}

static gboolean
fits (const TolarAccount *account, const TolarStatement *statement)
{
  g_autofree char *start =
      g_strconcat (tolar_text_or (statement->number, "?"), "/", statement->bank_code, NULL);

  return account->iban &&
         (g_strcmp0 (account->iban, statement->iban) == 0 ||
          g_str_has_prefix (tolar_account_get_number (account), start)) &&
         (!*statement->currency || g_str_equal (account->currency, statement->currency));
}

/* Returns how many there are. */
static guint
find_fitting (GPtrArray *accounts, const TolarStatement *statement, TolarAccount **out_account)
{
  guint count = 0;

  for (guint i = 0; i < accounts->len; i++) {
    if (fits (accounts->pdata[i], statement)) {
      *out_account = accounts->pdata[i];
      count++;
    }
  }
  return count;
}

static void
warn (TolarStatementFile *file, char *text)
{
  if (g_ptr_array_find_with_equal_func (file->warnings, text, g_str_equal, NULL))
    g_free (text);
  else
    g_ptr_array_add (file->warnings, text);
}

static gboolean
apply_hint (TolarStatementFile *file, TolarStatement *statement, const char *text, GError **error)
{
  TolarStatement hint = { 0 };
  gboolean ok = read_hint (text, &hint, error);
  g_autofree char *iban = hint.iban, *number = hint.number;

  if ((iban || number) && !statement->number && !is_iban_shaped (statement->iban)) {
    tolar_text_set (&statement->iban, iban);
    tolar_text_set (&statement->number, number);
    if (*hint.bank_code)
      memcpy (statement->bank_code, hint.bank_code, sizeof hint.bank_code);
  } else if (number && statement->number && !g_str_equal (number, statement->number) &&
             file->statements->len == 1) {
    warn (file,
          g_strdup_printf (_ ("The file names the account %s, which counts."), statement->number));
  }
  if (!*statement->bank_code)
    memcpy (statement->bank_code, hint.bank_code, sizeof hint.bank_code);
  if (!*statement->currency)
    memcpy (statement->currency, hint.currency, sizeof hint.currency);
  return ok;
}

static gboolean
convert (TolarMoney *money, const char *currency, GError **error)
{
  g_autofree char *text = tolar_money_is_set (*money) && !g_str_equal (money->currency, currency)
                              ? tolar_money_to_string (*money)
                              : NULL;

  return text == NULL || tolar_money_parse (text, currency, money, error);
}

static gboolean
set_currency (TolarStatement *statement, const char *currency, GError **error)
{
  for (guint i = 0; i < statement->batch.items->len; i++)
    if (!convert (&((TolarTransaction *) statement->batch.items->pdata[i])->amount, currency,
                  error))
      return FALSE;
  return convert (&statement->opening, currency, error) &&
         convert (&statement->closing, currency, error);
}

static TolarAccount *
make_account (TolarStatementFile *file, const TolarStatement *statement, const char *text)
{
  TolarAccount *account = g_new0 (TolarAccount, 1);
  TolarAccountNumber number;
  gboolean is_czech = tolar_account_number_read (text, &number);

  account->iban = statement->iban || !is_czech ? g_strdup (statement->iban)
                                               : tolar_account_number_to_iban (&number);
  account->number = is_czech ? g_strdup (text) : NULL;
  account->name = g_strdup (statement->name);
  g_strlcpy (account->currency, tolar_statement_get_currency (statement), sizeof account->currency);
  if (!tolar_iban_is_valid (account->iban) ||
      (is_czech && !tolar_account_number_has_valid_checksum (&number)))
    warn (file, g_strdup_printf (_ ("The account number %s fails its checksum."), text));
  if (!*statement->currency)
    warn (file, g_strdup_printf (
                    _ ("The file does not name the currency of %s, so CZK is assumed."), text));
  return account;
}

static gboolean
names_account (const TolarStatement *statement)
{
  return statement->number || is_iban_shaped (statement->iban);
}

/* Tolar's own export calls an account with no number by its name. */
static TolarAccount *
ensure_named (const TolarStatement *statement, GPtrArray *accounts)
{
  TolarAccount *account = tolar_accounts_find_named (accounts, statement->own_name);

  if (account == NULL) {
    account = g_new0 (TolarAccount, 1);
    account->name = g_strdup (statement->own_name);
    account->has_own_name = TRUE;
    account->type = TOLAR_ACCOUNT_CASH;
    g_strlcpy (account->currency, tolar_statement_get_currency (statement),
               sizeof account->currency);
    g_ptr_array_add (accounts, account);
  }
  return account;
}

static TolarAccount *
take_named (TolarStatementFile *file, TolarStatement *statement, TolarAccount *account,
            GError **error)
{
  if (*statement->currency && !g_str_equal (statement->currency, account->currency))
    return tolar_fail_null (error, TOLAR_ERROR_INVALID, _ ("The file is in %s, but “%s” is in %s."),
                            statement->currency, account->name, account->currency);
  if (names_account (statement) && file->statements->len > 1)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The file names its own accounts, so it cannot go to “%s”."),
                            account->name);
  return set_currency (statement, account->currency, error) ? account : NULL;
}

TolarAccount *
tolar_resolve_account (TolarStatementFile *file, TolarStatement *statement, const char *hint,
                       GPtrArray *accounts, GError **error)
{
  TolarAccount *account = NULL, *named = hint ? tolar_accounts_find_named (accounts, hint) : NULL;
  g_autofree char *numbered =
      named ? g_strconcat (tolar_account_get_number (named), ":", named->currency, NULL) : NULL;

  if (statement->own_name && !names_account (statement))
    named = ensure_named (statement, accounts);
  if (named && (named->iban == NULL || !names_account (statement)))
    return take_named (file, statement, named, error);
  if (!apply_hint (file, statement, named ? numbered : hint, error))
    return NULL;

  guint n_fitting = find_fitting (accounts, statement, &account);
  g_autofree char *number = dup_number (statement);
  if (number == NULL && statement->number == NULL)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The file does not name its account. Give it as NUMBER/BANK:CUR."));
  if (number == NULL && n_fitting != 1)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The file does not name the bank of the account %s. Give the "
                               "account as NUMBER/BANK:CUR."),
                            statement->number);
  if (!*statement->currency && (n_fitting > 1 || (n_fitting == 0 && file->hides_currency)))
    return tolar_fail_null (
        error, TOLAR_ERROR_INVALID,
        _ ("The file does not name the currency of %s. Give the account as NUMBER/BANK:CUR."),
        number);

  if (n_fitting == 0) {
    account = make_account (file, statement, number);
    g_ptr_array_add (accounts, account);
  }
  return set_currency (statement, account->currency, error) ? account : NULL;
}
