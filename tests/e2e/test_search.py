"""Searching as people type, and sorting."""

import datetime

import pytest

from harness import PLAIN, Tolar, day

NBSP, NARROW, MINUS = "\u00a0", "\u202f", "\u2212"
HEADINGS = "date,amount,currency,name,account,vs,ks,ss,message,original-amount,original-currency"
LAST_MONTH = datetime.date.fromisoformat(day()).replace(day=1) - datetime.timedelta(days=3)
# Oldest first. Each name starts with its own letter, by which the tests know it.
ROWS = """\
2024-03-15;-1234,50;CZK;Alík;19-123457/0800;123;;;;;
2025-03-01;-234,50;CZK;Beneš;123457/0800;1234;;123;;;
2025-03-15;1234,50;CZK;Čapek;SK3112000000198742637541;;308;;;;
2025-03-15;-11234,50;CZK;dubina;2000145399/0900;;;;;;
2025-03-15;-1234,00;CZK;Eliáš;DE89370400440532013000;;;;;;
2025-03-31;-1234,50;EUR;Fiala;;;;;;;
2025-04-03;-123,00;CZK;Gregor;;;;;záloha za březen;;
2025-05-04;-312,40;CZK;Horák;;;;;;12,50;EUR
2025-05-05;-1500000,00;CZK;Irena;;;;;Jan;;
"""


def fill(home, more=""):
    tolar = Tolar(home)
    path = tolar.write("rows.csv", HEADINGS.replace(",", ";") + "\n" + ROWS + more)
    tolar.run("import", path, "--account", "35-123457/5500", "--columns", HEADINGS)
    return tolar


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    tolar = fill(tmp_path_factory.mktemp("search"))
    tolar.build = PLAIN
    return tolar


def listed(tolar, *options, **more):
    return "".join(row["counterparty_name"][0] for row in tolar.json("transactions", *options, **more))


def found(tolar, text, **more):
    return listed(tolar, f"--search={text}", "--reverse", **more)


def expect(tolar, cases):
    wanted = {text: letters for letters, texts in cases.items() for text in texts}
    assert {text: found(tolar, text) for text in wanted} == wanted


def test_amounts(history):
    expect(history, {
        "AČ": ["1 234,50 Kč", f"1{NBSP}234,50{NBSP}Kč", f"1{NARROW}234,5 CZK", "1234.5kč", "CZK 1,234.50",
               "1.234,50 Kč", "1 234,50 K", "1 234,50 Kč."],
        "A": [f"{MINUS}1{NBSP}234,50{NBSP}Kč", "– 1 234,50 Kč", "alik 1 234,50 Kč", "1 234,50 korun alik"],
        "AF": [f"{MINUS}1 234,50", f"{MINUS}1234.5", "-1234.50"],
        "Č": ["+1 234,50", "+1 234,"],
        "AČdF": ["1234.5", "1234,50"],
        "E": ["1 234,-", "1234,- Kč", "1 234 Kč", "1 234,–"],
        "F": ["€1,234.50", "1 234,50 EUR", "-€1234.5"],
        "H": ["12,50 €", "312,40 Kč"],
        "I": ["1 500 000 Kč", "1,500,000", "1.500.000,-"],
        "": ["1 234,51 Kč", "12,50 Kč", "benes 1 234,50 Kč", "99999999999999999999999 Kč", "+12,50 €"]})


def test_symbols(history):
    expect(history, {
        "A": ["VS 123", "vs123", "VS: 0000000123", "var. symbol 123", "variabilní symbol 123", "v.s. 123",
              "/VS/123", "VS 123 1 234,50 Kč"],
        "B": ["VS 1234", "SS 123", "0000001234", "ss 123 vs 1234"],
        "Č": ["KS 308", "ks0308"],
        "": ["VS 12", "VS 308", "VS 0"]})


def test_dates(history):
    expect(history, {
        "ČdE": ["15. 3. 2025", "15.03.2025", "15.3.25", "2025-03-15", "15/3/2025", "3/15/2025",
                "15. března 2025", "15 March 2025", "March 15, 2025", "on 15th of Mar 2025", "15-Mar-2025"],
        "AČdE": ["15. 3.", "15.3.202", "15. března", "March 15th"],
        "G": ["3. 4. 2025", "4/3/2025", "duben", "zaloha v dubnu"],
        "BČdEF": ["březen 2025", "v březnu 2025", "March 2025", "mar 2025", "3/2025", "03.2025", "2025-03"],
        "ABČdEFG": ["březen"],
        "ABČdEF": ["march"],
        "Č": ["1 234,50 Kč 15. 3. 2025", "březen 2025 čapek", "15.3.2025 1 234,50 Kč"],
        "I": ["jan", "květen 1 500 000"],
        "": ["31. 2. 2025", "16. 3. 2025", "březen 2023", "0.0.2025"]})


def test_days_counted_from_today(tmp_path):
    tolar = fill(tmp_path, f"{LAST_MONTH};-1,00;CZK;Last;;;;;;;\n{day(-1)};-1,00;CZK;Yes;;;;;;;\n"
                           f"{day()};-1,00;CZK;Now;;;;;;;\n")
    is_first = day().endswith("-01")
    expect(tolar, {"N": ["dnes"], "Y": ["yesterday"]})
    assert found(tolar, "minulý měsíc") == ("LY" if is_first else "L")
    assert found(tolar, "this month") == ("N" if is_first else "YN")


def test_accounts(history):
    expect(history, {
        "A": ["CZ65 0800 0000 1900 0012 3457", "cz6508000000190000123457", "19-123457/0800",
              "000019-0000123457/0800", "19 – 123457 / 0800", "19-123457/800", "0000190000123457/0800",
              "000019-0000123457", "IBAN: CZ6508000000190000123457 alik"],
        "B": ["CZ7908000000000000123457", "000000-0000123457/0800", "0000123457"],
        "Č": ["19-8742637541/1200", "000019-8742637541/1200", "19-8742637541", "8742637541",
              "SK31 1200 0000 1987 4263 7541", "19 8742637541/1200"],
        "d": ["SK00 0900 0000 0020 0014 5399"],
        "E": ["DE89 3704 0044 0532 0130 00"],
        "": ["19-123457/0100", "19-8742637541/0800"]})


def test_categories_and_parts(tmp_path):
    tolar = fill(tmp_path)
    ids = {row["counterparty_name"][0]: row["id"] for row in tolar.json("transactions")}
    for letter, name in [("A", "Groceries"), ("B", "Chata"), ("E", "Eating out"), ("G", "Chata")]:
        tolar.run("annotate", ids[letter], "--category", name)
    tolar.build = PLAIN
    tolar.run("categories", "set", "Chata", "--name", "Dům & zahrada")
    expect(tolar, {"A": ["groceries", "POTRAVINY", "grocer", "potraviny 1 234,50 Kč"],
                   "BG": ["dum & zahrada", "zahrada"], "G": ["zahrada duben"], "E": ["eating out"],
                   "": ["chata", "groceries benes", "out"]})
    assert found(tolar, "groceries", env={"LANG": "cs_CZ.UTF-8"}) == "A"

    # Some of one, and the whole of another.
    for letter, amount in [("B", -100), ("G", -12300)]:
        tolar.sql(f"INSERT INTO parts (transaction_id, category_id, amount) SELECT {ids[letter]}, id, "
                  f"{amount} FROM categories WHERE name = 'Groceries'")
    expect(tolar, {"ABG": ["groceries"], "B": ["zahrada"]})
    assert listed(tolar, "--category", "Groceries") == "GBA"
    assert listed(tolar, "--category", "Dům & zahrada") == "B"


def test_sorting(history):
    for options, order in [([], "IHGFEdČBA"), (["--sort", "date"], "IHGFEdČBA"),
                           (["--sort", "amount"], "IdFAEHBGČ"), (["--sort", "name"], "ABČdEFGHI"),
                           (["--sort", "amount", "--search", "1234"], "dFAEBČ")]:
        assert listed(history, *options) == order
        assert listed(history, *options, "--reverse") == order[::-1]
        assert listed(history, *options, "--limit", "3") == order[:3]
        assert listed(history, *options, "--reverse", "--limit", "3") == order[::-1][:3]
    history.run("transactions", "--sort", "size", code=2, says="--sort")


def test_names_sort_in_the_alphabet_of_the_locale(tmp_path):
    tolar = fill(tmp_path, "2025-06-01;-1,00;CZK;Chvojka;;;;;;;\n")
    assert listed(tolar, "--sort", "name", env={"LANG": "cs_CZ.UTF-8"}) == "ABČdEFGHCI"
