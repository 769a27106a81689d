#include "core/history/kind.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/values/text.h"

static const struct {
  const char *id;
  const char *label;
} kinds[TOLAR_N_KINDS] = {
  [TOLAR_KIND_OTHER] = { "other", N_ ("Other") },
  [TOLAR_KIND_TRANSFER] = { "transfer", N_ ("Transfer") },
  [TOLAR_KIND_CARD] = { "card", N_ ("Card payment") },
  [TOLAR_KIND_CASH] = { "cash", N_ ("Cash") },
  [TOLAR_KIND_STANDING_ORDER] = { "standing-order", N_ ("Standing order") },
  [TOLAR_KIND_DIRECT_DEBIT] = { "direct-debit", N_ ("Direct debit") },
  [TOLAR_KIND_FEE] = { "fee", N_ ("Fee") },
  [TOLAR_KIND_INTEREST] = { "interest", N_ ("Interest") },
};

typedef struct {
  const char *prefix;
  TolarKind kind;
  const char *label;
} CbaCode;

/* One digit names the area, six the family and eight the kind; the rest is the bank's own.
 * The first prefix that fits wins, so longer ones come first. */
static const CbaCode codes[] = {
  { "10000101", TOLAR_KIND_TRANSFER, N_ ("Outgoing domestic payment") },
  { "10000102", TOLAR_KIND_TRANSFER, N_ ("Outgoing express payment") },
  { "10000103", TOLAR_KIND_DIRECT_DEBIT, N_ ("Collected direct debit") },
  { "10000104", TOLAR_KIND_DIRECT_DEBIT, N_ ("Direct debit") },
  { "10000105", TOLAR_KIND_STANDING_ORDER, N_ ("Standing order") },
  { "10000106", TOLAR_KIND_DIRECT_DEBIT, N_ ("SIPO payment") },
  { "10000107", TOLAR_KIND_TRANSFER, N_ ("Incoming domestic payment") },
  { "100001", TOLAR_KIND_TRANSFER, N_ ("Domestic payment") },
  { "10000201", TOLAR_KIND_TRANSFER, N_ ("Outgoing foreign payment") },
  { "10000202", TOLAR_KIND_TRANSFER, N_ ("Incoming foreign payment") },
  { "100002", TOLAR_KIND_TRANSFER, N_ ("Foreign payment") },
  { "10000401", TOLAR_KIND_TRANSFER, N_ ("Outgoing SEPA payment") },
  { "10000402", TOLAR_KIND_TRANSFER, N_ ("Outgoing express SEPA payment") },
  { "10000403", TOLAR_KIND_TRANSFER, N_ ("Incoming SEPA payment") },
  { "100004", TOLAR_KIND_TRANSFER, N_ ("SEPA payment") },
  { "100005", TOLAR_KIND_DIRECT_DEBIT, N_ ("SEPA direct debit") },
  { "1", TOLAR_KIND_TRANSFER, N_ ("Payment") },
  { "200001", TOLAR_KIND_CASH, N_ ("Cash deposit") },
  { "200002", TOLAR_KIND_CASH, N_ ("Cash withdrawal") },
  { "2", TOLAR_KIND_CASH, N_ ("Cash") },
  { "30000101", TOLAR_KIND_CASH, N_ ("ATM withdrawal") },
  { "30000102", TOLAR_KIND_CASH, N_ ("ATM withdrawal abroad") },
  { "30000103", TOLAR_KIND_CASH, N_ ("ATM deposit") },
  { "300001", TOLAR_KIND_CASH, N_ ("ATM") },
  { "30000202", TOLAR_KIND_CARD, N_ ("Card payment with cashback") },
  { "30000203", TOLAR_KIND_CASH, N_ ("Cash advance") },
  { "3", TOLAR_KIND_CARD, N_ ("Card payment") },
  { "400001", TOLAR_KIND_FEE, N_ ("Domestic payment fee") },
  { "400002", TOLAR_KIND_FEE, N_ ("Foreign payment fee") },
  { "400003", TOLAR_KIND_FEE, N_ ("SEPA fee") },
  { "400004", TOLAR_KIND_FEE, N_ ("Cash fee") },
  { "400005", TOLAR_KIND_FEE, N_ ("Card fee") },
  { "4", TOLAR_KIND_FEE, N_ ("Fee") },
  { "5", TOLAR_KIND_DIRECT_DEBIT, N_ ("Returned or cancelled SEPA direct debit") },
  { "900001", TOLAR_KIND_OTHER, N_ ("Loan") },
  { "900002", TOLAR_KIND_INTEREST, N_ ("Interest") },
  { "900003", TOLAR_KIND_OTHER, N_ ("Cheque") },
  { "900004", TOLAR_KIND_OTHER, N_ ("Trade finance") },
  { "900005", TOLAR_KIND_OTHER, N_ ("Treasury") },
  { "900006", TOLAR_KIND_OTHER, N_ ("Bonus") },
  { "9", TOLAR_KIND_OTHER, N_ ("Other service") },
};

const char *
tolar_kind_get_id (TolarKind kind)
{
  return kinds[kind].id;
}

const char *
tolar_kind_get_label (TolarKind kind)
{
  return _ (kinds[kind].label);
}

static gboolean
code_starts_with (const char *code, const char *prefix)
{
  return code != NULL && g_str_has_prefix (code + strspn (code, "0"), prefix);
}

static const CbaCode *
find_code (const char *code)
{
  for (gsize i = 0; i < G_N_ELEMENTS (codes); i++)
    if (code_starts_with (code, codes[i].prefix))
      return &codes[i];
  return NULL;
}

TolarKind
tolar_cba_code_get_kind (const char *code)
{
  const CbaCode *found = find_code (code);
  return found ? found->kind : TOLAR_KIND_OTHER;
}

const char *
tolar_cba_code_get_label (const char *code)
{
  const CbaCode *found = find_code (code);
  return found ? _ (found->label) : NULL;
}

gboolean
tolar_says_reversal (const char *code, const char *type)
{
  static const char *const starts[] = { "storno",         "vracena platba",   "vracena uhrada",
                                        "vraceni platby", "vraceni uhrady",   "vraceni inkasa",
                                        "reversal",       "returned payment", "payment return" };

  if (code_starts_with (code, "500002"))
    return TRUE;
  if (tolar_text_is_empty (type) || !strchr ("SVRP", g_ascii_toupper (*type)))
    return FALSE;

  g_autofree char *words = tolar_text_to_words (type);
  /* A fee for cancelling. */
  if (g_str_has_prefix (words, "storno poplatek") || g_str_has_prefix (words, "stornopoplatek"))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (starts); i++)
    if (g_str_has_prefix (words, starts[i]))
      return TRUE;
  return FALSE;
}

gboolean
tolar_cba_code_is_cross_border (const char *code)
{
  return code_starts_with (code, "100002") || code_starts_with (code, "100004") ||
         code_starts_with (code, "100005");
}

TolarKind
tolar_kind_guess (const char *words, gboolean has_party_account)
{
  static const struct {
    const char *part;
    TolarKind kind;
  } hints[] = {
    { "poplat", TOLAR_KIND_FEE },
    { "cena za", TOLAR_KIND_FEE },
    { "urok", TOLAR_KIND_INTEREST },
    { "interest", TOLAR_KIND_INTEREST },
    { "bankomat", TOLAR_KIND_CASH },
    { "hotovost", TOLAR_KIND_CASH },
    { "atm ", TOLAR_KIND_CASH },
    { "cash ", TOLAR_KIND_CASH },
    { "kart", TOLAR_KIND_CARD },
    { "card", TOLAR_KIND_CARD },
    { "mobilni platba", TOLAR_KIND_CARD },
    { "nakup", TOLAR_KIND_CARD },
    { "trval", TOLAR_KIND_STANDING_ORDER },
    { "standing", TOLAR_KIND_STANDING_ORDER },
    { "inkas", TOLAR_KIND_DIRECT_DEBIT },
    { "sipo", TOLAR_KIND_DIRECT_DEBIT },
    { "direct debit", TOLAR_KIND_DIRECT_DEBIT },
    { "fee ", TOLAR_KIND_FEE },
  };
  g_autofree char *folded = tolar_text_to_words (words);
  g_autofree char *text = g_strconcat (" ", folded, " ", NULL);

  /* At the start of a word only: "bezhotovostní" is the opposite of cash. */
  for (gsize i = 0; i < G_N_ELEMENTS (hints); i++) {
    const char *found = strstr (text, hints[i].part);

    if (found && found[-1] == ' ')
      return hints[i].kind;
  }
  return has_party_account ? TOLAR_KIND_TRANSFER : TOLAR_KIND_OTHER;
}
