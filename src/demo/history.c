#include "demo/history.h"

#include "core/values/calendar.h"
#include "demo/ledger.h"

#define DAYS 730
#define DAYS_PENDING 2

#define CODE_OUT "10000101000"
#define CODE_DEBIT "10000104000"
#define CODE_STANDING "10000105000"
#define CODE_IN "10000107000"
#define CODE_SEPA_IN "10000403000"
#define CODE_ATM "30000101000"
#define CODE_CARD "30000201000"
#define CODE_FEE "40000605000"
#define CODE_INTEREST "90000201001"

typedef struct {
  TolarDate date;
  int year, month, day;
  GRand *dice;
} Day;

/* A payment of every month. Amounts are whole units. */
static const struct {
  DemoAccountId account;
  int day;
  int amount, spread;
  const char *code, *name;
  guint16 bank_code;
  const char *vs, *message;
} monthly[] = {
  { DEMO_KB_CZK, 10, 58400, 0, CODE_IN, "Strojírny Vzor a.s.", 300, "7041", "Mzda" },
  { DEMO_KB_CZK, 15, -17500, 0, CODE_STANDING, "Bytové družstvo Lipová", 800, "1204", "Nájem" },
  { DEMO_KB_CZK, 17, -2350, 0, CODE_DEBIT, "ČEZ Prodej", 100, "55012876", "Záloha na elektřinu" },
  { DEMO_KB_CZK, 20, -699, 0, CODE_DEBIT, "Vodafone", 2600, "90417733", "Vyúčtování služeb" },
  { DEMO_KB_CZK, 22, -640, 0, CODE_STANDING, "Kooperativa pojišťovna", 800, "6300124",
    "Pojištění domácnosti" },
  { DEMO_KB_CZK, 6, -169, 0, CODE_CARD, "SPOTIFY P2B81 STOCKHOLM" },
  { DEMO_KB_CZK, 12, -2000, 0, CODE_ATM, "ATM KB PRAHA 2" },
  { DEMO_KB_CZK, 28, -39, 0, CODE_FEE, NULL, 0, NULL, "Poplatek za vedení účtu" },
  { DEMO_KB_SAVINGS, 28, 410, 60, CODE_INTEREST, NULL, 0, NULL, "Připsaný úrok" },
  { DEMO_KB_USD, 3, -6, 0, CODE_CARD, "DIGITALOCEAN.COM" },
  { DEMO_KB_USD, 19, 9, 12, "10000202000", "Sample Stock Photos LLC", 0, NULL, "Royalties" },
  { DEMO_PPF_CZK, 4, 68000, 22000, CODE_IN, "Nakladatelství Příklad s.r.o.", 800, "",
    "Úhrada faktury" },
  { DEMO_PPF_CZK, 18, 31000, 16000, CODE_IN, "Pivovar Na Zkoušku a.s.", 5500, "",
    "Grafické práce" },
  { DEMO_PPF_CZK, 5, -14200, 0, CODE_OUT, "Kanceláře Vzorová s.r.o.", 300, "3310",
    "Nájem kanceláře" },
  { DEMO_PPF_CZK, 9, -42000, 0, CODE_OUT, "Mzdový účet", 100, "9001", "Mzdy" },
  { DEMO_PPF_CZK, 13, -8000, 7000, CODE_OUT, "Tiskárna Nátisk s.r.o.", 2010, "", "Tisk" },
  { DEMO_PPF_CZK, 16, -4840, 0, CODE_OUT, "Účetnictví Má dáti s.r.o.", 3030, "",
    "Vedení účetnictví" },
  { DEMO_PPF_CZK, 19, -5670, 0, CODE_OUT, "Všeobecná zdravotní pojišťovna", 710, "12345678",
    "Zdravotní pojištění" },
  { DEMO_PPF_CZK, 24, -15000, 5000, CODE_OUT, "Finanční úřad pro hl. m. Prahu", 710, "12345678",
    "DPH" },
  { DEMO_PPF_EUR, 21, 120, 180, CODE_SEPA_IN, "Beispiel Verlag GmbH", 0, NULL, "Rechnung" },
  { DEMO_FIO, 8, -500, 0, CODE_STANDING, "Útulek Tlapka z.s.", 2010, "77", "Dar" },
  { DEMO_FIO, 25, -1200, 0, CODE_OUT, "Jazyková škola Slovíčko", 600, "2208", "Kurzovné" },
};

/* A card payment, with its chance on any day in percent. */
static const struct {
  const char *name;
  int chance, least, most;
} shops[] = {
  { "ALBERT 0612 PRAHA 2", 24, 90, 950 }, { "LIDL DEKUJE ZA NAKUP", 16, 180, 1400 },
  { "BILLA 184 PRAHA", 9, 60, 600 },      { "Rohlik.cz", 6, 900, 2300 },
  { "Pekařství U Mlýna", 18, 38, 160 },   { "Kavárna Na Rohu", 17, 65, 240 },
  { "Restaurace U Lípy", 13, 170, 890 },  { "WOLT PRAHA", 5, 260, 620 },
  { "PID LITACKA PRAHA", 9, 30, 120 },    { "CESKE DRAHY ESHOP", 3, 160, 780 },
  { "ORLEN CS 0231", 5, 850, 1700 },      { "DM DROGERIE MARKT 118", 6, 110, 720 },
  { "DR.MAX LEKARNA 407", 3, 90, 640 },   { "ALZA.CZ", 3, 290, 4900 },
  { "IKEA PRAHA ZLICIN", 1, 400, 5200 },  { "DECATHLON CHODOV", 2, 300, 2400 },
  { "CINEMA CITY FLORA", 3, 220, 560 },   { "KNIHY DOBROVSKY", 2, 240, 880 },
};

static void
book_card (const Day *day, DemoAccountId account, DemoEntry entry)
{
  entry.code = entry.code ? entry.code : CODE_CARD;
  entry.value_date = day->date;
  entry.is_pending = day->date + DAYS_PENDING > tolar_date_today ();
  entry.date = entry.is_pending ? day->date : day->date + 1;
  demo_book (account, entry);
}

static void
book_shop (const Day *day, gsize shop)
{
  book_card (day, DEMO_KB_CZK,
             (DemoEntry){ .name = shops[shop].name,
                          .minor = -10L * g_rand_int_range (day->dice, shops[shop].least * 10,
                                                            shops[shop].most * 10) });
}

static gboolean
is_due (const Day *day, int day_of_month)
{
  return day->date ==
         tolar_banking_day_from (tolar_date_from_ymd (day->year, day->month, day_of_month));
}

static void
book_monthly (const Day *day)
{
  g_autofree char *invoice = g_strdup_printf ("%d%02d%02d", day->year, day->month, day->day);

  for (gsize i = 0; i < G_N_ELEMENTS (monthly); i++) {
    int extra = g_rand_int_range (day->dice, 0, monthly[i].spread + 1);
    DemoEntry entry = {
      .date = day->date,
      .minor = 100L * (monthly[i].amount + (monthly[i].amount < 0 ? -extra : extra)),
      .code = monthly[i].code,
      .name = monthly[i].name,
      .message = monthly[i].message,
      .vs = monthly[i].vs && !*monthly[i].vs ? g_intern_string (invoice) : monthly[i].vs
    };

    if (!is_due (day, monthly[i].day))
      continue;
    if (monthly[i].bank_code != 0)
      entry.account = demo_make_number (3000000000 + i * 1111100, monthly[i].bank_code);
    demo_book (monthly[i].account, entry);
  }
}

static void
book_own_transfer (const Day *day, DemoAccountId from, DemoAccountId to, gint64 minor,
                   const char *message)
{
  const DemoAccount *source = demo_account (from), *target = demo_account (to);
  int rate = demo_get_rate (target->currency, day->date);
  DemoEntry out = { .date = day->date,
                    .minor = -minor * rate / 1000,
                    .code = CODE_OUT,
                    .name = target->owner,
                    .account = target->number,
                    .message = message };

  demo_book (from, out);
  demo_book (to, (DemoEntry){ .date = day->date,
                              .minor = minor,
                              .code = CODE_IN,
                              .name = source->owner,
                              .account = source->number,
                              .message = message });
}

static void
book_travel (const Day *day)
{
  static const char *const places[] = { "OEBB TICKET WIEN", "SPAR DANKT 4410", "HOTEL AM SEE" };
  gint64 cents = g_rand_int_range (day->dice, 600, 9000);
  const char *place = places[g_rand_int_range (day->dice, 0, G_N_ELEMENTS (places))];
  int rate = demo_get_rate ("EUR", day->date) + 600;
  g_autofree char *rate_text = g_strdup_printf ("%d.%03d", rate / 1000, rate % 1000);

  if (day->day % 3 != 0)
    book_card (day, DEMO_KB_EUR, (DemoEntry){ .minor = -cents, .name = place });
  else
    book_card (day, DEMO_KB_CZK,
               (DemoEntry){ .minor = -cents * rate / 1000,
                            .name = place,
                            .original = tolar_money (cents, "EUR"),
                            .rate = g_intern_string (rate_text) });
}

static void
book_day (const Day *day)
{
  book_monthly (day);
  for (gsize i = 0; i < G_N_ELEMENTS (shops); i++)
    if (g_rand_int_range (day->dice, 0, 100) < shops[i].chance)
      book_shop (day, i);

  if (day->day == 14)
    book_card (day, DEMO_KB_CZK,
               (DemoEntry){ .minor = tolar_date_today () - day->date < 70 ? -33900 : -30900,
                            .name = "NETFLIX.COM AMSTERDAM" });
  if (is_due (day, 11)) {
    book_own_transfer (day, DEMO_KB_CZK, DEMO_KB_SAVINGS, 500000, "Spoření");
    book_own_transfer (day, DEMO_KB_CZK, DEMO_FIO, 200000, "Kurzy a dary");
  }
  if (is_due (day, 2) && day->month % 4 == 2)
    book_own_transfer (day, DEMO_KB_CZK, DEMO_KB_EUR, 25000, "Směna");
  if (day->month % 4 == 2 && day->day >= 8 && day->day < 15)
    book_travel (day);
}

void
demo_invent_history (int n_extra)
{
  for (int i = 0; i <= DAYS; i++) {
    Day day = { tolar_date_today () - DAYS + i };
    g_autoptr (GRand) dice = g_rand_new_with_seed (day.date);

    day.dice = dice;
    tolar_date_to_ymd (day.date, &day.year, &day.month, &day.day);
    book_day (&day);
    for (int k = i; i < DAYS && k < n_extra; k += DAYS)
      book_shop (&day, g_rand_int_range (dice, 0, G_N_ELEMENTS (shops)));
  }
}
