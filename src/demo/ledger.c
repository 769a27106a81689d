#include "demo/ledger.h"

#include "core/values/account-number.h"
#include "demo/call.h"

static DemoAccount accounts[DEMO_N_ACCOUNTS];

static const char *
intern_take (char *text)
{
  const char *interned = g_intern_string (text);

  g_free (text);
  return interned;
}

const char *
demo_make_number (guint64 seed, guint16 bank_code)
{
  TolarAccountNumber number = { 0, seed, bank_code };

  while (!tolar_account_number_has_valid_checksum (&number))
    number.number++;
  return intern_take (tolar_account_number_to_string (&number));
}

void
demo_ledger_open (void)
{
  static const struct {
    DemoAccount account;
    guint64 seed;
    guint16 bank_code;
  } plans[DEMO_N_ACCOUNTS] = {
    { { "kb", "Běžný účet", "Jana Ukázková", "CZK", .opening = 6420000, .credit_line = 2000000 },
      1000200300,
      100 },
    { { "kb", "Běžný účet", "Jana Ukázková", "EUR", .opening = 84000 }, 1000200300, 100 },
    { { "kb", "Běžný účet", "Jana Ukázková", "USD", .opening = 52000 }, 1000200300, 100 },
    { { "kb", "Spořicí účet", "Jana Ukázková", "CZK", .opening = 12000000 }, 1000200400, 100 },
    { { "ppf", "Provozní účet", "Ateliér Ukázka s.r.o.", "CZK", .opening = 21500000 },
      2000300400,
      6000 },
    { { "ppf", "Eurový účet", "Ateliér Ukázka s.r.o.", "EUR", .opening = 310000 },
      2000300500,
      6000 },
    { { "fio", NULL, "Jana Ukázková", "CZK", .opening = 1800000 }, 2100400500, 2010 },
  };

  for (int i = 0; i < DEMO_N_ACCOUNTS; i++) {
    TolarAccountNumber number;

    accounts[i] = plans[i].account;
    accounts[i].number = demo_make_number (plans[i].seed, plans[i].bank_code);
    tolar_account_number_read (accounts[i].number, &number);
    accounts[i].iban = intern_take (tolar_account_number_to_iban (&number));
    accounts[i].entries = g_array_new (FALSE, FALSE, sizeof (DemoEntry));
  }
}

DemoAccount *
demo_account (DemoAccountId id)
{
  return &accounts[id];
}

int
demo_book (DemoAccountId id, DemoEntry entry)
{
  static int last_id = 100000;
  GArray *entries = accounts[id].entries;
  guint place = entries->len;

  entry.id = ++last_id;
  entry.value_date = entry.value_date ? entry.value_date : entry.date;
  while (place > 0 && g_array_index (entries, DemoEntry, place - 1).date > entry.date)
    place--;
  g_array_insert_val (entries, place, entry);
  return entry.id;
}

void
demo_unbook (int entry_id)
{
  for (DemoAccount *account = accounts; account < accounts + DEMO_N_ACCOUNTS; account++)
    for (guint i = 0; i < account->entries->len; i++)
      if (g_array_index (account->entries, DemoEntry, i).id == entry_id)
        g_array_remove_index (account->entries, i);
}

static gint64
add_up (const DemoAccount *account, TolarDate until, gboolean with_pending)
{
  gint64 sum = account->opening;

  for (guint i = 0; i < account->entries->len; i++) {
    const DemoEntry *entry = &g_array_index (account->entries, DemoEntry, i);

    if (entry->date <= until && (with_pending || !entry->is_pending))
      sum += entry->minor;
  }
  return sum;
}

gint64
demo_get_booked (const DemoAccount *account, TolarDate until)
{
  return add_up (account, until, FALSE);
}

gint64
demo_get_available (const DemoAccount *account)
{
  return add_up (account, tolar_date_today (), TRUE);
}

GPtrArray *
demo_list_entries (const DemoAccount *account, TolarDateRange range)
{
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = account->entries->len; i > 0; i--) {
    DemoEntry *entry = &g_array_index (account->entries, DemoEntry, i - 1);

    if (tolar_date_range_contains (range, entry->date))
      g_ptr_array_add (found, entry);
  }
  return found;
}

void
demo_write_order (GString *json, const char *reference, const char *kind, const DemoEntry *entry)
{
  demo_append (json, "%,{'reference':%s,'kind':%s,'to':%s,'amount':'%m','vs':%s}", reference, kind,
               entry->account, entry->minor, entry->vs);
}

int
demo_get_rate (const char *currency, TolarDate date)
{
  int drift = ABS (date % 400 - 200) * 3 + date % 7 * 9;

  return (g_str_equal (currency, "EUR")   ? 24400
          : g_str_equal (currency, "USD") ? 21300
                                          : 1000 - drift) +
         drift;
}
