"""Exports and backups, read by other programs."""

import csv
import io
import json
import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest

from desktop import Desktop, wait_for
from harness import KB_CZK, Tolar, tool, total

NASTY = '=cmd|"x";[2020/1/1] date:1 <&>'


@pytest.fixture
def history(kb, bank):
    bank.do("book", account=KB_CZK, minor=-100, days_ago=3, name=NASTY, message="@" + NASTY)
    kb.run("sync")
    row = kb.json("transactions", "--search", "cmd")[0]
    kb.run("annotate", row["id"], "--note", "a\n2020-01-01 b\n  c  1 CZK", "--category", "x  ;y")
    return kb


def test_csv_and_json(history, tmp_path):
    rows = history.json("transactions")
    assert json.loads(history.run("export", "--format", "json").stdout) == rows

    text = history.run("export", "--format", "csv").stdout
    table = list(csv.reader(io.StringIO(text.removeprefix("\ufeff")), delimiter=";"))[1:]
    assert text.startswith("\ufeff")
    assert [cells[1].replace(",", ".") for cells in table] == [row["amount"] for row in rows]
    assert not any(cell.startswith(tuple("=+-@")) for cells in table for cell in cells[2:])

    other = Tolar(tmp_path / "other")
    other.run("import", other.write("all.csv", text))
    assert other.json("transactions", "--search", "cmd")[0]["counterparty_name"] == NASTY
    assert total(other.json("transactions")) == total(rows)
    assert history.json("import", other.home / "all.csv")[0]["new"] == 0


def test_ofxdump_reads_ofx(history):
    rows = history.json("transactions", "--status", "booked")
    dump = tool("ofxdump", history.write("all.ofx", history.run("export", "--format", "ofx").stdout))
    amounts = re.findall(r"Total money amount: (\S+)", dump)
    assert (len(amounts), sum(map(Decimal, amounts))) == (len(rows), total(rows))
    assert len(set(re.findall(r"Account ID ?: (.+)", dump))) == 4


def export_ofx(tolar, *options):
    """The balance and date of each statement, and the warnings."""
    result = tolar.run("export", "--format", "ofx", *options)
    statements = list(ElementTree.fromstring(result.stdout).iter("STMTRS"))
    for statement in statements:
        assert [child.tag for child in statement][-2:] == ["BANKTRANLIST", "LEDGERBAL"]
    return [(statement.findtext("LEDGERBAL/BALAMT"), statement.findtext("LEDGERBAL/DTASOF")[:8])
            for statement in statements], result.stderr


def import_without_balance(tolar):
    path = tolar.write("a.csv", "Den;Kolik\n01.03.2026;1000,00\n02.03.2026;-19,99\n09.03.2026;-0,50\n")
    tolar.run("import", path, "--account", "19-123457/0800:CZK", "--columns", "date,amount")


def test_the_window_warns_of_an_unknown_balance_in_ofx(tolar, bank):
    import_without_balance(tolar)
    with Desktop(tolar) as desktop:
        desktop.configure(bank)
        desktop.open()
        desktop.see("19-123457/0800")
        desktop.press("ctrl+e")
        desktop.use("OFX")
        wait_for(lambda: desktop.xdotool("getactivewindow", "getwindowname") == "Export",
                 "the file chooser")
        desktop.press("ctrl+a")
        desktop.type(str(tolar.home / "saved.ofx"))
        desktop.press("Return")
        desktop.see("the sum of its stored transactions")
    assert "<BALAMT>979.51<" in (tolar.home / "saved.ofx").read_text()


def test_ofx_gives_the_stored_sum_for_an_unknown_balance(tolar):
    import_without_balance(tolar)
    for options in [(), ("--search", "19,99")]:
        balances, warnings = export_ofx(tolar, *options)
        assert balances == [("979.51", "20260309")]
        assert "19-123457/0800:CZK is not known" in warnings
    assert tolar.run("export", "--format", "csv").stderr == ""


def test_ofx_gives_the_balance_that_the_bank_stated(ppf):
    ppf.sql("UPDATE accounts SET available = 500")
    ppf.sql("UPDATE readings SET booked = 12345, base_at_close = NULL")
    balances, warnings = export_ofx(ppf, "--account", ppf.payer)
    assert (balances[0][0], warnings) == ("123.45", "")

    ppf.sql("DELETE FROM readings")
    balances, warnings = export_ofx(ppf, "--account", ppf.payer)
    assert balances[0][0] == "5.00" and "the available one" in warnings


def test_hledger_reads_the_journal(history):
    journal = history.write("all.journal", history.run("export", "--format", "ledger").stdout)
    balances = tool("hledger", "-f", journal, "balance", "assets", "-O", "csv", "-N", "-b", "2021",
                    env=history.env)
    rows = history.json("transactions")
    assert sorted(list(csv.reader(io.StringIO(balances)))[1:]) == sorted(
        [f"assets:{account['number']}:{account['currency']}",
         f"{total(row for row in rows if row['account'] == account['id'])} {account['currency']}"]
        for account in history.json("accounts"))


def test_backup_and_restore(ppf, bank):
    draft, unsent = ppf.pay(), ppf.pay(amount="7")
    before, backup = ppf.json("transactions"), ppf.home / "backup.db"
    ppf.run("backup", backup)
    ppf.run("annotate", before[0]["id"], "--note", "later")
    ppf.send(draft)
    ppf.run("restore", ppf.write("other.db", "x" * 5000), "--yes", code=2, says="not a whole backup")
    ppf.run("restore", backup, code=2, says="--yes")
    ppf.run("restore", backup, "--yes", says="kept as")
    assert ppf.json("transactions") == before
    bank.requests()
    assert ppf.send(draft, says="already at the bank")[0]["state"] == "accepted"
    assert bank.requests() == []
    ppf.send(unsent, code=2, says="may have been paid")


def test_a_damaged_database_is_reported_kept_and_restored(ppf):
    before, backup, database = ppf.json("transactions"), ppf.home / "backup.db", ppf.data / "tolar.db"
    ppf.run("backup", backup)
    whole = database.read_bytes()
    for damaged in [b"junk" * 30 + whole[120:], whole[:8192] + b"\xff" * (len(whole) - 8192)]:
        database.write_bytes(damaged)
        for command in ("transactions", "sync"):
            ppf.run(command, code=1, says="damaged")
        assert database.read_bytes() == damaged
        ppf.run("restore", backup, "--yes")
        assert damaged in [path.read_bytes() for path in ppf.data.glob("*.replaced-*")]
        assert ppf.json("transactions") == before
