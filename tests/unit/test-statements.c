/* What the readers of statements hand over: order, balances, periods and reversals. */

#include "banks/kb/kb-private.h"
#include "formats/statements/statement-reader.h"
#include "support.h"

static TolarStatementFile *
read_text (const char *text)
{
  g_autoptr (GBytes) contents = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  TolarStatementFile *file = tolar_statement_file_new ();

  tolar_statement_file_read (file, contents, &error);
  g_assert_no_error (error);
  return file;
}

static void
add_end (GString *out, TolarMoney balance, TolarDate date)
{
  if (tolar_money_is_set (balance))
    g_string_append_printf (out, "%" G_GINT64_FORMAT, balance.minor / 100);
  if (date != TOLAR_DATE_NONE)
    g_string_append_printf (out, "@%s", tolar_date_to_iso (date).text + strlen ("2026-"));
}

/* "opening@day[ amounts ]closing@day" for each statement, in whole crowns. A question mark follows
 * a pending item, and an exclamation mark a reversal. */
static char *
summarize (const char *text)
{
  g_autoptr (TolarStatementFile) file = read_text (text);
  GString *out = g_string_new (NULL);

  for (guint i = 0; i < file->statements->len; i++) {
    const TolarStatement *statement = file->statements->pdata[i];

    add_end (out, statement->opening, statement->opening_date);
    g_string_append (out, "[ ");
    for (guint j = 0; j < statement->batch.items->len; j++) {
      const TolarTransaction *item = statement->batch.items->pdata[j];

      g_string_append_printf (out, "%" G_GINT64_FORMAT "%s%s ", item->amount.minor / 100,
                              item->status == TOLAR_STATUS_PENDING ? "?" : "",
                              item->is_reversal ? "!" : "");
    }
    g_string_append_c (out, ']');
    add_end (out, statement->closing, statement->closing_date);
    g_string_append_c (out, ' ');
  }
  if (file->warnings->len > 0)
    g_string_append (out, "warned");
  return g_strchomp (g_string_free (out, FALSE));
}

static void
test_running_balances (void)
{
  const char *const cases[][2] = {
    /* One day, from either end and in no order. */
    { "2;-100;900|2;-250;650|2;-40;610", "1000[ -100 -250 -40 ]610" },
    { "2;-40;610|2;-250;650|2;-100;900", "1000[ -100 -250 -40 ]610" },
    { "2;-250;650|2;-100;900|2;-40;610", "1000[ -100 -250 -40 ]610" },
    { "2;-40;610", "650[ -40 ]610" },
    /* The days fall, and the rows of each rise. */
    { "3;-40;610|3;-10;600|2;-100;900|2;-250;650", "1000[ -100 -250 -40 -10 ]600" },
    /* The days of purchase, in the order of booking. */
    { "1;-1;1000|3;-100;900|2;-250;650|4;-40;610", "1001[ -1 -250 -100 -40 ]610" },
    /* Pending rows without a balance, with an available one, and counted in all that follow. */
    { "2;-40;860|2;-250;;pending|2;-100;900", "1000[ -100 -250? -40 ]860" },
    { "3;-250;610;pending|2;-40;860|2;-100;900", "1000[ -100 -40 -250? ]860" },
    { "2;-100;900|2;-250;650;pending|2;-40;610", "1000[ -100 -250? -40 ]860" },
    { "2;-250;650;pending", "[ -250? ]" },
    /* A balance only here and there, and the day's last beside each row. */
    { "2;-100;|2;-250;650|3;-40;", "1000[ -100 -250 -40 ]610" },
    { "2;-100;650|2;-250;650|3;-40;600|3;-10;600", "1000[ -100 -250 -40 -10 ]600" },
    /* Rows are missing. */
    { "9;-40;110|8;-50;150|3;-250;650|2;-100;900",
      "1000[ -100 -250 ]650 200[ -50 -40 ]110 warned" },
    /* No balances. */
    { "3;-3;|2;-2;|2;-1;", "[ -1 -2 -3 ]" },
    { "2;-1;|2;-2;", "[ -1 -2 ]" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GString) text = g_string_new (cases[i][0]);

    g_string_prepend (text, "Date;Amount;Balance;Status|");
    g_string_replace (text, "|", "\n2026-03-0", 0);
    assert_text (summarize (g_string_append_c (text, '\n')->str), cases[i][1]);
  }
}

#define FIO_HEADINGS "Datum;Objem;Měna;Protiúčet;Typ\n"
#define KB_PLUS                                                                                    \
  "Cislo uctu;1000200305\nVypis od;01.03.2026\nVypis do;31.03.2026\nMena;CZK;EUR;USD\n"            \
  "Pocatecni zustatek;100;7;0\nKonecny zustatek;100;7;0\n"                                         \
  "Datum zauctovani;Protistrana;Castka;Mena;Identifikace transakce\n"

static void
test_layouts (void)
{
  const char *const cases[][2] = {
    { "Období: 01.03.2026 - 31.03.2026\nPočáteční stav účtu k 01.03.2026: 1 000,00 CZK\n"
      " Koncový\u00a0stav účtu k 31.03.2026: 1005,00 CZK\n\n" FIO_HEADINGS
      "04.03.2026;-7,00;CZK;;Storno poplatek\n05.03.2026;12,00;CZK;;Storno platby\n",
      "1000@03-01[ -7 12! ]1005@03-31" },
    { "openingBalance;10,00\nclosingBalance;10,00\ndateStart;02.03.2026\ndateEnd;08.03.2026\n"
      "\n" FIO_HEADINGS,
      "10@03-02[ ]10@03-08" },
    { FIO_HEADINGS, "" },
    { KB_PLUS, "100@03-01[ ]100@03-31 7@03-01[ ]7@03-31" },
    { KB_PLUS "02.03.2026;;-1,00;EUR;1\n02.03.2026;;1,00;EUR;2\n",
      "7@03-01[ -1 1 ]7@03-31 100@03-01[ ]100@03-31" },
    { "Výpis za období;01.03.2026\n;31.03.2026\nPočáteční zůstatek;9,00\nKonečný zůstatek;6,00\n"
      "Datum splatnosti;Částka;Identifikace transakce;Systémový popis\n"
      "05.03.2026;-2,00;2;a\n05.03.2026;-1,00;1;a\n",
      "9@03-01[ -1 -2 ]6@03-31" },
    { "Vypis ze dne;Predchozi vypis ze dne;Pocatecni zustatek;Konecny zustatek;Datum splatnosti;"
      "Castka;Identifikace transakce;Systemovy popis\n"
      "05.03.2026;02.03.2026;9,00;8,00;05.03.2026;-1,00;1;a\n"
      "09.03.2026;05.03.2026;8,00;6,00;09.03.2026;-2,00;2;a\n",
      "9@03-03[ -1 ]8@03-05 8@03-06[ -2 ]6@03-09" },
    /* A fee follows its payment. */
    { "Směr úhrady;Částka v měně účtu;Poplatek v měně účtu;Datum zaúčtování\n"
      ";-100,00;-25,00;03/03/2026\n;-7,00;;02/03/2026\n",
      "[ -7 -100 -25 ]" },
    { "Datum;Částka;Disponibilní zůstatek\n02.03.2026;-1,00;5,00\n", "[ -1 ]" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_text (summarize (cases[i][0]), cases[i][1]);
}

static void
test_merchant_codes (void)
{
  g_autoptr (TolarStatementFile) file =
      read_text ("Datum;Částka;Kód MCC\n2.3.2026;-1,00;5411\n3.3.2026;-1,00;742 Veterinář\n"
                 "4.3.2026;-1,00;\n5.3.2026;-1,00;54110\n6.3.2026;-1,00;5 912\n");
  const TolarStatement *statement = file->statements->pdata[0];
  const int codes[] = { 5411, 742, 0, 0, 5912 };

  g_assert_cmpuint (statement->batch.items->len, ==, G_N_ELEMENTS (codes));
  for (gsize i = 0; i < G_N_ELEMENTS (codes); i++)
    g_assert_cmpint (((TolarTransaction *) statement->batch.items->pdata[i])->mcc, ==, codes[i]);
}

static void
test_gpc (void)
{
  /* The old balance's date, the statement's, the entry's and its code. */
  const char *const cases[][5] = {
    { "280226", "310326", "150326", "2", "0@03-01[ 7 ]7@03-31" },
    { "010326", "310326", "150326", "4", "0@03-01[ 7! ]7@03-31" },
    { "090326", "150326", "090326", "3", "0@03-09[ 7! ]7@03-15" },
    { "090326", "100326", "100326", "2", "0@03-10[ 7 ]7@03-10" },
    { "100326", "100326", "090326", "2", "0@03-09[ 7 ]7@03-10" },
    { "000000", "100326", "090326", "5", "0[ -7! ]7@03-10" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *text = g_strdup_printf ("0740000002100400506%20s%s%014d+%014d+%030d001%s\n"
                                             "0750000002100400506%029d%012d%s%036d%20s00203%s\n",
                                             "", cases[i][0], 0, 700, 0, cases[i][1], 0, 700,
                                             cases[i][3], 0, "", cases[i][2]);

    assert_text (summarize (text), cases[i][4]);
  }
}

#define OWN_IBAN "CZ6508000000192000145399"
#define CAMT(body)                                                                                 \
  "<Document><BkToCstmrStmt><Stmt><Acct><Id><IBAN>" OWN_IBAN "</IBAN></Id>"                        \
  "<Ownr><Nm>Jana</Nm></Ownr></Acct>" body "</Stmt></BkToCstmrStmt></Document>"
#define CREDIT(amount) "<Amt Ccy='CZK'>" amount "</Amt><CdtDbtInd>CRDT</CdtDbtInd>"
#define BALANCE(type, amount, day)                                                                 \
  "<Bal><Tp><CdOrPrtry><Cd>" type "</Cd></CdOrPrtry></Tp>" CREDIT (amount) "<Dt><Dt>2026-" day     \
                                                                           "</Dt></Dt></Bal>"
#define ENTRY(amount, day, more)                                                                   \
  "<Ntry>" CREDIT (amount) "<BookgDt><Dt>2026-" day "</Dt></BookgDt>" more "</Ntry>"
#define PERIOD(from, to) "<FrToDt><FrDtTm>" from "</FrDtTm><ToDtTm>" to "</ToDtTm></FrToDt>"
#define MARCH PERIOD ("2026-03-01T00:00:00", "2026-03-31T23:59:59")

static void
test_camt_periods (void)
{
  const char *const cases[][2] = {
    { CAMT (MARCH BALANCE ("PRCD", "5", "03-31") BALANCE ("CLBD", "5", "03-31")),
      "5@03-01[ ]5@03-31" },
    { CAMT (PERIOD ("2026-02-28T23:00:00Z", "2026-03-31T21:59:59Z")), "@03-01[ ]@03-31" },
    { CAMT (BALANCE ("PRCD", "5", "02-28") BALANCE ("CLBD", "11", "03-31") ENTRY ("3", "03-09", "")
                ENTRY ("2", "03-05", "") ENTRY ("1", "03-05", "")),
      "5@03-01[ 1 2 3 ]11@03-31" },
    { CAMT (PERIOD ("2007-01-01T00:00:00", "2007-01-02T00:00:00") BALANCE ("OPBD", "5", "03-05")
                ENTRY ("1", "03-05", "")),
      "5@03-05[ 1 ]" },
    { CAMT (BALANCE ("OPAV", "5", "03-01") BALANCE ("CLAV", "6", "03-31") ENTRY ("1", "03-05", "")),
      "[ 1 ]" },
    { CAMT (MARCH BALANCE ("PRCD", "5", "02-28") BALANCE ("ITBD", "6", "03-31")
                ENTRY ("1", "03-05", "")),
      "5@03-01[ 1 ]6" },
    { CAMT (MARCH BALANCE ("ITBD", "6", "03-31") BALANCE ("CLBD", "8", "03-31")
                ENTRY ("2", "03-20", "")),
      "6[ 2 ]8@03-31" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_text (summarize (cases[i][0]), cases[i][1]);
}

#define NAMED(role, name) "<" role "><Nm>" name "</Nm></" role ">"
#define PARTY(role, name, iban)                                                                    \
  NAMED (role, name) "<" role "Acct><Id><IBAN>" iban "</IBAN></Id></" role "Acct>"
#define USER(role) PARTY (role, "Nováková", OWN_IBAN)
#define JOINER(role) PARTY (role, "Truhlář", "CZ5855000000001265098001")
#define REVERSED "<RvslInd>true</RvslInd>"
#define COMES_BACK(mark, parties, more)                                                            \
  CAMT (ENTRY ("5000", "03-05",                                                                    \
               mark "<NtryDtls><TxDtls><RltdPties>" parties "</RltdPties>" more                    \
                    "</TxDtls></NtryDtls>"))

static void
test_camt_reversals (void)
{
  const struct {
    const char *text, *party;
    gboolean is_reversal;
  } cases[] = {
    { COMES_BACK (REVERSED, USER ("Dbtr") JOINER ("Cdtr"), "<RtrInf/>"), "Truhlář", TRUE },
    { COMES_BACK ("", USER ("Dbtr") JOINER ("Cdtr"), "<RtrInf/>"), "Truhlář", TRUE },
    { COMES_BACK (REVERSED, JOINER ("Dbtr") USER ("Cdtr"), ""), "Truhlář", TRUE },
    { COMES_BACK (REVERSED, JOINER ("Dbtr") NAMED ("Cdtr", "Jana"), ""), "Truhlář", TRUE },
    { COMES_BACK (REVERSED, JOINER ("Dbtr"), ""), "Truhlář", TRUE },
    { COMES_BACK (REVERSED, JOINER ("Cdtr"), ""), "Truhlář", TRUE },
    { COMES_BACK (REVERSED, USER ("Dbtr"), ""), NULL, TRUE },
    { COMES_BACK ("", USER ("Dbtr") JOINER ("Cdtr"), ""), "Truhlář", FALSE },
    { COMES_BACK ("<RvslInd>false</RvslInd>", JOINER ("Dbtr") NAMED ("Cdtr", "J. N."), ""),
      "Truhlář", FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (TolarStatementFile) file = read_text (cases[i].text);
    const TolarStatement *statement = file->statements->pdata[0];
    const TolarTransaction *item = statement->batch.items->pdata[0];

    g_test_message ("%s", cases[i].text);
    g_assert_cmpstr (item->counterparty_name, ==, cases[i].party);
    g_assert_cmpstr (item->counterparty_account, ==, cases[i].party ? "1265098001/5500" : NULL);
    g_assert_cmpint (item->is_reversal, ==, cases[i].is_reversal);
  }
}

static void
test_kb_reversals (void)
{
  const char *const cases[][3] = {
    { "true", "'debtor':{'name':'Jana'},'creditor':{'name':'Truhlář'}", "Truhlář" },
    { "true", "'debtor':{'name':'Truhlář'}", "Truhlář" },
    { "false", "'debtor':{'name':'Truhlář'},'creditor':{'name':'Jana'}", "Truhlář" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++) {
    char *text =
        g_strdup_printf ("{'amount':{'value':5000,'currency':'CZK'},'creditDebitIndicator':'CRDT',"
                         "'bookingDate':{'date':'2026-03-05'},'reversalIndicator':%s,"
                         "'entryDetails':{'transactionDetails':{'relatedParties':{%s}}}}",
                         cases[i][0], cases[i][1]);
    g_autoptr (GBytes) bytes = g_bytes_new_take (g_strdelimit (text, "'", '"'), strlen (text));
    g_autoptr (JsonNode) node = tolar_json_parse (bytes, NULL);
    g_autoptr (TolarTransaction) item =
        tolar_kb_read_transaction (&(TolarEntry){ .node = node }, NULL);

    g_assert_cmpstr (item->counterparty_name, ==, cases[i][2]);
    g_assert_cmpint (item->is_reversal, ==, g_str_equal (cases[i][0], "true"));
  }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/csv/running-balances", test_running_balances);
  g_test_add_func ("/csv/periods-and-order-of-layouts", test_layouts);
  g_test_add_func ("/csv/merchant-category-codes", test_merchant_codes);
  g_test_add_func ("/gpc/periods-and-reversals", test_gpc);
  g_test_add_func ("/camt053/periods-and-pages", test_camt_periods);
  g_test_add_func ("/camt053/party-of-a-reversal", test_camt_reversals);
  g_test_add_func ("/kb/party-of-a-reversal", test_kb_reversals);
  return g_test_run ();
}
