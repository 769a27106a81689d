"""Seeded households, cut into statements at random. The figures are checked against the rows that
were invented, and by hledger."""

import collections
import csv
import io
import os
import random
from decimal import Decimal

import pytest

from harness import PLAIN, Tolar, day, tool, total
from statements import (BY_CARD, CARD, CURRENT, EMPLOYER, JOINER, LANDLORD, SAVINGS, Row, camt, close, column,
                        gpc, load, table)

DAYS = 100
OPENINGS = {CURRENT: 40000, SAVINGS: 150000, CARD: 0}
SHOPS = ["Albert", "Lidl", "Benzina", "Lekarna U Lva", "Alza.cz", "Stanek"]
seeds = pytest.mark.parametrize("seed", range(int(os.environ.get("TOLAR_SEEDS", 8))))


def live(dice):
    """Each account's rows, and the income and spending that they make."""
    rows = {account: [] for account in OPENINGS}
    sums = collections.Counter()

    def book(account, back, amount, *details, counts_as=None):
        rows[account].append(Row(day(-back), amount, *details))
        sums[counts_as] += amount

    for back in range(DAYS, 3, -1):
        for _ in range(dice.choice([0, 1, 1, 2])):
            shop = dice.choice(SHOPS)
            price = dice.choice([32, 199, Decimal(dice.randrange(500, 99999)) / 100])
            for _ in range(dice.choice([1, 1, 1, 2])):
                book(dice.choice([CURRENT, CURRENT, CARD]), back, -price, shop, "", BY_CARD,
                     counts_as="spending")
        if back % 30 == 10:
            book(CURRENT, back, dice.randrange(38000, 42000), "Mzda", EMPLOYER, counts_as="income")
            book(CURRENT, back, -15000, "Najem", LANDLORD, counts_as="spending")
        if dice.random() < 0.1:
            source, target = dice.sample([CURRENT, SAVINGS], 2)
            amount = dice.choice([1000, 5000])
            book(source, back, -amount, "Prevod", target)
            book(target, back - dice.randrange(2), amount, "Prevod", source)
        if back % 30 == 20:
            book(CURRENT, back, -3000, "", CARD)
            book(CARD, back - 1, 3000, "Splatka karty", "", "Splátka kreditní karty")
        if back % 40 == 30:
            book(CURRENT, back, -5000, "Alza.cz", "", BY_CARD, counts_as="spending")
            book(CURRENT, back - 9, 2000, "Alza.cz", "", BY_CARD, counts_as="spending")
        if dice.random() < 0.04:
            book(CURRENT, back, -640, "Truhlar", JOINER, counts_as="spending")
    for account in rows:
        rows[account] = [row._replace(id=str(7000 + index))
                         for index, row in enumerate(sorted(rows[account], key=lambda row: row.date))]
    return rows, sums


def write(dice, account, rows, first, last, needs_balances):
    part = [row for row in rows if first <= row.date <= last]
    opening = close(OPENINGS[account], [row for row in rows if row.date < first])
    forms = [camt(part, opening, first, last, account), gpc(part, opening, first, last, account)]
    if part and not needs_balances:
        forms += [table(part, opening, dice.random() < 0.5), table(part, None, dice.random() < 0.5)]
    return dice.choice(forms), account


def cut(dice, account, rows):
    """Statements that cover every day, and some overlap."""
    ends = [DAYS + 1, *sorted(dice.sample(range(2, DAYS), dice.randint(1, 3)), reverse=True), 1]
    return [write(dice, account, rows, day(1 - start - dice.choice([0, 0, 6]) * (start <= DAYS)), day(-end),
                  needs_balances=end == 1) for start, end in zip(ends, ends[1:])]


def pick(dice, account, rows):
    first, last = sorted(dice.sample(range(-DAYS, 0), 2))
    return write(dice, account, rows, day(first), day(last), needs_balances=False)


def start(home):
    tolar = Tolar(home)
    tolar.build = PLAIN
    return tolar


def look(tolar):
    """All that a user sees, without ids."""
    accounts = {account["id"]: account for account in tolar.json("accounts") if account["currency"] == "CZK"}
    rows = {account["number"]: [] for account in accounts.values()}
    by_id = {row["id"]: row for row in tolar.json("transactions")}
    for row in [row for row in by_id.values() if row["account"] in accounts]:
        other_half = row["transfer"] and column([by_id[row["transfer"]]], "date", "balance")
        rows[accounts[row["account"]]["number"]].append(
            row | {"id": None, "account": None, "transfer": other_half})
    return {"rows": rows, "report": tolar.json("report"), "review": tolar.json("review"),
            "check": tolar.json("check"),
            "accounts": sorted(column(accounts.values(), "number", "booked", "balance_date"))}


def get_figures(seen):
    """Another statement may add a name or a kind, but no money."""
    return ({account: column(rows, "date", "amount", "balance") for account, rows in seen["rows"].items()},
            seen["report"]["months"], seen["accounts"], seen["check"], seen["review"])


@seeds
def test_any_order_gives_the_true_figures(tmp_path, seed):
    dice = random.Random(seed)
    truth, sums = live(dice)
    files = [file for account, rows in truth.items() for file in cut(dice, account, rows)]
    plain = start(tmp_path / "plain")
    for file in files:
        load(plain, *file)

    seen = look(plain)
    for account, rows in truth.items():
        assert column(seen["rows"][account][::-1], "date", "amount", "balance") == [
            (row.date, f"{row.amount:.2f}", f"{close(OPENINGS[account], rows[:index + 1]):.2f}")
            for index, row in enumerate(rows)]
    assert seen["check"] == seen["review"] == []
    assert (Decimal(seen["report"]["income"]), Decimal(seen["report"]["spending"])) == (
        sums["income"], -sums["spending"])

    for attempt in range(2):
        untidy = start(tmp_path / f"untidy{attempt}")
        extra = [pick(dice, account, truth[account]) for account in dice.choices(list(truth), k=3)]
        extra = [file for file in extra if file not in files]
        steps = [*files, *dice.sample(files, 2), *extra]
        dice.shuffle(steps)
        ids = {file: load(untidy, *file) for file in dict.fromkeys(steps)}
        for file in dice.sample(steps, 3):
            load(untidy, *file)
        assert get_figures(look(untidy)) == get_figures(seen)
        redone = dice.sample(files, 2)
        for file in dict.fromkeys([*redone, *extra]):
            untidy.run("imports", "undo", ids[file], "--yes")
        for file in redone:
            load(untidy, *file)
        again = look(untidy)
        for account in truth:
            for row, expected in zip(again["rows"][account], seen["rows"][account]):
                assert row == expected
        assert again == seen


def test_a_file_before_or_after_a_sync_gives_the_same(tmp_path, small_bank):
    def sync(tolar):
        tolar.connect(small_bank, "ppf")
        tolar.run("sync")

    synced = start(tmp_path / "synced")
    sync(synced)
    account = synced.account("Provozní účet")
    booked = synced.json("transactions", "--account", account, "--status", "booked", "--reverse")
    rows = [Row(row["date"], Decimal(row["amount"]), "", row["counterparty_account"] or "") for row in booked]
    opening = Decimal(booked[0]["balance"]) - rows[0].amount
    statement = table([Row(day(-900), -70, "Dávno"), *(row for row in rows if row.date < day(-9))],
                      opening + 70)

    imported = start(tmp_path / "imported")
    load(imported, statement, account)
    sync(imported)
    undone = look(synced)
    last = load(synced, statement, account)
    assert look(imported) == look(synced) and look(synced)["check"] == []
    assert len(synced.json("transactions", "--account", account, "--status", "booked")) == len(rows) + 1
    synced.run("imports", "undo", last, "--yes")
    assert look(synced) == undone


def hledger(tolar, journal, *query):
    lines = tool("hledger", "-f", journal, "balance", *query, "-O", "csv", "-N", env=tolar.env)
    return {name: Decimal(amount.split()[0]) for name, amount in list(csv.reader(io.StringIO(lines)))[1:]}


def meddle(dice, tolar):
    """Splits, chooses, denies and enters at random."""
    names = ["Groceries", "Health", "Dárky", "Own transfers"]
    tolar.run("accounts", "add", "Hotovost", "--currency", "CZK", "--type", "cash")
    for row in dice.sample(tolar.json("transactions"), 24):
        third = abs(Decimal(row["amount"]) / 3).quantize(Decimal("0.01"))
        tolar.run(*dice.choice([
            ("split", row["id"], *(f"{name}={third}" for name in dice.sample(names, dice.randint(1, 2)))),
            ("split", row["id"], f"Dárky={row['amount'].lstrip('-')}"),
            ("annotate", row["id"], "--category", dice.choice(names)),
            ("transfer", row["id"]), ("transfer", row["id"], "--no"),
            ("add", "--account", "Hotovost", "--amount", row["amount"], "--date", row["date"])]))


@seeds
def test_the_figures_add_up_after_any_decisions(tmp_path, seed):
    dice = random.Random(seed)
    tolar = start(tmp_path)
    for account, rows in live(dice)[0].items():
        for file in cut(dice, account, rows):
            load(tolar, *file)
    meddle(dice, tolar)

    rows, report, accounts = tolar.json("transactions"), tolar.json("report"), tolar.json("accounts")
    assert all(total(row["parts"]) == Decimal(row["amount"]) for row in rows)
    assert any(len(row["parts"]) > 1 for row in rows)
    moved = total(part for row in rows for part in row["parts"] if part["category"] == "Own transfers")
    assert Decimal(report["income"]) - Decimal(report["spending"]) + moved == (
        Decimal(report["balance"]) - sum(OPENINGS.values()))

    for month in report["months"]:
        parts = [part for row in rows if row["date"].startswith(month["month"]) for part in row["parts"]
                 if part["category"] != "Own transfers"]
        assert Decimal(month["income"]) - Decimal(month["spending"]) == total(parts)

    journal = tolar.write("all.journal", tolar.run("export", "--format", "ledger", "--balances").stdout)
    assert hledger(tolar, journal, "assets") == {
        f"assets:{account['number'] or account['name']}:CZK": Decimal(account["booked"])
        for account in accounts if Decimal(account["booked"])}
    for side, member, sign in [("expenses", "spending", 1), ("income", "income", -1)]:
        assert hledger(tolar, journal, f"^{side}") == {
            f"{side}:{row['category'] or 'Uncategorised'}": sign * Decimal(row[member])
            for row in report["categories"] if Decimal(row[member])}
