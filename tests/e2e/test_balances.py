"""Statements as evidence: balances, findings, holds, twins and undo."""

import itertools
from decimal import Decimal

import pytest

from harness import KB_CZK, Tolar, day
from statements import BY_CARD, CURRENT, JOINER, ago, air_bank, camt, column, gpc, load, table

FIRST = camt([ago(80, -1000, "Albert")], 10000, day(-90), day(-61))
SECOND = camt([ago(50, -3000, "Lidl"), ago(40, 500, "Bazar")], 9000, day(-60), day(-31))
THIRD = camt([ago(20, -700, "Albert")], 6500, day(-30), day(-1))
both_orders = pytest.mark.parametrize("step", [1, -1])


def booked(tolar):
    [account] = tolar.json("accounts")
    return account["booked"], account["balance_date"]


def findings(tolar):
    return column(tolar.json("check"), "kind", "from", "to", "amount")


def amounts(tolar):
    return column(tolar.json("transactions"), "amount")


@both_orders
def test_a_statement_that_adds_no_row_still_gives_its_balance(tolar, step):
    rows = [ago(5, -300, "Albert"), ago(3, -200, "Lidl")]
    for contents in [table(rows), camt(rows, 5000, day(-6), day(-2))][::step]:
        load(tolar, contents)
    assert booked(tolar) == ("4500.00", day(-2)) and len(tolar.json("imports")) == 2
    assert column(tolar.json("transactions"), "balance") == ["4500.00", "4700.00"]


def test_a_missing_statement_is_a_gap_until_it_comes(tolar):
    load(tolar, THIRD)
    load(tolar, FIRST, says="is missing")
    assert findings(tolar) == [("gap", day(-60), day(-31), "-2500.00")]
    assert column(tolar.json("transactions"), "balance") == ["5800.00", "9000.00"]
    assert "is missing" in tolar.json("report", says="is missing")["warnings"][0]
    assert tolar.json("report", "--from", day(-30))["warnings"] == []

    second = load(tolar, SECOND)
    assert findings(tolar) == [] and tolar.json("report")["warnings"] == []
    tolar.run("check", says="agrees with the bank")
    tolar.run("imports", "undo", second, "--yes")
    assert findings(tolar) == [("gap", day(-60), day(-31), "-2500.00")]


def test_a_statement_that_does_not_add_up_is_a_mismatch(tolar):
    load(tolar, camt([ago(5, -300, "Albert")], 5000, day(-9), day(-1), closing=4580))
    assert findings(tolar) == [("mismatch", day(-9), day(-1), "-120.00")]
    assert booked(tolar)[0] == "4580.00" and "agrees" not in tolar.run("check").stderr


def test_a_stated_balance_is_checked_against_the_statements(tolar):
    load(tolar, THIRD)
    tolar.run("accounts", "set", CURRENT, "--balance", "5750", "--date", day(-10), says="differs")
    assert findings(tolar)[0] == ("mismatch", day(-30), day(-10), "-50.00")
    tolar.run("accounts", "set", CURRENT, "--balance", "5800", "--date", day(-10))
    assert findings(tolar) == []


def test_old_data_is_stale_unless_the_account_is_closed(tolar):
    load(tolar, SECOND)
    assert findings(tolar) == [("stale", day(-30), day(), None)]
    tolar.run("report", says="Nothing is known")
    assert tolar.json("report", "--to", day(-31))["warnings"] == []
    tolar.run("accounts", "set", CURRENT, "--closed", "yes")
    assert findings(tolar) == []


def test_files_without_balances_show_a_missing_month_by_its_silence(tolar):
    for days in (range(150, 90, -2), range(45, 0, -2)):
        load(tolar, table([ago(back, -back, "Albert") for back in days]))
    assert findings(tolar) == [("gap", day(-91), day(-46), None)]


@both_orders
def test_later_rows_move_the_balance_on(tolar, step):
    for contents in [camt([ago(12, -500, "Albert")], 5000, day(-15), day(-10)),
                     table([ago(8, -1000, "Lidl"), ago(4, -500, "Billa")])][::step]:
        load(tolar, contents)
    assert booked(tolar) == ("3000.00", day(-4))


@pytest.mark.parametrize("newest_first", [False, True])
def test_running_balances_give_one_day_its_order(tolar, newest_first):
    load(tolar, table([ago(1, -100, "A"), ago(1, -250, "B"), ago(1, -40, "C")], 1000, newest_first))
    assert booked(tolar)[0] == "610.00"
    assert column(tolar.json("transactions"), "amount", "balance") == [
        ("-40.00", "610.00"), ("-250.00", "650.00"), ("-100.00", "900.00")]


@both_orders
def test_a_hold_that_a_later_export_lacks_expires(tolar, step):
    bread, milk = (day(-43), day(-42), -50, "Pekárna"), (day(-3), day(-2), -30, "Albert")
    for contents in [air_bank([bread], [(day(-40), -3000, "Hotel")]), air_bank([bread, milk])][::step]:
        load(tolar, contents)
    assert amounts(tolar) == ["-30.00", "-50.00"] and tolar.json("report")["spending"] == "80.00"


def test_a_hold_comes_back_when_what_ended_it_is_undone(tolar):
    bread, milk = (day(-43), day(-42), -50, "Pekárna"), (day(-3), day(-2), -30, "Albert")
    load(tolar, air_bank([bread], [(day(-40), -3000, "Hotel")]))
    tolar.run("imports", "undo", load(tolar, air_bank([bread, milk])), "--yes")
    assert amounts(tolar) == ["-3000.00", "-50.00"]


@both_orders
def test_a_hold_is_booked_with_its_tip(tolar, step):
    files = [air_bank([], [(day(-5), -450, "Restaurace U Lípy")]),
             air_bank([(day(-5), day(-3), -495, "Restaurace U Lípy")])][::step]
    load(tolar, files[0])
    tolar.run("annotate", tolar.json("transactions")[0]["id"], "--note", "oběd")
    load(tolar, files[1])
    assert column(tolar.json("transactions"), "amount", "status", "note") == [("-495.00", "booked", "oběd")]


@both_orders
def test_twins_in_two_statements_of_one_day_stay_two(tolar, step):
    files = [gpc([ago(3, -640, "Truhlar", JOINER, "", "7001")], 5000, day(-4), day(-3), number=41),
             gpc([ago(3, -640, "Truhlar", JOINER, "", "7002")], 4360, day(-3), day(-2), number=42)]
    for contents in files[::step] * 2:
        load(tolar, contents)
    assert column(tolar.json("transactions"), "balance") == ["3720.00", "4360.00"]
    assert findings(tolar) == tolar.json("review") == []


def test_twins_in_three_statements_of_one_day_stay_three(tmp_path):
    files = [gpc([ago(3, -640, "Truhlar", JOINER, "", f"700{index}")], 5000 - 640 * index, day(-3), day(-3),
                 number=41 + index) for index in range(3)]
    for index, order in enumerate(itertools.permutations(files)):
        tolar = Tolar(tmp_path / str(index))
        for contents in order:
            load(tolar, contents)
        assert column(tolar.json("transactions"), "balance") == ["3080.00", "3720.00", "4360.00"]
        assert findings(tolar) == []


@both_orders
def test_equal_amounts_on_both_sides_of_a_balance_are_two(tolar, step):
    for contents in [table([ago(4, -100, "Albert"), ago(3, -500, "Lékárna")], 5000),
                     camt([ago(3, -500, "Benzina")], 4400, day(-3), day(-2))][::step]:
        load(tolar, contents)
    assert column(tolar.json("transactions"), "counterparty_name", "balance") == [
        ("Benzina", "3900.00"), ("Lékárna", "4400.00"), ("Albert", "4900.00")]
    assert findings(tolar) == []


def test_a_returned_payment_cancels_out(tolar):
    load(tolar, camt([ago(6, -5000, "Truhlář", JOINER), ago(4, 5000, "Truhlář", JOINER, "reversal")],
                     9000, day(-9), day(-1)))
    assert set(column(tolar.json("transactions"), "counterparty_name", "counterparty_account")) == {
        ("Truhlář", JOINER)}
    assert column([tolar.json("report")], "income", "spending") == [("0.00", "0.00")]


def test_our_own_export_keeps_notes_categories_and_accounts(tolar, tmp_path):
    load(tolar, table([ago(3, -300, "Albert", "", BY_CARD), ago(2, -200, "Lidl", "", BY_CARD)]))
    tolar.run("annotate", tolar.json("transactions")[0]["id"], "--note", "=dort", "--category", "Oslava")
    tolar.run("accounts", "add", "Peněženka", "--currency", "CZK", "--type", "cash")
    tolar.run("add", "--account", "Peněženka", "--amount", "-60", "--name", "Trh")

    other = Tolar(tmp_path / "other")
    other.run("import", other.write("all.csv", tolar.run("export", "--format", "csv").stdout))
    members = "date", "amount", "counterparty_name", "note", "category"
    assert column(other.json("transactions"), *members) == column(tolar.json("transactions"), *members)
    assert set(column(other.json("accounts"), "number", "name")) == {(CURRENT, None), (None, "Peněženka")}


def test_undo_keeps_what_another_file_supports_with_its_notes(tolar):
    shared, own = ago(5, -300, "Albert"), ago(7, -20, "Trafika")
    first = load(tolar, camt([own, shared], 5000, day(-9), day(-4)))
    load(tolar, table([shared, ago(2, -80, "Lidl")]))
    kept = tolar.json("transactions")[1]["id"]
    tolar.run("annotate", kept, "--note", "dort", "--category", "Oslava")
    tolar.run("split", kept, "Groceries=100")
    tolar.run("imports", "undo", first, "--yes", says="1 transaction removed")
    assert column(tolar.json("transactions"), "amount", "note", "balance") == [
        ("-80.00", None, None), ("-300.00", "dort", None)]
    assert column(tolar.json("transactions")[1]["parts"], "category", "amount") == [
        ("Oslava", "-200.00"), ("Groceries", "-100.00")]


def test_the_same_rows_in_another_file_outlast_an_undo(tolar):
    rows = [ago(5, -300, "Albert"), ago(3, -20, "Trafika")]
    first = load(tolar, table(rows))
    assert load(tolar, table(rows)) is None
    load(tolar, table(rows, newest_first=True))
    tolar.run("imports", "undo", first, "--yes")
    assert amounts(tolar) == ["-20.00", "-300.00"]


def test_a_synced_account_agrees_and_runs_to_the_banks_balance(kb, bank):
    name = kb.account("Běžný účet")
    rows = kb.json("transactions", "--account", name, "--status", "booked")
    account = next(account for account in kb.json("accounts") if account["id"] == rows[0]["account"])
    assert next(row for row in rows if row["date"] <= account["balance_date"])["balance"] == account["booked"]
    assert all(Decimal(new["balance"]) - Decimal(new["amount"]) == Decimal(old["balance"])
               for new, old in zip(rows, rows[1:]))
    kb.run("check", says="cannot be checked until two balances")
    bank.do("book", account=KB_CZK, minor=-12345)
    kb.run("sync")
    kb.run("check", says="agrees with the bank")
    assert kb.json("check") == []


@pytest.mark.parametrize("is_first_sync", [True, False])
def test_a_balance_of_the_last_closing_is_followed_by_todays_bookings(kb, bank, tmp_path, is_first_sync):
    name = kb.account("Běžný účet")
    booked_before = kb.json("accounts")[0]["booked"]
    expected = Decimal(kb.json("report", "--account", name)["balance"]) - 9000
    bank.do("book", account=KB_CZK, minor=-900000, name="Dnešní platba")
    if is_first_sync:
        kb = Tolar(tmp_path / "fresh")
        kb.connect(bank, "kb")
        kb.login(bank)
    else:
        kb.run("sync")
    assert column(kb.json("accounts"), "booked", "balance_date")[0] == (booked_before, day(-1))
    assert Decimal(kb.json("report", "--account", name)["balance"]) == expected
    assert Decimal(kb.json("transactions", "--account", name, "--status", "booked")[0]["balance"]) == expected
    assert kb.json("check") == []
