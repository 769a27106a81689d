"""Categories that come by themselves: knowledge, corrections, rules and refunds."""

import collections
import itertools
import random
import re
import shutil
import sqlite3

import pytest

import terminals
from harness import PLAIN, ROOT, SAMPLES, Tolar, needs_samples

OWN, SAVINGS = "123457/5500", "35-123457/5500"
FRIEND, JOINER, SHOP, TAX_OFFICE = "19-123457/0800", "123457/0300", "123457/2010", "705-123457/0710"
JUNE = ("--from", "2026-06-01", "--to", "2026-06-30")
Row = collections.namedtuple("Row", "day amount name party message vs kind mcc", defaults=[""] * 5)


def card(day, amount, name, mcc=""):
    return Row(day, amount, name, kind="Platba kartou", mcc=mcc)


def take_in(tolar, *rows, account=OWN):
    """A row's day is day.month of 2026."""
    lines = [f"{row.day}.2026;{row.amount},00;CZK;" + ";".join(row[2:]) for row in rows]
    headings = "Datum;Částka;Měna;Název protiúčtu;Protiúčet;Zpráva;VS;Typ;MCC"
    tolar.run("import", tolar.write("rows.csv", "\n".join([headings, *lines])), "--account", account)


def by_amount(tolar, member="category"):
    return {int(row["amount"][:-3]): row[member] for row in tolar.json("transactions")}


def choose(tolar, amount, category, *options, **expected):
    tolar.run("annotate", by_amount(tolar, "id")[amount], "--category", category, *options, **expected)


def why(tolar, amount):
    return tolar.json("categories", "why", by_amount(tolar, "id")[amount])


def list_refunds(tolar):
    return {amount // 100 for amount, in tolar.sql("SELECT amount FROM transactions WHERE is_refund")}


def sum_up(tolar):
    report = tolar.json("report", *JUNE)
    return report["income"], {row["category"]: row["spending"] for row in report["categories"]}


def dump(tolar):
    return [tolar.sql(f"SELECT * FROM {table}") for table in ("categories", "rules", "transactions")]


@needs_samples
def test_chains_get_their_category_as_terminals_write_them(tolar):
    shares = terminals.shares(terminals.measure(tolar, SAMPLES / "merchants/chains.tsv"))
    assert shares["right"] >= 85 and shares["wrong"] <= 2


def test_small_shops_and_transfers_are_seldom_wrong(tolar):
    shares = terminals.shares(terminals.measure(tolar, ROOT / "tests/e2e/payees.tsv"))
    assert shares["right"] >= 70 and shares["wrong"] <= 2


def test_a_code_decides_where_no_name_does(tolar):
    take_in(tolar, card("1.6", -1, "NOVAK A SYN", "5912"), card("1.6", -2, "DM DROGERIE 12", "5912"),
            card("1.6", -3, "NOVAK A DCERA", "5999"))
    assert by_amount(tolar) == {-1: "Health", -2: "Shopping", -3: None}
    assert "5912" in why(tolar, -1)["text"] and "dm drogerie" in why(tolar, -2)["text"]


def test_a_rule_leaves_a_transfer_alone(tolar):
    tolar.run("rules", "add", "Novák", "Family")
    take_in(tolar, Row("1.6", -5000, "Jan Novák", SAVINGS), Row("2.6", -300, "Eva Novák", FRIEND))
    take_in(tolar, Row("1.6", 5000, "Jan Novák", OWN), account=SAVINGS)
    assert by_amount(tolar) == {-5000: "Own transfers", 5000: "Own transfers", -300: "Family"}
    assert why(tolar, 5000)["reason"] == "transfer"
    assert [tolar.json("report", *JUNE)[member] for member in ("income", "spending")] == ["0.00", "300.00"]
    choose(tolar, -5000, "Family")
    assert (by_amount(tolar)[-5000], why(tolar, -5000)["reason"]) == ("Family", "chosen")


@pytest.mark.parametrize("by_category", [False, True])
def test_marking_a_transfer_teaches_nothing(tolar, by_category):
    def rows(month):
        return [Row(f"1.{month}", -month, "Jan Novák", FRIEND, "Rezerva"),
                card(f"2.{month}", -10 * month, "LIDL 12"), card(f"3.{month}", -100 * month, "U FRANTY")]

    take_in(tolar, *rows(3), *rows(4), *rows(5), *rows(6))
    marked = [row.amount for row in rows(4) + rows(5)]
    for amount in marked:
        if by_category:
            choose(tolar, amount, "Own transfers")
        else:
            tolar.run("transfer", by_amount(tolar, "id")[amount])
    take_in(tolar, *rows(7))
    assert {amount: name for amount, name in by_amount(tolar).items() if name} == (
        dict.fromkeys(marked, "Own transfers") | dict.fromkeys([-30, -60, -70], "Groceries"))


def test_a_rule_for_nearly_everything_is_refused(tolar):
    take_in(tolar, *(Row("1.6", -index, f"Firma{letter} s.r.o.", JOINER, "Běžný provoz")
                     for index, letter in enumerate("abcdefghijklmnopqrst", 1)))
    before = dump(tolar)
    for test in (["s"], ["s.r.o."], ["spol. s r. o."], ["Platba kartou"], ["..."], ["--direction", "out"],
                 ["--min", "1"], ["provoz"], ["--min", "1", "--max", "999"], ["s", "--account", OWN]):
        tolar.run("rules", "add", *test, "Chata", code=2, says="nearly everything")
    for test in (["--vs", "x"], ["--counterparty-account", "x"], ["--min", "9", "--max", "1"],
                 ["--direction", "up"], ["--account", FRIEND]):
        tolar.run("rules", "add", "firmaa", "Chata", *test, code=2)
    assert dump(tolar) == before
    for words in ("firmaa", "H&M", "O2"):
        tolar.run("rules", "add", words, "Chata")
    assert len(tolar.json("transactions", "--category", "Chata")) == 1


def test_a_history_of_one_payee_may_have_its_rule(tolar):
    take_in(tolar, *(card("1.6", -index, f"KOLONIAL {index} BRNO") for index in range(1, 40)))
    tolar.run("rules", "add", "kolonial", "Groceries")
    assert set(by_amount(tolar).values()) == {"Groceries"}


@pytest.mark.parametrize("locale", ["C.UTF-8", "cs_CZ.UTF-8"])
def test_both_names_of_a_category_work_in_every_locale(tolar, locale):
    tolar.env |= {"LANG": locale, "TOLAR_LOCALE_DIR": str(PLAIN / "po")}
    take_in(tolar, card("1.6", -1, "JEDNA"), card("1.6", -2, "DVA"))
    choose(tolar, -1, "potraviny")
    choose(tolar, -2, "GROCERIES")
    assert by_amount(tolar) == {-1: "Groceries", -2: "Groceries"}

    tolar.build = PLAIN
    names = re.findall(r'msgctxt "category"\nmsgid "(.*)"\nmsgstr "(.*)"', (ROOT / "po/cs.po").read_text())
    for _, czech in names:
        tolar.run("categories", "set", czech)
    assert {row["name"] for row in tolar.json("categories")} == {english for english, _ in names}


def test_a_second_category_of_one_name_is_refused(tolar):
    tolar.run("categories", "set", "Dárky")
    tolar.run("categories", "set", "Chata")
    before = dump(tolar)
    for old, new in [("Chata", "DARKY"), ("Chata", "zdravi"), ("Nová", "dárky"), ("Health", " da\u0301rky ")]:
        tolar.run("categories", "set", old, "--name", new, "--budget", "5", code=2, says="already a category")
    tolar.run("categories", "set", "darky", says="already a category “Dárky”")
    tolar.run("categories", "set", "Nová", "--budget", "x", code=2)
    assert dump(tolar) == before
    tolar.run("categories", "set", "darky", "--name", "DÁRKY")
    assert "DÁRKY" in {row["name"] for row in tolar.json("categories")}


def test_what_comes_in_is_income_unless_it_comes_back(tolar):
    tolar.run("rules", "add", "kaufland", "Shopping")
    take_in(tolar, Row("1.6", 13000, "", "37-123457/0710", "Rodičovský příspěvek"),
            Row("1.6", 13001, "", "37-123457/0710"), Row("1.6", -4000, "", TAX_OFFICE),
            Row("2.6", 9000, "ČSSZ", "123457/0710", "Nemocenská"),
            Row("2.6", 28000, "Kaufland Česká republika", JOINER, "Mzda 5/2026 a přeplatek daně"),
            Row("3.6", 15000, "Petr Malý", FRIEND, "Nájem"), Row("3.6", 7000, "Restaurace U Lípy", SHOP),
            Row("4.6", 6000, "Booking.com B.V.", "123457/2600"), Row("4.6", 5000, "Allianz", "123457/2700"),
            Row("5.6", 900, "ČEZ Prodej", "123457/0100", "Přeplatek z faktury"),
            card("5.6", 800, "ZUCTOVANI TERMINALU"))
    assert {amount: name for amount, name in by_amount(tolar).items() if name} == {
        -4000: "Taxes", 28000: "Wages", 900: "Energy and water"}
    assert list_refunds(tolar) == {900}


def test_an_allowance_is_income_and_no_tax(tolar):
    take_in(tolar, Row("1.6", 13000, "", "37-123457/0710", "Rodičovský příspěvek"),
            Row("1.6", -4000, "", TAX_OFFICE))
    assert sum_up(tolar) == ("13000.00", {"Taxes": "4000.00", None: "0.00"})


def test_a_refund_lowers_its_category(tolar):
    take_in(tolar, card("1.6", -5000, "ALZA.CZ"), card("9.6", 2000, "ALZA.CZ"))
    assert sum_up(tolar) == ("0.00", {"Shopping": "3000.00"})


def test_money_back_has_the_category_of_its_payment(tolar):
    take_in(tolar, card("1.6", -5000, "ALZA.CZ"), Row("9.6", 2000, "Alza.cz a.s.", SHOP),
            card("1.6", -900, "GOPAY *KOLONIAL"), card("20.6", 300, "Kolonial s.r.o."),
            Row("1.6", -700, "Kola Šťastný", JOINER, vs="42"),
            Row("9.6", 70, "Kola Šťastný", JOINER, vs="42"),
            Row("1.6", -600, "Petr Malý", FRIEND, "Pizza"), Row("9.6", 60, "Petr Malý", FRIEND))
    assert list_refunds(tolar) == {2000, 300, 70}
    assert [by_amount(tolar)[amount] for amount in (2000, 300, 60)] == ["Shopping", None, None]

    choose(tolar, -900, "Gifts and charity")
    assert why(tolar, 300) == {"category": "Gifts and charity", "reason": "original", "rule": None,
                               "text": "It takes back a payment of 1 Jun 2026, and has its category.",
                               "refund": True, "original": by_amount(tolar, "id")[-900]}
    choose(tolar, 60, "Eating out")
    choose(tolar, 70, "Business")
    assert list_refunds(tolar) == {2000, 300, 60}


def test_a_gateway_is_not_the_shop(tolar):
    take_in(tolar, *(Row("1.6", -amount, "GOPAY s.r.o.", SHOP, message) for amount, message in [
        (1, "Platba za objednávku 77 v obchodě Alfa"), (2, "Platba za objednávku 78 v obchodě Beta"),
        (3, "Platba za objednávku 79 v obchodě Alfa"), (4, "3012345")]))
    choose(tolar, -1, "Chata", "--always")
    take_in(tolar, Row("5.6", -5, "GOPAY s.r.o.", SHOP, "Objednávka 80 Gama"))
    assert by_amount(tolar) == {-1: "Chata", -2: None, -3: "Chata", -4: None, -5: None}
    before = dump(tolar)
    choose(tolar, -4, "Nová", "--always", "--note", "x", code=2, says="who was paid")
    assert dump(tolar) == before


def test_rules_test_direction_accounts_symbols_and_amount(tolar):
    take_in(tolar, Row("1.6", -100, "Město", FRIEND, vs="11"), Row("1.6", -200, "Město", FRIEND, vs="22"),
            Row("1.6", 300, "Město", FRIEND), card("1.6", -150, "ORLEN 1"), card("1.6", -151, "ORLEN 1"))
    take_in(tolar, card("2.6", -400, "NEZNAMY"), card("2.6", -40, "ORLEN 1"), account=SAVINGS)
    for rule in (["Obec", "--counterparty-account", "000019-0000123457/0800", "--direction", "out"],
                 ["Pes", "--counterparty-account", FRIEND, "--vs", "0022"], ["Firma", "--account", SAVINGS],
                 ["orlen", "Eating out", "--max", "150"]):
        tolar.run("rules", "add", *rule)
    assert by_amount(tolar) == {-100: "Obec", -200: "Pes", 300: None, -150: "Eating out", -151: "Transport",
                                -400: "Firma", -40: "Eating out"}
    [rule] = [rule for rule in tolar.json("rules") if rule["category"] == "Pes"]
    assert rule == {"id": why(tolar, -200)["rule"], "words": None, "category": "Pes", "own": True,
                    "direction": None, "account": None, "counterparty_account": FRIEND, "vs": "22",
                    "ks": None, "ss": None, "min": None, "max": None}
    assert "at most 150.00" in tolar.run("rules").stdout


def test_a_correction_teaches_from_its_day_on(tolar):
    take_in(tolar, card("1.5", -1, "U FRANTY 12 BRNO"), card("1.6", -2, "U FRANTY 12 BRNO"),
            Row("1.6", -3, "", JOINER))
    choose(tolar, -2, "Eating out")
    choose(tolar, -3, "Housing")
    take_in(tolar, card("1.7", -4, "SUMUP *U FRANTY, KOLIN"), Row("1.7", -5, "Truhlář", JOINER, "Faktura 7"),
            Row("1.7", 9000, "Truhlář", JOINER))
    assert by_amount(tolar) == {-1: None, -2: "Eating out", -3: "Housing", -4: "Eating out", -5: "Housing",
                                9000: None}
    assert why(tolar, -5)["text"] == f"Learnt from what you chose for the account {JOINER}."
    choose(tolar, -4, "Eating out")
    assert by_amount(tolar)[-1] == "Eating out"
    choose(tolar, -4, "Leisure")
    choose(tolar, -3, "")
    assert [by_amount(tolar)[amount] for amount in (-1, -3, -5)] == [None, None, "Business"]


def test_an_exception_teaches_nothing_and_a_word_needs_two_payees(tolar):
    take_in(tolar, *(card(f"{day}.6", -day, "LIDL 12") for day in range(1, 5)),
            Row("1.6", -11, "Eva Malá", FRIEND, "Keramika"),
            Row("1.6", -12, "Ateliér", SHOP, "keramika jaro"),
            Row("1.6", -13, "Jan Malý", JOINER, "Za keramika 2026"),
            Row("9.6", -14, "Eva Malá", FRIEND, "Nájem"))
    choose(tolar, -2, "Chata")
    choose(tolar, -11, "Leisure")
    assert [by_amount(tolar)[amount] for amount in (-4, -13, -14)] == ["Groceries", None, "Housing"]
    choose(tolar, -3, "Chata")
    choose(tolar, -12, "Leisure")
    assert [by_amount(tolar)[amount] for amount in (-1, -4, -13)] == ["Groceries", "Chata", "Leisure"]


def invent_month(dice, month, amounts):
    for day in range(1, 25):
        amount = next(amounts) * dice.choice([-1, -1, -1, 1])
        if dice.random() < 0.5:
            yield card(f"{day}.{month}", amount, dice.choice(["ALZA.CZ", "LIDL 7", "U FRANTY", "KOLONIAL 3"]))
        else:
            name, party = dice.choice([("Eva Malá", FRIEND), ("Truhlář", JOINER), ("GoPay", SHOP)])
            yield Row(f"{day}.{month}", amount, name, party, dice.choice(["", "Keramika", "Vratka", "Nájem"]),
                      dice.choice(["", "1"]))


@pytest.mark.parametrize("seed", range(3))
def test_any_order_of_imports_and_choices_gives_one_result(tmp_path, seed):
    dice = random.Random(seed)
    amounts = iter(dice.sample(range(1, 9000), 72))
    months = [list(invent_month(dice, month, amounts)) for month in (4, 5, 6)]
    choices = {row.amount: dice.choice(["Shopping", "Leisure", "Business"])
               for row in dice.sample(sum(months, []), 12)}
    results = []
    for index, order in enumerate(itertools.permutations(months)):
        tolar = Tolar(tmp_path / str(index))
        tolar.build = PLAIN
        for month in order:
            take_in(tolar, *month)
            for row in dice.sample(month, len(month)):
                if row.amount in choices:
                    choose(tolar, row.amount, choices[row.amount])
        results.append((by_amount(tolar), list_refunds(tolar)))
    tolar.sql("UPDATE classified SET stamp = ''")
    assert results == [(by_amount(tolar), list_refunds(tolar))] * 6
    assert tolar.sql("SELECT * FROM refunds")


def test_better_knowledge_reaches_old_data_but_never_a_choice(tolar):
    tolar.data.mkdir()
    shutil.copy(ROOT / "tests/releases/1/tolar.db", tolar.data)
    old = sqlite3.connect(tolar.data / "tolar.db")
    ids = [str(id) for id, in old.execute("SELECT id FROM transactions WHERE amount < 0 LIMIT 5")]
    names = ["SINSAY 1", "SINSAY 1", "Jan Hruška", "BILLA 1", "CROPP 1"]
    for id, name, category, is_chosen in zip(ids, names, [0, 16, 6, 0, 22], [0, 1, 0, 0, 0], strict=True):
        old.execute("UPDATE transactions SET (kind, counterparty_name, counterparty_account, message, "
                    "description, category_id, is_category_chosen) = (2, ?, NULL, NULL, NULL, ?, ?) "
                    "WHERE id = ?", (name, category, is_chosen, id))
    old.executescript("DELETE FROM rules WHERE words = 'billa';"
                      "REPLACE INTO categories VALUES (22, 'potraviny', 'CZK', 500);"
                      "INSERT INTO rules VALUES (900, 'cropp', 22, 1)")
    rules = old.execute("SELECT id, words, category_id, is_own FROM rules").fetchall()
    old.close()

    found = {row["id"]: row["category"] for row in tolar.json("transactions")}
    assert [found[id] for id in ids] == ["Shopping", "Leisure", None, None, "potraviny"]
    assert tolar.sql("SELECT id, words, category_id, is_own FROM rules ORDER BY id") == rules
    assert [row["budget"] for row in tolar.json("categories") if row["name"] == "potraviny"] == ["5.00"]
    assert [row["id"] for row in tolar.json("transactions", "--category", "potraviny")] == ids[4:]


def test_the_window_explains_and_keeps_rules_whole(tolar, desktop):
    take_in(tolar, card("1.6", -120, "ORLEN 1"))
    tolar.run("rules", "add", "orlen", "Bank fees", "--max", "150", "--direction", "out")
    desktop.open()
    desktop.press("alt+2")
    desktop.use("Orlen")
    desktop.see("It follows your rule “orlen, outgoing, at most 150.00”.")
    desktop.press("Escape", "ctrl+k")
    desktop.use("Bank fees")
    desktop.see("orlen, outgoing, at most 150.00")
    desktop.use("New Rule by Account")
    desktop.see("must match all")
    desktop.fill("Words", "s")
    desktop.use("Add Rule")
    desktop.see("would match nearly everything")
    desktop.fill("Variable symbol", "77")
    desktop.use("Add Rule")
    desktop.see("s, VS 77")
    desktop.use("Save")
    desktop.miss("s, VS 77")
    assert [(rule["words"], rule["vs"], rule["max"]) for rule in tolar.json("rules") if rule["own"]] == [
        ("orlen", None, "150.00"), ("s", "77", None)]
