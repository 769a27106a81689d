#include "core/history/rule.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/error.h"
#include "core/history/lexicon.h"
#include "core/history/merchant.h"
#include "core/values/account-number.h"
#include "core/values/text.h"

void
tolar_rule_free (TolarRule *rule)
{
  if (rule == NULL)
    return;
  g_free (rule->words);
  g_free (rule->counterparty_account);
  g_free (rule);
}

/* Single letters, legal forms and what banks write on every row do not tell. */
static gboolean
has_telling_word (const char *words)
{
  static const char *const everywhere[] = { "platba",   "kartou",  "transakce", "uhrada", "odchozi",
                                            "prichozi", "payment", "cz",        "cze",    "czk",
                                            "kc",       "com",     "ro",        "vs",     "na",
                                            "za",       "do",      "od",        "pro",    "dne",
                                            NULL };
  const char *end;

  for (const char *word = words; *word; word = tolar_lexicon_next_word (end)) {
    g_autofree char *one = g_strndup (word, strcspn (word, " "));

    end = word;
    if (!tolar_lexicon_match (word, TOLAR_PHRASE_FORM, &end) && g_utf8_strlen (one, -1) > 1 &&
        !g_strv_contains (everywhere, one))
      return TRUE;
  }
  return tolar_lexicon_match (words, TOLAR_PHRASE_BRAND, NULL) != NULL; /* as "H&M" */
}

static gboolean
check_breadth (const TolarRule *rule, GError **error)
{
  if (rule->counterparty_account || !tolar_symbols_are_empty (&rule->symbols))
    return TRUE;
  if (rule->words == NULL)
    return rule->account_id != 0 || (rule->min != 0 && rule->max != 0) ||
           tolar_fail (error, TOLAR_ERROR_INVALID,
                       _ ("A rule needs a word, an account, a symbol or both limits of the amount. "
                          "It would match nearly everything."));
  return has_telling_word (rule->words) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("A rule for “%s” would match nearly everything. Use a more telling word."),
                     rule->words);
}

static gboolean
parse_symbol (TolarRule *rule, TolarSymbolKind kind, const char *text, GError **error)
{
  return tolar_symbols_set (&rule->symbols, kind, text) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("The symbol “%s” is not a number of up to ten digits."), text);
}

static gboolean
parse_limit (const char *text, gint64 *out_limit, GError **error)
{
  if (tolar_text_is_empty (text))
    return TRUE;
  return tolar_filter_parse_amount (text, out_limit, error) &&
         (*out_limit > 0 ||
          tolar_fail (error, TOLAR_ERROR_INVALID, _ ("The amount must be more than zero.")));
}

static gboolean
parse_counterparty (TolarRule *rule, const char *text, GError **error)
{
  TolarAccountNumber number;

  if (tolar_text_is_empty (text))
    return TRUE;
  rule->counterparty_account = tolar_account_number_normalize (text);
  return tolar_account_number_read (text, &number) ||
         (rule->counterparty_account && tolar_iban_is_valid (rule->counterparty_account)) ||
         tolar_fail (error, TOLAR_ERROR_INVALID,
                     _ ("“%s” is neither an account number nor an IBAN."), text);
}

TolarRule *
tolar_rule_parse (const TolarRuleForm *form, GError **error)
{
  g_return_val_if_fail (form != NULL, NULL);

  g_autoptr (TolarRule) rule = g_new0 (TolarRule, 1);
  rule->is_own = TRUE;
  rule->words = tolar_text_to_words (form->words);
  rule->direction = form->direction;
  rule->account_id = form->account_id;
  if (!parse_counterparty (rule, form->counterparty_account, error) ||
      !parse_symbol (rule, TOLAR_SYMBOL_VS, form->vs, error) ||
      !parse_symbol (rule, TOLAR_SYMBOL_KS, form->ks, error) ||
      !parse_symbol (rule, TOLAR_SYMBOL_SS, form->ss, error) ||
      !parse_limit (form->min, &rule->min, error) || !parse_limit (form->max, &rule->max, error) ||
      !check_breadth (rule, error))
    return NULL;
  if (rule->max != 0 && rule->min > rule->max)
    return tolar_fail_null (error, TOLAR_ERROR_INVALID,
                            _ ("The smallest amount is above the largest."));
  return g_steal_pointer (&rule);
}

static char *
dup_words_like (const TolarTransaction *transaction)
{
  const char *payee = tolar_transaction_get_payee (transaction);

  if (tolar_is_through_gateway (transaction))
    return tolar_dup_steady_words (transaction->message);
  if (payee != NULL)
    return tolar_text_to_words (payee);
  return tolar_dup_steady_words (tolar_text_or (transaction->message, transaction->description));
}

TolarRule *
tolar_rule_new_like (const TolarTransaction *transaction, GError **error)
{
  g_return_val_if_fail (transaction != NULL, NULL);

  g_autoptr (TolarRule) rule = g_new0 (TolarRule, 1);
  rule->is_own = TRUE;
  rule->words = dup_words_like (transaction);
  if (rule->words == NULL)
    return tolar_fail_null (
        error, TOLAR_ERROR_INVALID,
        _ ("The transaction does not say who was paid, so no rule can know its like."));
  return check_breadth (rule, error) ? g_steal_pointer (&rule) : NULL;
}

char *
tolar_rule_limit_to_string (gint64 thousandths)
{
  if (thousandths == 0)
    return NULL;

  char *text =
      g_strdup_printf ("%" G_GINT64_FORMAT ".%03d", thousandths / 1000, (int) (thousandths % 1000));
  if (thousandths % 10 == 0)
    text[strlen (text) - 1] = '\0';
  return text;
}

/* @format has one "%s", for @value; nothing is added without one. */
static void
add_test (GString *text, const char *format, const char *value)
{
  if (tolar_text_is_empty (value))
    return;

  g_autoptr (GString) test = g_string_new (format);
  g_string_replace (test, "%s", value, 1);
  if (text->len > 0)
    g_string_append (text, ", ");
  g_string_append (text, test->str);
}

char *
tolar_rule_describe_tests (const TolarRule *rule, GPtrArray *accounts)
{
  const TolarAccount *account =
      rule->account_id ? tolar_accounts_get (accounts, rule->account_id) : NULL;
  g_autofree char *min = tolar_rule_limit_to_string (rule->min),
                  *max = tolar_rule_limit_to_string (rule->max);
  GString *text = g_string_new (NULL);

  if (rule->direction != TOLAR_DIRECTION_ANY)
    g_string_append (text, rule->direction == TOLAR_DIRECTION_IN ? C_ ("rule", "incoming")
                                                                 : C_ ("rule", "outgoing"));
  if (account != NULL)
    add_test (text, _ ("on the account %s"), tolar_account_get_title (account));
  add_test (text, _ ("other account %s"), rule->counterparty_account);
  add_test (text, "VS %s", rule->symbols.vs);
  add_test (text, "KS %s", rule->symbols.ks);
  add_test (text, "SS %s", rule->symbols.ss);
  add_test (text, _ ("at least %s"), min);
  add_test (text, _ ("at most %s"), max);
  return g_string_free (text, text->len == 0);
}

char *
tolar_rule_describe (const TolarRule *rule, GPtrArray *accounts)
{
  g_autofree char *tests = tolar_rule_describe_tests (rule, accounts);
  GString *text = g_string_new (rule->words);

  add_test (text, "%s", tests);
  return g_string_free (text, FALSE);
}
