"""Statements."""

import collections

import pytest

from harness import KB_CZK, SAMPLES, day, needs_samples, total

OWN = ("--account", "19-123457/0800:CZK")
FIO_HEADINGS = "ID operace;Datum;Objem;Měna;Protiúčet;Kód banky;Zpráva pro příjemce;Typ\n"


def fio_csv(*rows):
    return FIO_HEADINGS + "".join(
        f"{number};{date};{amount};CZK;;;{text};Platba kartou\n" for number, date, amount, text in rows)


def gpc(*entries, filler="FIO", closing=0):
    header = (f"0740000002100400506{'Firma':20}010126{0:014}+{abs(closing):014}"
              f"{'-' if closing < 0 else '+'}{0:014}0{0:014}0001310126{filler:14}")
    return "\r\n".join([header] + [
        f"07500000021004005060000190000123457{1:013}{amount:012}{code}0000120000"
        f"0008000308{0:010}000000{name:20}00203150126" for amount, code, name in entries]) + "\r\n"


def sums(tolar):
    """The count and the sum of each account."""
    by_account = collections.defaultdict(list)
    for row in tolar.json("transactions"):
        by_account[row["account"]].append(row)
    return [(account["currency"], len(by_account[account["id"]]), str(total(by_account[account["id"]])))
            for account in tolar.json("accounts")]


@needs_samples
@pytest.mark.parametrize("name, account, expected", [
    ("kb.gpc", None, [("CZK", 1, "63830.00"), ("CZK", 2, "32387.01")]),
    ("gopay.gpc", "100046815/0800:CZK", [("CZK", 17, "-3880.38")]),
    ("two-currencies.abo", "1104418/0800:CZK", [("CZK", 5, "-8175.50"), ("EUR", 1, "-130.00")]),
    ("cba.camt053.xml", None, [("CZK", 2, "1000.00")]),
    ("two-statements.camt053.xml", None, [("EUR", 2, "1.85")]),
    ("kb-mojebanka.csv", None, [("CZK", 3, "-3844.90")]),
    ("csob.csv", None, [("CZK", 2, "210681.45")]),
    ("csas-business24.csv", None, [("CZK", 4, "-2120.00")]),
    ("raiffeisen.csv", None, [("CZK", 7, "1336085.05")])])
def test_samples(tolar, name, account, expected):
    for _ in range(2):
        tolar.run("import", SAMPLES / "statements" / name, *tolar.options({"account": account}))
        assert sums(tolar) == expected
    first = tolar.json("accounts")[0]
    assert name != "kb.gpc" or first["number"] == "35-2967671567/0100"
    assert name != "gopay.gpc" or first["booked"] == "160.43"
    assert name != "raiffeisen.csv" or len(tolar.json("transactions", "--search", "poplatek 29")) == 1


LAYOUTS = {
    "KB+": ("KB+, vypis v csv. formatu;;\nCislo uctu;1000200305\nMena;CZK;EUR\n"
            "Pocatecni zustatek;100;0\nKonecny zustatek;50,2;2\n;;\n"
            "Datum zauctovani;Protistrana;Castka;Mena;VS;Identifikace transakce;Typ transakce\n"
            "02.01.2026;;-49,8;CZK;0;A1;Vyrovnávací úhrada\n02.01.2026;;2;EUR;0;A1;Vyrovnávací úhrada\n",
            [("CZK", 1, "-49.80"), ("EUR", 1, "2.00")]),
    "KB MojeBanka": ("Cislo uctu;Mena uctu;Datum splatnosti;Protiucet;Kod banky protiuctu;Castka;"
                     "Identifikace transakce;Systemovy popis\n"
                     "1000200305;CZK;2026-01-02;19-123457;800;+654,00;1;Platba\n"
                     "1000200401;CZK;03.01.2026;;;-1,00;2;Poplatek\n",
                     [("CZK", 1, "654.00"), ("CZK", 1, "-1.00")]),
    "Air Bank": ("Datum provedení,Směr úhrady,Měna účtu,Částka v měně účtu,Poplatek v měně účtu,"
                 'Datum zaúčtování\n01/02/2026,Odchozí,CZK,"-100,00","-25,00",02/02/2026\n'
                 '03/02/2026,Odchozí,CZK,"-7,00",,\n', [("CZK", 3, "-132.00")]),
    "Česká spořitelna George": ('"Datum zaúčtování","Název protiúčtu","Bankovní kód protiúčtu","Částka",'
                                '"Měna"\n"02.01.2026","Obchod","","-1 234,50","CZK"\n',
                                [("CZK", 1, "-1234.50")]),
}


@pytest.mark.parametrize("title", LAYOUTS)
def test_layouts_that_follow_a_description(tolar, title):
    text, expected = LAYOUTS[title]
    [result] = tolar.json("import", tolar.write("a.csv", text, "utf-16"), *OWN)
    assert result["format"] == f"CSV, {title}" and sums(tolar) == expected
    assert not any("balance" in warning for warning in result["warnings"])


def test_files_as_people_save_them(tolar):
    clean = fio_csv((1, "13.01.2026", "-1234,50", "Žluťoučký kůň"), (2, "02.01.2026", "0,29", "Úrok"))
    tolar.run("import", tolar.write("a.csv", clean), *OWN)
    before = tolar.json("transactions")
    for text, encoding in [
            (clean, "cp1250"), (clean.replace("\n", "\r\n"), "utf-8-sig"), (clean, "utf-16"),
            (clean.replace(";", "\t").replace("\n", "\r"), "utf-16-be"),
            ("Můj výpis\n\n" + clean.replace(FIO_HEADINGS, FIO_HEADINGS.upper() + ";;\n") + "\n\n", "utf-8"),
            (clean.replace(",", ".").replace(";", ",").replace("13.01.2026", "1/13/2026")
             .replace("02.01.2026", "1/2/2026"), "utf-8"),
            (clean.replace("-1234,50", "−1 234,5") + ";Celkem;-1234,21\n", "utf-8")]:
        [result] = tolar.json("import", tolar.write("b.csv", text, encoding), *OWN)
        assert (result["new"], result["known"]) == (0, 2)
    assert tolar.json("transactions") == before


def test_an_unreadable_or_unclear_file_changes_nothing(tolar):
    good = (1, "13.01.2026", "-1,50", "a")
    for text, says in [(fio_csv(good, (2, "31.02.2026", "1", "b")), "line 3"),
                       (fio_csv(good, (2, "14.01.2026", "1O", "b")), "line 3"),
                       (fio_csv(good) + "2;14.01.2026;-12", "line 3"),
                       (fio_csv((1, "01/02/2026", "1", "a")), "unclear"),
                       (fio_csv((1, "13.01.2026", "1,234", "a")), "line 2"),
                       (gpc((1, 1, "a"), (2, 9, "b")), "line 3"), ("<Document/>", "camt.053"),
                       ("Dear diary", "not a statement")]:
        tolar.run("import", tolar.write("bad", text), *OWN, code=2, says=says)
    tolar.run("import", tolar.write("a.csv", fio_csv(good)), code=2, says="--account")
    assert tolar.json("accounts") == []


def test_gpc(tolar):
    path = tolar.write("a.gpc", gpc((1999, 1, "ěščřžýáíé ěščřžýáíé"), (5, 2, "b")), "cp1250")
    tolar.run("import", path, code=2, says="currency")
    tolar.run("import", path, "--account", "2100400506/2010:EUR", says="may be incomplete")
    tolar.run("import", path)
    row = tolar.json("transactions")[1]
    assert [row[key] for key in ("date", "amount", "currency", "vs", "ks", "counterparty_account")] == [
        "2026-01-15", "-19.99", "EUR", "120000", "0308", "19-123457/0800"]


@pytest.mark.parametrize("closing, amount", [(700, "7.00"), (-700, "-7.00")])
def test_the_balances_decide_what_code_4_means(tolar, closing, amount):
    path = tolar.write("a.gpc", gpc((700, 4, "Storno"), filler="", closing=closing))
    tolar.run("import", path, "--account", "2100400506/0800:CZK")
    assert tolar.json("transactions")[0]["amount"] == amount


def test_an_unknown_table_is_guessed_corrected_and_remembered(tolar):
    text = "Kdy;Kolik;Stav;Co\n2026-01-02;-1,50;98,50;Rohlík\n"
    tolar.run("import", tolar.write("a.csv", text), *OWN, code=2, says="--columns date,-,-,message")
    tolar.run("import", tolar.home / "a.csv", *OWN, "--columns", "date,amount,balance,name")
    tolar.run("import", tolar.write("b.csv", text.replace("01-02", "02-02")), *OWN)
    tolar.run("import", tolar.write("c.csv", "Date,Payee,Amount\n2026-03-02,Rohlík,-1.50\n"), *OWN,
              says="guess")
    assert [(row["amount"], row["counterparty_name"]) for row in tolar.json("transactions")] == [
        ("-1.50", "Rohlík")] * 3


def test_overlapping_files_twins_preview_and_undo(tolar):
    rows = [(1, "05.01.2026", "-32,00", "MHD"), (2, "05.01.2026", "-32,00", "MHD"),
            (3, "06.01.2026", "-5,00", "Pečivo"), (4, "07.01.2026", "-9,00", "Mléko")]
    paths = [tolar.write("a.csv", fio_csv(*rows[:3])), tolar.write("b.csv", fio_csv(*rows[2:]))]
    preview = tolar.json("import", *paths, *OWN, "--preview")
    assert [(file["new"], file["known"]) for file in preview] == [(3, 0), (1, 1)]
    assert tolar.json("accounts") == []

    first, second = tolar.json("import", *paths, *OWN)
    tolar.run("imports", "undo", first["id"], "--yes")
    assert sums(tolar) == [("CZK", 2, "-14.00")]
    tolar.run("imports", "undo", second["id"], "--yes")
    assert tolar.json("accounts") == tolar.json("imports") == []


def test_a_twin_with_another_id_is_kept_for_review(tolar):
    for number in (1, 2):
        tolar.run("import", tolar.write("a.csv", fio_csv((number, "05.01.2026", "-32", "MHD"))), *OWN)
    [pair] = tolar.json("review")
    tolar.run("annotate", pair["id"], "--note", "jedna jízda")
    tolar.run("review", pair["id"], "--same")
    [row] = tolar.json("transactions")
    assert (row["id"], row["note"]) == (pair["older"]["id"], "jedna jízda")


def test_a_statement_over_synced_days_adds_only_the_older_ones(kb, bank):
    entries = [entry for entry in bank.do("entries", account=KB_CZK) if entry[0] < day(-600)]
    text = "Datum;Částka\n" + "".join(f"{date};{amount}\n" for date, amount in
                                      [[day(-800), "-1.00"], *entries])
    [result] = kb.json("import", kb.write("a.csv", text), "--account", kb.account("Běžný účet"))
    assert (result["new"], result["known"]) == (1, len(entries))
    kb.run("imports", "undo", result["id"], "--yes", says="1 transaction removed")


def test_codes_that_a_spreadsheet_took_for_numbers(tolar):
    path = tolar.write("a.csv", "Datum;Částka;Protiúčet;Kód banky;VS\n"
                       "2026-01-03;-1,00;290.033.111;300;7,351,208\n2026-01-02;-2,00;;;7,35121E+09\n")
    tolar.run("import", path, *OWN, says="“7,35121E+09” on line 3")
    assert [(row["counterparty_account"], row["vs"]) for row in tolar.json("transactions")] == [
        ("290033111/0300", "7351208"), (None, None)]


def test_one_bad_byte_leaves_the_rest_of_utf8_alone(tolar):
    path = tolar.write("a.csv", "2026-01-02;„Žluťoučký kůň“ ".encode() + b"\xe9;-1,50;eur\n")
    tolar.run("import", path, "--account", "19-123457/0800")
    [row] = tolar.json("transactions")
    assert (row["message"], row["currency"]) == ("„Žluťoučký kůň“ \ufffd", "EUR")
