"""Searching, filtering and what the command line prints."""

from decimal import Decimal

from harness import KB_CZK, day


def test_filters_agree_with_filtering_by_hand(kb):
    rows = kb.json("transactions")
    assert [row["date"] for row in rows] == sorted((row["date"] for row in rows), reverse=True)
    for options, passes in [
            (["--from", day(-60), "--to", day(-30)], lambda r: day(-60) <= r["date"] <= day(-30)),
            (["--direction", "in"], lambda r: Decimal(r["amount"]) > 0),
            (["--min", "169", "--max", "699"], lambda r: 169 <= abs(Decimal(r["amount"])) <= 699),
            (["--kind", "fee"], lambda r: r["amount"] == "-39.00" and not r["counterparty_name"]),
            (["--search", "PEKARSTVI mlýna"], lambda r: r["counterparty_name"] == "Pekařství U Mlýna"),
            (["--limit", "3"], lambda r: r in rows[:3])]:
        expected = [row for row in rows if passes(row)]
        assert expected and kb.json("transactions", *options) == expected


def test_text_from_a_bank_stays_text(kb, bank):
    name = "A & <b>\"x\" OR 1=1; --%_ \x1b[2J"
    bank.do("book", account=KB_CZK, minor=-1, name=name)
    kb.run("sync")
    for search in ['"x" OR', "--%_", "<b>"]:
        assert [row["amount"] for row in kb.json("transactions", f"--search={search}")] == ["-0.01"]
    table = kb.run("transactions", "--search", "<b>").stdout
    assert 'A & <b>"x"' in table and "\x1b" not in table


def test_json_is_the_same_in_every_locale_and_zone(kb):
    expected = kb.run("transactions", "--json", "--search", "lípy").stdout
    for env in [{"LANG": "cs_CZ.UTF-8", "TZ": "Pacific/Auckland"},
                {"LANG": "C", "TZ": "America/Los_Angeles"}]:
        kb.run("sync", env=env)
        assert kb.run("transactions", "--json", "--search", "lípy", env=env).stdout == expected


def test_invalid_input_exits_2(kb):
    iban = kb.json("accounts")[0]["iban"]
    for arguments in [["nonsense"], ["transactions", "--from", "2026-02-30"], ["sync", "nobody"],
                      ["transactions", "--account", iban], ["annotate", "999999", "--note", "x"],
                      ["transactions", "--direction", "up"], ["accounts", "--what"]]:
        assert kb.run(*arguments, code=2).stdout == ""


def test_a_newer_database_is_refused_untouched(tolar):
    tolar.run("accounts")
    tolar.sql("PRAGMA user_version = 999")
    before = (tolar.data / "tolar.db").read_bytes()
    tolar.run("accounts", code=1, says="newer")
    assert (tolar.data / "tolar.db").read_bytes() == before
