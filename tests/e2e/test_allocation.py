"""Splits and transfers."""

import itertools

import pytest

from harness import Tolar, day
from statements import BY_CARD, CARD, CURRENT, JOINER, SAVINGS, ago, air_bank, column, load, table


def totals(tolar):
    return column([tolar.json("report")], "income", "spending")[0]


def spending(tolar):
    return {row["category"]: row["spending"] for row in tolar.json("report")["categories"]
            if row["spending"] != "0.00"}


def find(tolar, amount):
    [row] = [row for row in tolar.json("transactions") if row["amount"] == f"{amount}.00"]
    return row


def test_a_split_reaches_reports_budgets_and_filters(tolar):
    load(tolar, table([ago(0, -1000, "Albert", "", BY_CARD)]))
    tolar.run("categories", "set", "Health", "--budget", "500")
    tolar.run("split", "1", "Health=250,50", "Dárky=100")
    assert column(find(tolar, -1000)["parts"], "category", "amount") == [
        ("Groceries", "-649.50"), ("Health", "-250.50"), ("Dárky", "-100.00")]
    assert spending(tolar) == {"Health": "250.50", "Dárky": "100.00", "Groceries": "649.50"}
    assert column(tolar.json("report")["budgets"], "spent") == ["250.50"]
    assert column(tolar.json("transactions", "--category", "Health"), "id") == ["1"]
    assert column(tolar.json("transactions", "--search", "darky"), "id") == ["1"]

    tolar.run("categories", "delete", "Dárky")
    assert spending(tolar) == {"Health": "250.50", "Groceries": "749.50"}
    tolar.run("split", "1")
    assert spending(tolar) == {"Groceries": "1000.00"}


def test_a_split_survives_a_hold_that_is_booked_lower(tolar):
    load(tolar, air_bank([], [(day(-3), -1000, "Benzina")]))
    tolar.run("split", "1", "Firma=900", "Doma=100")
    load(tolar, air_bank([(day(-3), day(-1), -800, "Benzina")]))
    assert spending(tolar) == {"Firma": "700.00", "Doma": "100.00"}


def test_a_card_repayment_is_no_spending_in_any_order(tmp_path):
    files = [(table([ago(20, -8000, "Datart", "", BY_CARD)]), CARD),
             (table([ago(4, 8000, "", "", "Splátka kreditní karty")]), CARD),
             (table([ago(5, -8000, "", CARD, "Odchozí platba")]), CURRENT)]
    for index, order in enumerate(itertools.permutations(files)):
        tolar = Tolar(tmp_path / str(index))
        for contents, account in order:
            load(tolar, contents, account)
        assert totals(tolar) == ("0.00", "8000.00")


def test_an_exchange_is_no_spending_but_a_purchase_abroad_is(tolar):
    load(tolar, table([ago(5, -25000, "", "", "Směna měn"),
                       ago(4, -612, "Spar Wien", "", "Platba kartou, směna 24,50 EUR")]))
    assert totals(tolar) == ("0.00", "612.00")
    tolar.run("transfer", find(tolar, -25000)["id"], "--no")
    assert totals(tolar) == ("0.00", "25612.00")


def test_a_withdrawal_goes_to_the_cash_account(tolar):
    load(tolar, table([ago(5, -2000, "", "", "Výběr z bankomatu")]))
    tolar.run("accounts", "add", "Peněženka", "--currency", "CZK", "--type", "cash")
    assert totals(tolar) == ("0.00", "2000.00")
    tolar.run("transfer", "1", "--to", "Peněženka")
    tolar.run("add", "--account", "Peněženka", "--amount", "-300")
    assert totals(tolar) == ("0.00", "300.00")
    assert ("Peněženka", "1700.00") in column(tolar.json("accounts"), "name", "booked")
    tolar.run("transfer", "1", "--to", "Peněženka", code=2, says="already")
    tolar.run("remove", find(tolar, 2000)["id"])
    assert totals(tolar) == ("0.00", "2300.00")


def test_the_users_word_on_a_transfer_outlasts_imports(tolar):
    out, back = [ago(5, -900, "Já", SAVINGS), ago(3, -70, "Vklad")], [ago(5, 900, "Já", CURRENT), ago(1, 70)]
    load(tolar, table(out))
    load(tolar, table(back), SAVINGS)
    assert totals(tolar) == ("70.00", "70.00")
    tolar.run("transfer", find(tolar, -900)["id"], "--no")
    tolar.run("transfer", find(tolar, -70)["id"], find(tolar, 70)["id"])
    load(tolar, table(out, 5000))
    load(tolar, table(back, 0), SAVINGS)
    assert totals(tolar) == ("900.00", "900.00")
    tolar.run("transfer", find(tolar, 900)["id"])
    assert totals(tolar) == ("0.00", "0.00")


@pytest.mark.parametrize("is_marked_first", [True, False])
def test_a_marked_transfer_finds_its_other_half(tolar, is_marked_first):
    steps = [lambda: tolar.run("transfer", "1"), lambda: load(tolar, table([ago(4, 700, "Top-up")]), SAVINGS)]
    load(tolar, table([ago(5, -700, "Dobití", "", BY_CARD)]))
    for step in steps if is_marked_first else reversed(steps):
        step()
    assert totals(tolar) == ("0.00", "0.00") and find(tolar, 700)["transfer"] == "1"


def test_an_entered_half_is_no_income_while_its_withdrawal_is_undone(tolar):
    statement = table([ago(5, -2000, "", "", "Výběr z bankomatu")])
    first = load(tolar, statement)
    tolar.run("accounts", "add", "Peněženka", "--currency", "CZK", "--type", "cash")
    tolar.run("transfer", "1", "--to", "Peněženka")
    tolar.run("imports", "undo", first, "--yes")
    assert totals(tolar) == ("0.00", "0.00")
    load(tolar, statement)
    assert totals(tolar) == ("0.00", "0.00")


def test_a_fee_is_split_off_a_transfer(tolar):
    load(tolar, table([ago(5, -1025, "Vklad")]))
    load(tolar, table([ago(4, 1000)]), SAVINGS)
    tolar.run("transfer", "1", "2", code=2, says="split it off")
    tolar.run("split", "1", "Poplatky za vklad=25")
    tolar.run("transfer", "1", "2")
    assert totals(tolar) == ("0.00", "25.00")


@pytest.mark.parametrize("command, says", [
    ("split 1 Nová=600 Health=401", "exceed"), ("split 1 Nová=-5", "sign"), ("split 1 Nová=0", "zero"),
    ("split 1 Nová", "CATEGORY=N"), ("split 1 =5", "name"), ("split 1 Nová=5 Health=x", "x"),
    ("split 99 Nová=1", "99"), ("transfer 1 2", "two different accounts"),
    ("transfer 1 1", "two different accounts"), ("transfer 1 3", "leaves one account"),
    (f"transfer 1 --to {SAVINGS}", "must come from"), ("transfer 1 99", "99")])
def test_bad_input_changes_nothing(tolar, command, says):
    load(tolar, table([ago(5, -1000, "Truhlář", JOINER), ago(4, 1000, "Bazar")]))
    load(tolar, table([ago(4, -1000, "Lidl")]), SAVINGS)
    before = tolar.json("transactions"), tolar.json("categories")
    tolar.run(*command.split(), code=2, says=says)
    assert (tolar.json("transactions"), tolar.json("categories")) == before
