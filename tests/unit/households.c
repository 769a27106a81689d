/* Each household spends about what it earns, so that no steady drift flatters a forecast. */

#include "households.h"

#include "core/values/calendar.h"

#define CARD "Platba kartou"
#define DEBIT "Inkaso"
#define PAID "Odchozí úhrada"
#define RECEIVED "Příchozí úhrada"
#define STANDING "Trvalý příkaz"

enum {
  MAIN,
  SECOND
};

const char *const life_accounts[N_LIFE_ACCOUNTS] = { "123457/0800", "19-123457/0800" };

/* A payment that comes again. */
typedef struct {
  const char *type, *name, *party;
  int crowns;
  int months, day; /* or with no months, the days between two */
  int wander;      /* days, either way */
  int spread;      /* per cent, either way */
  int skips;       /* per cent of its turns */
  int bonuses;     /* per cent of its turns, which are half as large again */
  int account;
} Bill;

/* Payments on no fixed day. */
typedef struct {
  const char *type;
  const char *names[6];
  int per_year;
  int crowns;  /* the mean; most are less, and a few several times more */
  int refunds; /* per cent */
  int account;
} Whim;

static int
roll (Life *life, int low, int high)
{
  return g_rand_int_range (life->dice, low, high + 1);
}

static gboolean
happens (Life *life, int per_cent)
{
  return roll (life, 0, 99) < per_cent;
}

static void
add (Life *life, LifeEntry entry)
{
  if (!tolar_date_range_contains (life->days, entry.date) || entry.crowns == 0)
    return;
  g_array_append_val (life->entries, entry);
  if (g_str_equal (entry.party, life_accounts[SECOND]))
    g_array_append_vals (
        life->entries,
        &(LifeEntry){ entry.date, SECOND, -entry.crowns, RECEIVED, "", life_accounts[MAIN] }, 1);
}

static TolarDate
find_day (Life *life, const Bill *bill, TolarDate first, int turn)
{
  TolarDate date = first + turn * bill->day;

  if (bill->months > 0) {
    TolarDate month = tolar_date_add_months (first, turn * bill->months);

    date = MIN (month + bill->day, tolar_date_add_months (month, 1)) - 1;
  }
  date += roll (life, -bill->wander, bill->wander);
  /* What is paid by hand is sometimes forgotten. */
  if (g_str_equal (bill->type, PAID) && happens (life, 6))
    date += roll (life, 3, 9);
  if (g_str_equal (bill->type, CARD))
    return date;
  return bill->crowns > 0 ? tolar_banking_day_until (date) : tolar_banking_day_from (date);
}

static void
add_bill (Life *life, const Bill *bill)
{
  TolarDate first = life->days.from - roll (life, 0, bill->day);
  TolarDate rise = life->days.from + roll (life, 0, 500);
  int crowns = bill->crowns;

  if (bill->months > 0)
    first = tolar_date_add_months (tolar_date_get_month_start (life->days.from),
                                   -roll (life, 0, bill->months - 1));
  for (int turn = 0;; turn++) {
    LifeEntry entry = {
      find_day (life, bill, first, turn), bill->account, 0, bill->type, bill->name, bill->party
    };

    if (entry.date > life->days.to)
      return;
    if (entry.date >= rise) {
      crowns += crowns * roll (life, 2, 9) / 100;
      rise += roll (life, 365, 700);
    }
    entry.crowns = crowns + crowns / 100 * roll (life, -bill->spread, bill->spread);
    if (happens (life, bill->bonuses))
      entry.crowns += entry.crowns / 2;
    g_snprintf (entry.message, sizeof entry.message, "%d/%d", turn + 1, roll (life, 1000, 9999));
    if (!happens (life, bill->skips))
      add (life, entry);
  }
}

/* In per cent: more at weekends, in summer and before Christmas. */
static int
get_season (TolarDate date)
{
  static const int months[] = { 80, 85, 95, 100, 100, 100, 115, 115, 95, 95, 100, 130 };
  int year, month, day;

  tolar_date_to_ymd (date, &year, &month, &day);
  return months[month - 1] * (tolar_date_get_weekday (date) >= G_DATE_FRIDAY ? 120 : 85) / 100;
}

static void
add_whim (Life *life, const Whim *whim)
{
  int n_names = (int) g_strv_length ((GStrv) whim->names);

  for (TolarDate date = life->days.from; date <= life->days.to; date++) {
    for (int chance = 0; chance < 4; chance++) {
      if (roll (life, 0, 4 * 36500) >= whim->per_year * get_season (date))
        continue;

      /* A product of three dice has a long tail. */
      gint64 size = (gint64) roll (life, 25, 175) * roll (life, 40, 160) * roll (life, 60, 140);
      LifeEntry entry = { date,
                          whim->account,
                          (int) (whim->crowns * size / 1000000),
                          whim->type,
                          whim->names[roll (life, 0, n_names - 1)],
                          "" };
      if (!g_str_equal (whim->type, CARD))
        entry.date = tolar_banking_day_from (date);
      add (life, entry);
      if (happens (life, whim->refunds)) {
        entry.date += roll (life, 4, 20);
        entry.crowns /= -roll (life, 1, 2);
        add (life, entry);
      }
    }
  }
}

static void
add_all (Life *life, const Bill *bills, const Whim *whims)
{
  for (; bills->type; bills++)
    add_bill (life, bills);
  for (; whims->type; whims++)
    add_whim (life, whims);
}

#define GROCERS                                                                                    \
  {                                                                                                \
    "ALBERT 0612 BRNO", "LIDL DEKUJE ZA NAKUP", "Billa 220", "KAUFLAND CZ 3300", "Penny 71"        \
  }
#define PUBS                                                                                       \
  {                                                                                                \
    "Bistro Pod Lipou", "Restaurace U Kozla", "Kavarna Zrnko", "Pizzeria Forno", "Cukrarna Mlsna"  \
  }
#define SHOPS                                                                                      \
  {                                                                                                \
    "ALZA.CZ", "DECATHLON 512", "DM DROGERIE 118", "Knihy Na Rynku", "Obuv Krok"                   \
  }
#define RARITIES                                                                                   \
  {                                                                                                \
    "Autoservis Kolo", "Elektro Jiskra", "Zubni ordinace", "Nabytek Dub", "Cestovka Obzor"         \
  }

static void
live_on_wages (Life *life)
{
  const Bill bills[] = {
    { RECEIVED, "Strojírny Vlna a.s.", "1001/0300", 41000, 1, roll (life, 8, 14), 1, 8, 0, 12 },
    { RECEIVED, "Škola Na Kopci", "1002/0100", 26000, 1, roll (life, 10, 17), 2, 4 },
    { DEBIT, "Hypotéka", "1003/0300", -18450, 1, roll (life, 18, 28) },
    { STANDING, "SVJ Lipová", "1004/2010", -4300, 1, 31 },
    { DEBIT, "Energie Jas", "1005/0100", -3900, 1, 15 },
    { PAID, "Operátor Signál", "1006/0300", -1250, 1, 22, 3, 15 },
    { PAID, "Školka Sluníčko", "1007/0800", -2100, 1, 5, 3, 20, 12 },
    { PAID, "Lekce klavíru", "1008/3030", -400, 0, 7, 1, 0, 15 },
    { CARD, "NETFLIX.COM", "", -309, 1, roll (life, 1, 28) },
    { STANDING, "Pojišťovna Štít", "1009/0800", -2700, 3, 1 },
    { PAID, "Povinné ručení", "1010/0800", -8900, 12, 20, 5 },
    { STANDING, "", life_accounts[SECOND], -3000, 1, 18 },
    { NULL },
  };
  const Whim whims[] = {
    { CARD, GROCERS, 230, -680 },
    { CARD, PUBS, 90, -450 },
    { CARD, { "ORLEN 344", "SHELL 8012" }, 30, -1400 },
    { CARD, SHOPS, 60, -1250, 12 },
    { "Výběr z bankomatu", { "" }, 14, -2000 },
    { CARD, RARITIES, 4, -14000 },
    { NULL },
  };

  life->openings[MAIN] = 60000;
  life->openings[SECOND] = 150000;
  add_all (life, bills, whims);
}

static void
live_on_pension (Life *life)
{
  const Bill bills[] = {
    { RECEIVED, "Důchod", "1011/0710", 21300, 1, 2 * roll (life, 1, 12) },
    { DEBIT, "SIPO", "1012/0300", -7900, 1, roll (life, 12, 20), 1, 2 },
    { DEBIT, "Operátor Signál", "1006/0300", -420, 1, 24, 0, 8 },
    { PAID, "Obědy domů", "1013/0800", -950, 0, 14, 1, 10 },
    { STANDING, "Vnučka", "1014/3030", -500, 1, 1 },
    { CARD, "Kadeřnictví Vlnka", "", -380, 0, 42, 4 },
    { PAID, "Městský úřad", "1015/0800", -480, 6, 28, 8 },
    { PAID, "Pojištění bytu", "1009/0800", -2300, 12, 10, 4 },
    { NULL },
  };
  const Whim whims[] = {
    { CARD, GROCERS, 160, -320 },
    { CARD, { "Lekarna U Andela", "DR.MAX 512" }, 22, -430 },
    { "Výběr z bankomatu", { "" }, 16, -2000 },
    { CARD, SHOPS, 12, -800, 8 },
    { CARD, RARITIES, 2, -7000 },
    { NULL },
  };

  life->openings[MAIN] = 45000;
  add_all (life, bills, whims);
}

static void
live_on_invoices (Life *life)
{
  const Bill bills[] = {
    { RECEIVED, "Studio Pixel s.r.o.", "1016/2010", 48000, 1, roll (life, 10, 20), 4, 15 },
    { RECEIVED, "Nakladatelství List", "1017/0100", 16000, 1, roll (life, 20, 28), 6, 35, 15 },
    { PAID, "Pan domácí", "1018/0600", -19500, 1, roll (life, 1, 5), 2 },
    { STANDING, "Sociální pojištění", "1019/0710", -6800, 1, 28 },
    { STANDING, "Zdravotní pojištění", "1020/0710", -3400, 1, 6 },
    { PAID, "Finanční úřad", "1021/0710", -9000, 6, 13, 2 },
    { PAID, "Sdílená kancelář", "1022/2010", -3900, 1, 3, 2 },
    { CARD, "ADOBE *4410", "", -1480, 1, roll (life, 1, 28), 0, 2 },
    { CARD, "Posilovna Činka", "", -990, 0, 28 },
    { PAID, "Účetní Nováková", "1023/0300", -2400, 3, 20, 5 },
    { NULL },
  };
  const Whim whims[] = {
    { RECEIVED, { "Kavárna Zrnko", "Spolek Lípa", "Obec Lhota", "Dílna Hoblík" }, 8, 9000 },
    { CARD, GROCERS, 190, -520 },
    { CARD, PUBS, 200, -330 },
    { CARD, SHOPS, 60, -1500, 12 },
    { CARD, { "CESKE DRAHY", "BOLT.EU" }, 70, -320 },
    { CARD, RARITIES, 4, -15000 },
    { NULL },
  };

  life->openings[MAIN] = 140000;
  add_all (life, bills, whims);
}

/* What the card owes on its closing day is paid in full some weeks later. */
static void
repay_card (Life *life)
{
  int closing_day = roll (life, 1, 28), grace = roll (life, 14, 22);
  TolarDate month = tolar_date_get_month_start (life->days.from);

  for (; month <= life->days.to; month = tolar_date_add_months (month, 1)) {
    TolarDate closing = month + closing_day - 1;

    add (life, (LifeEntry){ tolar_banking_day_from (closing + grace), MAIN,
                            MIN (life_get_balance (life, SECOND, closing), 0), DEBIT, "",
                            life_accounts[SECOND], "Splátka kreditní karty" });
  }
}

static void
live_on_credit (Life *life)
{
  const Bill bills[] = {
    { RECEIVED, "Software Bit a.s.", "1024/2700", 56000, 1, roll (life, 5, 15), 0, 3, 0, 8 },
    { STANDING, "Byty Centrum", "1025/0800", -21000, 1, roll (life, 20, 31) },
    { DEBIT, "Energie Jas", "1005/0100", -2200, 1, 15 },
    { STANDING, "Penzijní fond", "1026/0300", -1700, 1, 20 },
    { DEBIT, "Voda Pramen", "1027/0100", -1500, 2, 12, 1, 12 },
    { CARD, "Spotify P2A4", "", -169, 1, roll (life, 1, 28), .account = SECOND },
    { CARD, "APPLE.COM/BILL", "", -79, 1, 3, .account = SECOND },
    { CARD, "APPLE.COM/BILL", "", -199, 1, 17, .account = SECOND },
    { CARD, "Roční kupon MHD", "", -3650, 12, 9, 3, .account = SECOND },
    { NULL },
  };
  const Whim whims[] = {
    { CARD, GROCERS, 200, -540, 0, SECOND },    { CARD, PUBS, 220, -380, 0, SECOND },
    { CARD, SHOPS, 80, -1500, 15, SECOND },     { CARD, RARITIES, 4, -13000, 10, SECOND },
    { "Výběr z bankomatu", { "" }, 12, -2000 }, { NULL },
  };

  life->openings[MAIN] = 70000;
  add_all (life, bills, whims);
  repay_card (life);
}

static void
run_a_firm (Life *life)
{
  const Bill bills[] = {
    { RECEIVED, "Hotel Vyhlídka", "1028/0100", 150000, 1, roll (life, 18, 26), 3, 12 },
    { RECEIVED, "Jídelny Kraj", "1029/0300", 85000, 1, 31, 4, 20 },
    { RECEIVED, "Prodejny Klas", "1030/0800", 21000, 0, 14, 2, 25 },
    { PAID, "Jana Pekařová", "1031/0800", -34000, 1, 10, 1, 6 },
    { PAID, "Petr Rohlík", "1032/3030", -31000, 1, 10, 1, 6 },
    { PAID, "Eva Housková", "1033/0600", -27000, 1, 10, 1, 10 },
    { PAID, "Karel Majitel", "1034/2010", -50000, 1, 12, 1 },
    { PAID, "Sociální pojištění", "1019/0710", -44000, 1, 18, 1, 4 },
    { PAID, "Zdravotní pojištění", "1020/0710", -19000, 1, 18, 1, 4 },
    { PAID, "Finanční úřad", "1035/0710", -26000, 1, 24, 1, 40 },
    { PAID, "Finanční úřad", "1036/0710", -24000, 3, 14, 1 },
    { STANDING, "Areál Sever", "1037/0100", -38000, 1, 3 },
    { DEBIT, "Leasing Auto", "1038/0300", -9800, 1, 15 },
    { DEBIT, "Energie Jas", "1005/0100", -17000, 1, 15 },
    { PAID, "Mlýn Potok", "1039/0100", -14000, 0, 7, 1, 25 },
    { "Poplatek", "", "", -290, 1, 31, 0, 20 },
    { NULL },
  };
  const Whim whims[] = {
    { RECEIVED, { "Platební terminál" }, 300, 3600 },
    { RECEIVED, { "Svatby Závoj", "Obec Lhota", "Spolek Lípa", "Firma Oslava" }, 36, 11000 },
    { PAID, { "Obaly Krabice", "Mlékárna Louka", "Ovoce Sad", "Servis Pecí" }, 90, -6200 },
    { CARD, { "MAKRO 04", "ORLEN 344", "HORNBACH" }, 130, -2100, 4 },
    { PAID, RARITIES, 3, -45000 },
    { NULL },
  };

  life->openings[MAIN] = 500000;
  add_all (life, bills, whims);
}

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  return ((const LifeEntry *) a)->date - ((const LifeEntry *) b)->date;
}

static const struct {
  const char *name;
  void (*live) (Life *life);
} households[N_HOUSEHOLDS] = {
  { "varying wages", live_on_wages }, { "pensioner", live_on_pension },
  { "freelancer", live_on_invoices }, { "credit card", live_on_credit },
  { "small firm", run_a_firm },
};

const char *
life_get_name (int household)
{
  return households[household].name;
}

Life *
life_new (int household, guint32 seed, TolarDateRange days)
{
  Life *life = g_new (Life, 1);

  *life = (Life){ days, .entries = g_array_new (FALSE, FALSE, sizeof (LifeEntry)),
                  .dice = g_rand_new_with_seed (seed * N_HOUSEHOLDS + household) };
  households[household].live (life);
  g_array_sort (life->entries, compare_entries);
  return life;
}

void
life_free (Life *life)
{
  g_array_unref (life->entries);
  g_rand_free (life->dice);
  g_free (life);
}

int
life_get_balance (const Life *life, int account, TolarDate date)
{
  int balance = life->openings[account];

  for (guint i = 0; i < life->entries->len; i++) {
    const LifeEntry *entry = &g_array_index (life->entries, LifeEntry, i);

    if (entry->account == account && entry->date <= date)
      balance += entry->crowns;
  }
  return balance;
}
