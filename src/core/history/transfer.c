#include "core/history/transfer.h"

#include <string.h>

#include "core/history/category.h"
#include "core/values/text.h"

typedef enum {
  ANYWHERE = 0,
  AT_START = 1 << 0,
  WHOLE_TEXT = 1 << 1,
  NO_ACCOUNT = 1 << 2, /* of the other party */
  NO_NAME = 1 << 3,
  OUTGOING = 1 << 4,
  INCOMING = 1 << 5,
  ON_CARD = 1 << 6, /* the word "card" makes readers take it for a purchase */
  /* A stranger's "from my savings" is income. */
  NOT_FROM_STRANGER = 1 << 7,
} Condition;

static const struct {
  const char *words;
  Condition conditions;
} phrases[] = {
  { " splatka kreditni kart", ON_CARD | NOT_FROM_STRANGER },
  { " splatka kreditky ", ON_CARD | NOT_FROM_STRANGER },
  { " splatka karty ", ON_CARD | NOT_FROM_STRANGER },
  { " splatka kk ", ON_CARD | NOT_FROM_STRANGER },
  { " splaceni kreditni kart", ON_CARD | NOT_FROM_STRANGER },
  { " uhrada kreditni karty ", ON_CARD | NOT_FROM_STRANGER },
  { " credit card repayment ", ON_CARD | NOT_FROM_STRANGER },
  { " splatka ", ON_CARD | AT_START | INCOMING | NO_ACCOUNT | NO_NAME },
  { " na sporici ucet ", NOT_FROM_STRANGER },
  { " ze sporiciho uctu ", NOT_FROM_STRANGER },
  { " mezi vlastnimi ucty ", NOT_FROM_STRANGER },
  { " vlastni prevod ", NOT_FROM_STRANGER },
  { " prevod na sporeni ", NOT_FROM_STRANGER },
  { " prevod ze sporeni ", NOT_FROM_STRANGER },
  { " sporeni ", WHOLE_TEXT | NOT_FROM_STRANGER },
  { " pravidelne sporeni ", AT_START | NOT_FROM_STRANGER },
  { " zalozeni terminovaneho vkladu ", NOT_FROM_STRANGER },
  { " to savings ", OUTGOING },
  { " from savings ", INCOMING | NOT_FROM_STRANGER },
  { " smena men", AT_START | NO_ACCOUNT },
  { " smena ", AT_START | NO_ACCOUNT | NO_NAME },
  { " konverze ", AT_START | NO_ACCOUNT | NO_NAME },
  { " menova konverze ", AT_START | NO_ACCOUNT | NO_NAME },
  { " devizova konverze ", AT_START | NO_ACCOUNT | NO_NAME },
  { " currency exchange ", AT_START | NO_ACCOUNT | NO_NAME },
  { " exchanged to ", AT_START | NO_ACCOUNT },
  { " exchange ", WHOLE_TEXT | NO_ACCOUNT | NO_NAME },
};

static Condition
list_unmet (const TolarTransaction *item, gboolean are_banks_words)
{
  gboolean is_incoming = item->amount.minor > 0;
  Condition unmet = is_incoming ? OUTGOING : INCOMING;

  if (item->counterparty_account)
    unmet |= NO_ACCOUNT;
  if (item->counterparty_name)
    unmet |= NO_NAME;
  if (is_incoming && item->counterparty_account && !are_banks_words)
    unmet |= NOT_FROM_STRANGER;
  return unmet;
}

/* Folding every text would slow a large import. */
static gboolean
may_have_phrase (const char *text)
{
  for (const char *p = text; *p; p++) {
    char first = g_ascii_tolower (p[0]), second = g_ascii_tolower (p[1]);

    if (p > text && g_ascii_isalpha (p[-1]))
      continue;
    if ((first == 's' && second && strchr ("pma", second)) || (first == 'e' && second == 'x') ||
        (first == 'v' && (second == 'l' || second == 'k')) || (first == 'c' && second == 'r') ||
        (first == 'k' && (second == 'o' || second == 'r')))
      return TRUE;
  }
  return FALSE;
}

static gboolean
has_phrase (const TolarTransaction *item, const char *text, gboolean are_banks_words)
{
  if (text == NULL || !may_have_phrase (text))
    return FALSE;

  g_autofree char *bare = tolar_text_to_words (text), *words = g_strconcat (" ", bare, " ", NULL);
  Condition unmet = list_unmet (item, are_banks_words);
  for (gsize i = 0; i < G_N_ELEMENTS (phrases); i++) {
    Condition conditions = phrases[i].conditions;

    if ((conditions & unmet) || (item->kind == TOLAR_KIND_CARD && !(conditions & ON_CARD)))
      continue;

    const char *found = strstr (words, phrases[i].words);
    if (found && (found == words || !(conditions & AT_START)) &&
        (!(conditions & WHOLE_TEXT) || g_str_equal (words, phrases[i].words)))
      return TRUE;
  }
  return FALSE;
}

gboolean
tolar_reads_as_transfer (const TolarTransaction *transaction)
{
  if (transaction->kind == TOLAR_KIND_FEE || transaction->kind == TOLAR_KIND_INTEREST)
    return FALSE;
  /* GPC has one text, which is read as the name. */
  return has_phrase (transaction, transaction->description, TRUE) ||
         has_phrase (transaction, transaction->counterparty_name, FALSE) ||
         has_phrase (transaction, transaction->message, FALSE);
}

typedef struct {
  TolarTransaction *item;
  const TolarAccount *account;
  gboolean reads_as_transfer;
} Half;

static gboolean
names (const Half *half, const Half *other)
{
  return other->account->iban && g_strcmp0 (half->item->counterparty_account,
                                            tolar_account_get_number (other->account)) == 0;
}

static gboolean
is_original_of (const TolarTransaction *item, const TolarTransaction *other)
{
  return tolar_money_equal (item->original_amount,
                            tolar_money (-other->amount.minor, other->amount.currency));
}

static gboolean
speaks_of_exchange (const TolarTransaction *item)
{
  g_autofree char *text =
      g_strjoin (" ", tolar_text_or (item->description, ""), item->message, NULL);
  g_autofree char *words = tolar_text_to_words (text);

  return words && g_regex_match_simple ("\\b(smena|vyrovnavaci|konverze|exchange)\\b", words, 0, 0);
}

static gboolean
is_marked (const Half *half)
{
  return half->item->is_category_chosen && half->item->category_id == TOLAR_CATEGORY_TRANSFER;
}

/* Whether @half is known to have another half, and @other is free to be it. */
static gboolean
calls_for (const Half *half, const Half *other)
{
  gboolean is_cash =
      half->item->kind == TOLAR_KIND_CASH && other->account->type == TOLAR_ACCOUNT_CASH;

  return (is_cash || is_marked (half)) && (!other->item->is_category_chosen || is_marked (other));
}

static gboolean
are_exchanged (const Half *a, const Half *b, int n_named)
{
  gboolean are_siblings = a->account->iban && g_strcmp0 (a->account->iban, b->account->iban) == 0;
  gboolean are_tied = n_named > 0 || are_siblings || (a->reads_as_transfer && b->reads_as_transfer);

  return n_named == 2 ||
         (are_tied && (is_original_of (a->item, b->item) || is_original_of (b->item, a->item))) ||
         (are_siblings && a->item->date == b->item->date && speaks_of_exchange (a->item) &&
          speaks_of_exchange (b->item));
}

/* An amount alone proves nothing: something must tie the two together. */
static gboolean
are_halves (const Half *a, const Half *b, int least_named)
{
  TolarMoney one = a->item->amount, other = b->item->amount;

  if (a->account == b->account || (one.minor < 0) == (other.minor < 0))
    return FALSE;

  gboolean is_exchange = !g_str_equal (one.currency, other.currency);
  if (!is_exchange && one.minor != -other.minor)
    return FALSE;

  int n_named = names (a, b) + names (b, a);
  if (n_named < least_named ||
      n_named != (a->item->counterparty_account != NULL) + (b->item->counterparty_account != NULL))
    return FALSE;
  if (is_exchange)
    return are_exchanged (a, b, n_named);
  return n_named > 0 || (a->reads_as_transfer && b->reads_as_transfer) || calls_for (a, b) ||
         calls_for (b, a);
}

static void
link_apart (GArray *halves, int days, int least_named)
{
  const Half *all = (const Half *) halves->data;

  for (guint i = 0, first = 0; i < halves->len; i++) {
    TolarTransaction *item = all[i].item;

    if (least_named == 2 && item->counterparty_account == NULL)
      continue;
    while (first < halves->len && (first <= i || all[first].item->date < item->date + days))
      first++;
    for (guint k = first;
         k < halves->len && all[k].item->date == item->date + days && item->partner_id == 0; k++) {
      if (all[k].item->partner_id == 0 && are_halves (&all[i], &all[k], least_named)) {
        item->partner_id = all[k].item->id;
        all[k].item->partner_id = item->id;
      }
    }
  }
}

void
tolar_link_halves (GPtrArray *accounts, GPtrArray *items)
{
  g_autoptr (GArray) halves = g_array_sized_new (FALSE, FALSE, sizeof (Half), items->len);

  for (guint i = 0; i < items->len; i++) {
    TolarTransaction *item = items->pdata[i];

    if (item->partner_id != 0 || item->is_no_transfer || item->status == TOLAR_STATUS_WITHDRAWN)
      continue;

    Half half = { item, tolar_accounts_get (accounts, item->account_id),
                  tolar_reads_as_transfer (item) };
    g_array_append_val (halves, half);
  }
  /* Those that name each other first, and then the nearest days. */
  for (int least_named = 2; least_named >= 0; least_named -= 2)
    for (int days = 0; days <= TOLAR_DAYS_IN_TRANSIT; days++)
      link_apart (halves, days, least_named);
}
