"""Categories and reports."""

import csv
import io
from decimal import Decimal

from harness import KB_CZK, SAMPLES, Server, day, needs_samples, tool, total


def fetch_rates(tolar, bank, **expected):
    tolar.run("rates", *tolar.options(bank.info["cnb"]), **expected)


def categories(tolar, search):
    return {row["category"] for row in tolar.json("transactions", "--search", search)}


def test_hledger_adds_up_the_same_months(kb, bank):
    kb.connect(bank, "ppf")
    kb.run("sync")
    kb.run("report", says="no exchange rate")
    fetch_rates(kb, bank)
    fetch_rates(kb, bank, says="0")
    assert len(bank.requests("/cnbapi/")) in (3, 4)

    result = kb.run("report", "--json")
    assert result.stderr == ""
    report = kb.json("report")
    journal = kb.write("all.journal", kb.run("export", "--format", "ledger").stdout)
    table = tool("hledger", "-f", journal, "balance", "^income", "^expenses", "-M", "-1", "-N",
                 "--value=then,CZK", "-O", "csv", "--transpose", env=kb.env)
    theirs = [(row["account"], -Decimal(row["income"].split()[0]), Decimal(row["expenses"].split()[0]))
              for row in csv.DictReader(io.StringIO(table))]
    assert len(theirs) >= 24
    assert theirs == [(month["month"], Decimal(month["income"]), Decimal(month["spending"]))
                      for month in report["months"]]
    assert Decimal(report["spending"]) == sum(month[2] for month in theirs)

    in_euros = kb.json("report", "--currency", "EUR")
    assert 24 < Decimal(report["spending"]) / Decimal(in_euros["spending"]) < 25.1


def test_categories_come_by_themselves_and_transfers_are_paired(kb):
    rows = kb.json("transactions")
    assert {row["message"] for row in rows if row["category"] is None} == {"Royalties", "Kurzy a dary"}
    for search, category in [("lidl", "Groceries"), ("mzda", "Wages"), ("poplatek", "Bank fees"),
                             ("atm", "Cash"), ("kooperativa", "Insurance"), ("směna", "Own transfers")]:
        assert categories(kb, search) == {category}

    by_id = {row["id"]: row for row in rows}
    halves = kb.json("transactions", "--search", "směna") + kb.json("transactions", "--search", "spoření")
    assert halves and all(by_id[row["transfer"]]["transfer"] == row["id"] for row in halves)
    counted = [row for row in rows if row["currency"] == "CZK" and row["category"] != "Own transfers"]
    report = kb.json("report")
    assert Decimal(report["income"]) - Decimal(report["spending"]) == total(counted)


def test_what_the_user_chose_is_never_overwritten(kb, bank):
    first, second = kb.json("transactions", "--search", "albert", "--status", "booked", "--limit", "2")
    kb.run("annotate", first["id"], "--category", "Dárky")
    kb.run("annotate", second["id"], "--category", "shopping", "--always")
    bank.do("book", account=KB_CZK, minor=-100, name="Albert Brno")
    kb.run("sync")
    assert categories(kb, "albert") == {"Dárky", "Shopping"}
    assert [row["id"] for row in kb.json("transactions", "--category", "darky")] == [first["id"]]

    kb.run("rules", "delete", kb.json("rules")[0]["id"])
    kb.run("categories", "set", "Dárky", "--name", "Vánoce")
    assert categories(kb, "albert") == {"Vánoce", "Shopping", None}
    kb.run("rules", "add", "Albert", "Groceries")
    kb.run("categories", "delete", "Vánoce")
    kb.run("annotate", second["id"], "--category", "")
    assert categories(kb, "albert") == {"Groceries"}


def test_budget(kb, bank):
    bank.do("book", account=KB_CZK, minor=-12300, name="Kaufland")
    kb.run("sync")
    kb.run("categories", "set", "Groceries", "--budget", "9 000")
    rows = kb.json("transactions", "--category", "Groceries", "--from", day()[:8] + "01",
                   "--account", kb.account("Běžný účet"))
    assert kb.json("report")["budgets"] == [
        {"category": "Groceries", "spent": str(-total(rows)), "limit": "9000.00", "currency": "CZK"}]


def test_no_data(tolar):
    report = tolar.json("report")
    assert (report["income"], report["months"], report["balance"]) == ("0.00", [], None)


@needs_samples
def test_the_rates_of_the_central_bank(tolar, bank):
    text = ("Datum;Částka;Měna\n21.10.2025;-1,00;AUD\n25.10.2025;-1000,00;AUD\n22.10.2025;10000;JPY\n")
    tolar.run("import", tolar.write("a.csv", text), "--account", "19-123457/0800")
    reply = (SAMPLES / "cnb/daily-rates.json").read_bytes()
    with Server(bank, lambda request: (200, reply), False) as server:
        tolar.run("rates", "--api-url", server.origin, "--ca-file", bank.folder / "ca.pem")
    report = tolar.json("report", says="AUD between 21 Oct 2025 and 21 Oct 2025")
    assert report["spending"] == "13612.00" and 1300 < Decimal(report["income"]) < 1500
