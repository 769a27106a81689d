"""The forecast, and recurring payments. tests/unit/test-back-test.c measures its error."""

import calendar
import collections
import datetime
from decimal import Decimal

from harness import KB_CZK, PLAIN, day, total

MAIN, SAVINGS, CARD = "123457/0800", "19-123457/0800", "35-123457/0800"
LANDLORD, EMPLOYER = "107-123457/0100", "123457/0300"
TODAY = datetime.date.fromisoformat(day())

Row = collections.namedtuple("Row", "date amount name party kind", defaults=["", "", "Úhrada"])


def ago(days):
    return TODAY - datetime.timedelta(days)


def add_months(date, count, on=None):
    year, month = divmod(date.year * 12 + date.month - 1 + count, 12)
    return datetime.date(year, month + 1, min(on or date.day, calendar.monthrange(year, month + 1)[1]))


def find_banking_day(least):
    """In how many days there is a Wednesday on which no holiday can fall."""
    return next(days for days in range(least, least + 40)
                if ago(-days).weekday() == 2 and 8 < ago(-days).day < 17)


def monthly(last, amounts, *details):
    """The last of the amounts is paid on the day `last`."""
    return [Row(add_months(last, index + 1 - len(amounts)), amount, *details)
            for index, amount in enumerate(amounts)]


def shopping(days, amount=-600):
    shops = ["ALBERT 0612", "LIDL", "Bistro U Lípy"]
    return [Row(ago(back), amount + back * 37 % 201 - 100, shops[back % 3], "", "Platba kartou")
            for back in days]


def load(tolar, rows, closing=None, account=MAIN):
    """Imports a statement, with running balances if it has a closing one."""
    lines = ["Datum;Částka;Název protiúčtu;Protiúčet;Typ transakce"
             + ("" if closing is None else ";Zůstatek")]
    balance = (closing or 0) - sum(row.amount for row in rows)
    for row in sorted(rows, key=lambda row: row.date):
        balance += row.amount
        lines.append(f"{row.date};{row.amount},00;{row.name};{row.party};{row.kind}"
                     + ("" if closing is None else f";{balance},00"))
    tolar.run("import", tolar.write("statement.csv", "\n".join(lines) + "\n"), "--account", account)


def mark(days_ago=0):
    """A small payment that says how far a statement goes."""
    return [Row(ago(days_ago), -1, "Trafika")]


def forecast(tolar, number=MAIN, **expected):
    whole = tolar.json("forecast", "--days", **expected)
    [account] = [item for item in whole["accounts"] if item["number"] == number]
    account["expected"] = [item for item in whole["expected"] if item["account"] == account["account"]]
    account["days"] = [Decimal(item["estimate"]) for item in whole["days"]
                       if item["account"] == account["account"]]
    return account


def estimate(tolar, number=MAIN):
    return Decimal(forecast(tolar, number)["estimate"])


def summary(items):
    return [(item["name"], item["amount"], item["times"]) for item in items]


def test_what_was_due_since_the_data_ends_is_counted(tolar):
    load(tolar, monthly(ago(50), [-15000] * 8, "Nájem", LANDLORD) + mark(23), 100000)
    account = forecast(tolar, says="Nothing is known of")
    assert (account["start_date"], account["start"]) == (day(-23), "100000.00")
    assert (account["days"][0], account["estimate"]) == (85000, "40000.00")
    assert summary(account["expected"]) == [("Nájem", "-15000.00", 3)]
    assert account["expected"][0]["times_assumed"] == 1

    load(tolar, mark(), 99999)
    assert (estimate(tolar), tolar.json("recurring")) == (99999, [])


def test_it_starts_from_movements_after_the_last_balance(tolar):
    load(tolar, mark(41) + mark(40), 50000)
    load(tolar, [Row(ago(20), -30000, "Truhlář"), Row(ago(5), -15000, "Malíř")])
    account = forecast(tolar)
    assert (account["start"], account["estimate"]) == ("5000.00", "5000.00")


def test_wages_that_vary_beside_a_travel_claim(tolar):
    wages = monthly(ago(15), [38000, 41500, 39200, 40800, 39600, 40400], "Strojírny", EMPLOYER)
    load(tolar, wages + [Row(ago(3), 1260, "Strojírny", EMPLOYER)], 1000)
    account = forecast(tolar)
    assert summary(account["expected"]) == [("Strojírny", "40000.00", 3)]
    assert account["estimate"] == "121000.00"


def test_three_wages_are_enough(tolar):
    load(tolar, monthly(ago(15), [39100, 40200, 39500], "Strojírny", EMPLOYER), 1000)
    assert summary(forecast(tolar)["expected"]) == [("Strojírny", "39500.00", 3)]


def test_recurring_payments_keep_to_the_months_end(tolar):
    last = add_months(TODAY, -1, on=31)
    rows = [Row(add_months(last, -back * months, on=31), -100 * months, name)
            for name, months in [("Garáž", 1), ("Pojistka", 3), ("Odpad", 6)] for back in range(4)]
    load(tolar, rows, 0)
    [account] = tolar.json("accounts")
    assert [tuple(item[key] for key in ("account", "name", "amount", "currency", "interval", "next"))
            for item in tolar.json("recurring")] == [
        (account["id"], "Garáž", "-100.00", "CZK", "monthly", str(add_months(last, 1, on=31))),
        (account["id"], "Pojistka", "-300.00", "CZK", "quarterly", str(add_months(last, 3, on=31))),
        (account["id"], "Odpad", "-600.00", "CZK", "half-yearly", str(add_months(last, 6, on=31)))]
    assert "Every half year" in tolar.run("recurring").stdout
    assert "Odpad" not in [item["name"] for item in forecast(tolar)["expected"]]


def household():
    return (monthly(ago(10), [30000] * 6, "Strojírny", EMPLOYER)
            + monthly(ago(20), [-15000] * 6, "Nájem", LANDLORD) + shopping(range(182)))


def test_everyday_spending_counts(tolar):
    load(tolar, household(), 3000)
    account = forecast(tolar, says="is estimated to be below zero on")
    assert abs(Decimal(account["estimate"]) + 6000) < 200
    assert abs(Decimal(account["everyday_spending"]) + 18000) < 70
    assert account["below_zero_on"] == account["below_limit_on"] in (day(5), day(6))
    assert Decimal(account["lowest"]) == min(account["days"]) < -20000
    assert [item["name"] for item in account["expected"]] == ["Nájem", "Strojírny"]


def test_everyday_spending_is_only_what_will_come_again(tolar):
    load(tolar, household()
         + [Row(ago(30), -42000, "Nábytek Dub", "", "Platba kartou"),
            Row(ago(25), 500, "Nábytek Dub", "", "Platba kartou"),
            Row(ago(40), -1000, "", SAVINGS), Row(ago(45), 80000, "Dědictví")]
         + monthly(ago(70), [-900] * 4, "Splacená půjčka", "123457/0600"), 3000)
    load(tolar, mark(), 0, SAVINGS)
    account = forecast(tolar)
    assert abs(Decimal(account["everyday_spending"]) + 18000) < 70
    assert account["irregular_income"] == account["irregular_transfers"] == "0.00"


def test_refunds_lower_everyday_spending(tolar):
    refunds = [Row(ago(back), 455, "LIDL", "", "Platba kartou") for back in (8, 31, 40, 99)]
    load(tolar, shopping(range(182)) + refunds, 3000)
    assert abs(Decimal(forecast(tolar)["everyday_spending"]) + 17700) < 70


def test_a_missing_statement_is_no_thrift(tolar):
    load(tolar, shopping(range(60, 90)), 60000)
    load(tolar, shopping(range(30)), 24000)
    assert abs(Decimal(forecast(tolar)["everyday_spending"]) + 18000) < 300
    [caveat] = tolar.json("forecast", says="is missing from")["caveats"]
    assert "is missing from" in caveat


def test_one_late_rent_does_not_end_the_series(tolar):
    rents = monthly(ago(15), [-15000] * 8, "Nájem", LANDLORD)
    rents[-2] = rents[-2]._replace(date=rents[-2].date + datetime.timedelta(9))
    load(tolar, rents + mark(), 50000)
    assert summary(forecast(tolar)["expected"]) == [("Nájem", "-15000.00", 3)]


def test_an_order_to_an_own_account_arrives_there(ppf):
    load(ppf, mark(1) + mark(), 10000, SAVINGS)
    payer = next(item["number"] for item in ppf.json("accounts") if item["iban"] in ppf.payer)
    before = estimate(ppf, payer)
    due = find_banking_day(21)
    order = ppf.pay(SAVINGS, "30000", date=day(due))
    assert estimate(ppf, SAVINGS) == 10000

    assert ppf.send(order)[0]["state"] == "accepted"
    days = forecast(ppf, SAVINGS)["days"]
    assert (days[due - 1], days[due], estimate(ppf, payer)) == (10000, 40000, before - 30000)


def test_an_order_takes_the_place_of_what_it_pays(ppf):
    account = next(item for item in ppf.json("accounts") if item["iban"] in ppf.payer)
    due = find_banking_day(21)
    rents = monthly(ago(-due - 3), [-4321] * 6, "Sklad", LANDLORD)
    load(ppf, [row for row in rents if row.date < TODAY], account=ppf.payer)
    before = estimate(ppf, account["number"])
    ppf.send(ppf.pay(LANDLORD, "4400", date=day(due)))
    assert estimate(ppf, account["number"]) == before - 79


def test_a_standing_order_was_paid_while_nobody_synced(kb):
    def rent(**expected):
        return next(item for item in kb.json("forecast", **expected)["expected"] if item["name"] == "Nájem")

    assert rent()["times_assumed"] == 0
    kb.build, kb.launcher = PLAIN, ["faketime", "-m", "--exclude-monotonic", "-f", "+34d"]
    assert rent(says="Warning")["times_assumed"] in (1, 2)


def test_what_is_pending_counts(kb):
    account = kb.json("accounts")[0]
    pending = kb.json("transactions", "--status", "pending", "--account", kb.account("Běžný účet"))
    assert total(pending) < 0
    assert kb.json("forecast")["accounts"][0]["start"] == account["available"] != account["booked"]


def test_what_was_booked_since_the_banks_last_closing_counts(kb, bank):
    before = Decimal(kb.json("forecast")["accounts"][0]["start"])
    for minor, change in [(-1200000, -12000), (5000000, 38000)]:
        bank.do("book", account=KB_CZK, minor=minor, name="Dnes")
        kb.run("sync")
        assert Decimal(kb.json("forecast")["accounts"][0]["start"]) == before + change


def test_it_warns_before_the_users_limit(tolar):
    load(tolar, monthly(ago(15), [-15000] * 4, "Nájem", LANDLORD) + mark(), 50000)
    account = forecast(tolar)
    assert (account["limit"], account["below_limit_on"]) == ("0.00", None)
    assert tolar.run("forecast").stderr == ""

    tolar.run("accounts", "set", MAIN, "--warn-below", "20000")
    account = forecast(tolar, says="below your limit of 20")
    assert (account["limit"], account["below_zero_on"]) == ("20000.00", None)
    assert account["below_limit_on"] == day(account["days"].index(5000))


def test_a_debt_warns_only_at_a_limit(tolar):
    tolar.run("accounts", "add", "Kreditka", "--currency", "CZK", "--type", "card", "--balance", "-8000")
    [account] = tolar.json("forecast")["accounts"]
    assert (account["below_zero_on"], account["limit"], account["below_limit_on"]) == (day(), None, None)
    tolar.run("accounts", "set", "Kreditka", "--warn-below", "-5000")
    assert tolar.json("forecast", says="Kreditka is")["accounts"][0]["below_limit_on"] == day()


def test_a_newer_balance_has_in_it_what_was_due(tolar):
    load(tolar, monthly(ago(50), [-15000] * 8, "Nájem", LANDLORD) + mark(23), 100000)
    tolar.run("accounts", "set", MAIN, "--balance", "85000")
    assert estimate(tolar) == 40000


def test_closed_accounts_and_those_of_other_groups_are_left_out(tolar):
    load(tolar, monthly(ago(15), [-5000] * 4, "", SAVINGS) + mark(), 50000)
    load(tolar, mark(1) + mark(), 7000, SAVINGS)
    tolar.run("accounts", "set", SAVINGS, "--group", "Rezerva")
    whole = tolar.json("forecast", "--group", "Rezerva")
    assert [(item["number"], item["estimate"]) for item in whole["accounts"]] == [(SAVINGS, "22000.00")]
    assert [item["amount"] for item in tolar.json("recurring", "--account", MAIN)] == ["-5000.00"]

    tolar.run("accounts", "set", MAIN, "--closed", "yes")
    whole = tolar.json("forecast")
    assert ([item["estimate"] for item in whole["accounts"]], whole["expected"]) == (["7000.00"], [])


def test_a_regular_transfer_is_counted_once_on_each_side(tolar):
    savings = monthly(ago(15), [-5000] * 5, "", SAVINGS)
    load(tolar, savings + mark(), 50000)
    load(tolar, mark(101) + mark(100), 0, SAVINGS)
    # Three have left since the savings account's last statement.
    assert (estimate(tolar), estimate(tolar, SAVINGS)) == (35000, 30000)

    load(tolar, [row._replace(amount=5000, party=MAIN) for row in savings[-3:]], 15000, SAVINGS)
    assert (estimate(tolar), estimate(tolar, SAVINGS)) == (35000, 30000)
    assert sorted(item["amount"] for item in tolar.json("recurring")) == ["-5000.00", "5000.00"]


def test_a_cards_repayment_follows_its_debt(tolar):
    closings = [add_months(ago(5), -back) for back in range(5, -1, -1)]
    purchases = [Row(closing, -amount, f"{shop}ství", "", "Platba kartou") for closing, amount, shop
                 in zip(closings, [4000, 6100, 5200, 7300, 4400, 19500], "ABCDEF")]
    repayments = [Row(row.date + datetime.timedelta(20), row.amount, "", CARD) for row in purchases[:-1]]
    load(tolar, repayments + mark(), 50000)
    arrivals = [row._replace(amount=-row.amount, party=MAIN) for row in repayments]
    load(tolar, purchases + arrivals, -19500, CARD)
    assert (estimate(tolar), estimate(tolar, CARD)) == (30500, 0)


def test_a_short_history_says_so(tolar):
    load(tolar, shopping(range(30)), 100000)
    assert "too short" in tolar.json("forecast", says="too short to show monthly payments")["caveats"][0]


def test_an_account_without_a_balance_says_so(tolar):
    load(tolar, mark())
    assert tolar.json("forecast", says=f"The balance of {MAIN} is not known")["accounts"] == []


def test_data_of_years_ago_is_not_projected(tolar):
    load(tolar, monthly(ago(500), [-15000] * 8, "Nájem", LANDLORD), 100000)
    assert forecast(tolar, says="over a year old")["estimate"] == "100000.00"


def test_each_payment_counts_once(kb, bank):
    expected = kb.json("forecast")["expected"]
    [rent] = [item for item in expected if item["amount"] == "-17500.00"]
    [netflix] = [item for item in expected if item["name"] == "Netflix.com"]
    first = datetime.date.fromisoformat(rent["next_date"])
    assert first <= ago(-31) and rent["times"] == sum(add_months(first, n) <= ago(-90) for n in range(5))
    assert (rent["name"], rent["source"]) == ("Nájem", "standing-order")
    assert (netflix["amount"], netflix["earlier_amount"]) == ("-339.00", "-309.00")
    assert [item["amount"] for item in expected if item["name"].startswith("Strojírny")] == ["58400.00"]
    assert not {"Albert", "Lidl", "Kavárna Na Rohu"} & {item["name"] for item in expected}
    assert [item["interval"] for item in kb.json("recurring") if item["name"] == "Nájem"] == ["monthly"]

    assert kb.json("forecast")["accounts"][0]["below_zero_on"] is None
    bank.do("book", account=KB_CZK, minor=-90000000, name="Dům")
    kb.run("sync")
    assert kb.json("forecast")["accounts"][0]["below_zero_on"] == day()


def test_the_overview_warns(desktop, tolar):
    load(tolar, household(), 3000)
    desktop.open()
    desktop.press("alt+1")
    for text in ("is estimated to be below zero on", "Everyday spending", "Lowest estimated balance"):
        desktop.see(text)
    desktop.close()

    tolar.run("accounts", "set", MAIN, "--warn-below", "2000")
    desktop.open()
    desktop.press("alt+1")
    desktop.see("below your limit of 2 000")
    desktop.close()


def test_no_data(tolar):
    assert tolar.json("forecast") == {"date": day(90), "caveats": [], "accounts": [], "expected": []}
    assert tolar.json("recurring") == []
