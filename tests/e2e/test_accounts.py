"""Accounts that belong to the user, and what is entered by hand."""

import pytest

from harness import day, total
from statements import CURRENT, EMPLOYER, SAVINGS, ago, camt, column, load, table


def add(tolar, name, *options, **expected):
    return tolar.run("accounts", "add", name, "--currency", "CZK", *options, **expected)


def enter(tolar, amount, *options, account="Peněženka"):
    return tolar.json("add", "--account", account, "--amount", amount, *options)


def figures(tolar, *options):
    return column([tolar.json("report", *options)], "balance", "income", "spending")[0]


def test_cash_is_kept_by_hand(tolar):
    add(tolar, "Peněženka", "--type", "cash", "--balance", "2000", "--date", day(-5))
    assert enter(tolar, "-150", "--date", day(-7))["balance"] == "2000.00"
    lunch = enter(tolar, "-180", "--name", "Oběd", "--category", "Restaurants", account="penezenka")
    assert (lunch["date"], lunch["balance"], lunch["category"]) == (day(), "1820.00", "Restaurants")
    assert column(tolar.json("accounts"), "iban", "type", "booked", "balance_date") == [
        (None, "cash", "1820.00", day())]

    tolar.run("accounts", "set", "Peněženka", "--balance", "1800", says="differs")
    assert column(tolar.json("check"), "kind", "amount") == [("mismatch", "-20.00")]
    enter(tolar, "-20", "--date", day(-1))
    assert tolar.json("check") == []
    assert enter(tolar, "-100")["balance"] == "1700.00" and tolar.json("check") == []
    tolar.run("remove", lunch["id"])
    assert figures(tolar)[1:] == ("0.00", "270.00")


def test_a_name_a_group_and_a_place_outlast_a_sync(ppf):
    before = column(ppf.json("accounts"), "id")
    ppf.run("accounts", "set", ppf.payer, "--name", "Dílna", "--group", "Firma", "--position", "2")
    ppf.run("sync")
    assert column(ppf.json("accounts"), "id") == before[::-1]
    assert column(ppf.json("accounts"), "name", "group")[1] == ("Dílna", "Firma")
    ppf.run("pay", "--from", "Dílna", "--to", "19-123457/0800", "--amount", "1")
    ppf.run("accounts", "set", "Dílna", "--name", "")
    assert ppf.json("accounts")[1]["name"] == "Provozní účet"


def test_a_closed_account_leaves_the_total_and_keeps_its_past(tolar):
    load(tolar, camt([ago(400, -3000, "Albert")], 10000, day(-410), day(-380), SAVINGS), SAVINGS)
    load(tolar, camt([ago(3, -100, "Lidl")], 600, day(-9), day(-1)))
    assert figures(tolar) == ("7500.00", "0.00", "3100.00")
    tolar.run("accounts", "set", SAVINGS, "--closed", "yes")
    assert figures(tolar) == ("500.00", "0.00", "3100.00")
    assert column(tolar.json("forecast")["accounts"], "number") == [CURRENT]


def test_a_hidden_account_still_counts(tolar):
    add(tolar, "Slamník", "--balance", "900")
    tolar.run("accounts", "set", "Slamník", "--hidden", "yes")
    assert "Slamník" not in tolar.run("accounts").stdout
    assert "Slamník" in tolar.run("accounts", "--all").stdout
    assert figures(tolar)[0] == "900.00"


def test_groups_and_accounts_have_their_own_figures(tolar):
    load(tolar, camt([ago(5, 30000, "Mzda", EMPLOYER), ago(3, -100, "Lidl")], 600, day(-9), day(-1)))
    load(tolar, camt([ago(4, -7000, "Dodavatel")], 50000, day(-9), day(-1), SAVINGS), SAVINGS)
    add(tolar, "Peněženka", "--group", "Domácnost", "--balance", "40")
    tolar.run("accounts", "set", CURRENT, "--group", "domacnost")
    tolar.run("accounts", "set", SAVINGS, "--group", "Firma")
    assert figures(tolar, "--group", "Domácnost") == ("30540.00", "30000.00", "100.00")
    assert figures(tolar, "--account", SAVINGS) == ("43000.00", "0.00", "7000.00")
    assert figures(tolar, "--account", SAVINGS, "--account", "Peněženka")[0] == "43040.00"
    assert column(tolar.json("report")["groups"], "group", "balance") == [
        ("Domácnost", "30540.00"), ("Firma", "43000.00")]
    tolar.run("report", "--group", "Chata", code=2, says="Chata")


def test_a_credit_line_is_in_no_total(tolar, bank):
    def balance(code, value, **more):
        return {"type": {"codeOrProprietary": {"code": code}}, "creditDebitIndicator": "CRDT",
                "amount": {"value": value, "currency": "CZK"}, **more}

    tolar.connect(bank, "kb")
    tolar.login(bank)
    line = {"included": True, "amount": {"value": 20000, "currency": "CZK"}}
    bank.fault("balance", {"balances": [balance("PRCD", 1000), balance("CLAV", 21000, creditLine=line)]},
               status=200)
    tolar.run("sync")
    name = tolar.account("Běžný účet")
    assert column(tolar.json("accounts"), "booked", "available", "credit_line")[0] == (
        "1000.00", "21000.00", "20000.00")
    since = tolar.json("transactions", "--account", name, "--from", day(), "--status", "booked")
    assert figures(tolar, "--account", name)[0] == f"{1000 + total(since):.2f}"


def test_orders_take_the_connection_that_can_pay(ppf, bank):
    before = ppf.json("transactions")
    ppf.connect(bank, "ppf", "viewer", signing_cert=None)
    ppf.run("sync", "viewer")
    assert len(ppf.json("accounts")) == 2 and ppf.json("transactions") == before
    assert ppf.send(ppf.pay())[0]["state"] == "accepted"
    ppf.run("disconnect", "ppf", "--yes", "--delete-history")
    assert column(ppf.json("accounts"), "connection") == ["viewer"] * 2


def test_an_added_number_makes_payments_to_it_transfers(tolar):
    load(tolar, table([ago(3, -2000, "Vklad", SAVINGS)]))
    assert figures(tolar)[2] == "2000.00"
    add(tolar, "Spořák", "--type", "savings", "--number", SAVINGS)
    assert figures(tolar)[2] == "0.00"
    tolar.run("accounts", "delete", "Spořák", "--yes")
    assert figures(tolar)[2] == "2000.00"


def test_deleting_an_account_says_what_goes_with_it(tolar):
    load(tolar, table([ago(3, -100, "Lidl"), ago(2, -50, "Albert")]))
    tolar.run("annotate", tolar.json("transactions")[0]["id"], "--note", "dort")
    tolar.run("accounts", "delete", CURRENT, code=2, says="Transactions: 2. Notes: 1.")
    assert len(tolar.json("transactions")) == 2
    tolar.run("accounts", "delete", CURRENT, "--yes", says="Transactions: 2.")
    assert tolar.json("accounts") == tolar.json("transactions") == tolar.json("imports") == []
    load(tolar, table([ago(3, -100, "Lidl"), ago(2, -50, "Albert")]))
    assert len(tolar.json("transactions")) == 2


@pytest.mark.parametrize("command, says", [
    ("accounts add PENĚŽENKA --currency CZK", "already"), ("accounts add Eura --currency EURO", "EURO"),
    ("accounts add Druhý --currency CZK --number " + CURRENT, "already"),
    ("accounts add Druhý --currency CZK --number 123456/0800", "123456"),
    ("accounts add Druhý --currency CZK --balance 1,234", "1,234"),
    (f"accounts add {SAVINGS} --currency CZK", "number"),
    ("accounts set Peněženka --group Doma --type purse", "purse"),
    ("accounts set Peněženka --hidden maybe", "maybe"), ("accounts set Peněženka", "what to change"),
    (f"accounts set Peněženka --balance 5 --date {day(1)}", "day to come"),
    (f"accounts set Peněženka --date {day()}", "balance"), ("accounts set Nikde --group X", "Nikde"),
    ("add --account Peněženka --amount 0", "zero"), ("add --account Peněženka --amount 5x", "5x"),
    ("add --account Peněženka --amount 5 --date 2026-02-30", "2026-02-30"),
    ("add --account Peněženka --amount 92233720368547758", "too large"),
    ("remove 1", "by hand"), ("remove 99", "99"),
    ("pay --from Peněženka --to 19-123457/0800 --amount 1", "Peněženka")])
def test_bad_input_changes_nothing(tolar, command, says):
    load(tolar, table([ago(3, -100, "Lidl")]))
    add(tolar, "Peněženka", "--type", "cash")
    before = tolar.json("accounts"), tolar.json("transactions")
    tolar.run(*command.split(), code=2, says=says)
    assert (tolar.json("accounts"), tolar.json("transactions")) == before
