"""What the first release made opens whole, and its scripts run unchanged.

tests/releases/1 holds a database and a backup that it made against the demo bank, with an order in every
state, and what its own `payments --json` printed of them. Each order's message says what it is.
history.db has overlapping statements, notes, chosen and renamed categories, budgets, and rules added and
deleted; history.json is what the release printed of them."""

import json
import os
import pathlib
import re
import shutil

import pytest

from harness import PLAIN, Tolar, program, tool
from released import RELEASE, put_history
from statements import BY_CARD, Row, column, load, table

MADE_ON = "2026-12-22"
RESTORED = "This draft comes from a backup, and may have been paid since."


def read(name):
    return json.loads((RELEASE / f"{name}.json").read_text())


@pytest.fixture
def old(tolar):
    """On the day that it was made, because a draft's problem depends on the day."""
    tolar.build, tolar.launcher = PLAIN, ["faketime", "-m", "--exclude-monotonic", f"{MADE_ON} 12:00"]
    tolar.data.mkdir()
    shutil.copy(RELEASE / "tolar.db", tolar.data)
    tolar.ids = {order["message"]: order["id"] for order in read("payments")}
    return tolar


def find_changes(tolar):
    """The members that the release printed otherwise, by the order's message."""
    assert [{key: template[key] for key in read("templates")[0]}
            for template in tolar.json("payments", "--templates")] == read("templates")
    changes = {old["message"]: {key: new[key] for key in old if new[key] != old[key]}
               for old, new in zip(read("payments"), tolar.json("payments"), strict=True)}
    return {message: members for message, members in changes.items() if members}


def list_warnings(tolar):
    return {order["message"]: [warning["code"] for warning in order["warnings"]]
            for order in tolar.json("payments", "review", *tolar.ids.values()) if order["warnings"]}


def test_its_database_opens_whole(old):
    assert old.sql("SELECT DISTINCT state FROM orders ORDER BY 1") == [(state,) for state in range(7)]
    saved = {"problem": "Saved to a file on 22 Dec 2026. Its transaction will close it."}
    assert find_changes(old) == {
        "exported in English": saved, "exported in Czech": saved,
        "restored in Czech": {"problem": f"{RESTORED} Check that, then edit it to release it."}}
    assert {order["message"]: order["handed_over"] for order in old.json("payments")
            if order["handed_over"]} == {"exported in English": MADE_ON, "exported in Czech": MADE_ON}
    assert list_warnings(old) == {"exported in English": ["handed-over"], "abroad": ["address"],
                                  "exported in Czech": ["handed-over"], "restored in Czech": ["restored"]}


def test_a_draft_that_it_restored_in_english_is_known_too(old):
    old.sql(f"UPDATE orders SET problem = '{RESTORED} Check that, then edit it to release it.' WHERE id = 1")
    assert list_warnings(old)["restored in Czech"] == ["restored"]


def test_its_backup_opens_whole_and_holds_the_drafts(old):
    shutil.rmtree(old.data)
    old.run("restore", RELEASE / "backup.db", "--yes")
    changes = find_changes(old)
    assert set(changes) == {order["message"] for order in read("payments") if order["state"] == "draft"}
    for members in changes.values():
        assert RESTORED in members["problem"] and set(members) <= {"problem", "needs_mending"}
    assert "standing order" in changes["held"]["problem"]
    assert list_warnings(old)["exported in Czech"] == ["handed-over", "restored"]


def test_its_backup_does_not_undo_what_happened_since(old):
    old.run("payments", "settle", old.ids["unknown at Fio"], "--paid")
    old.run("payments", "reopen", old.ids["done by link"])
    old.run("payments", "qr", old.ids["plain"])
    before = [order for order in old.json("payments") if order["state"] != "draft" or order["handed_over"]]
    old.run("restore", RELEASE / "backup.db", "--yes")
    assert [order for order in old.json("payments") if order in before] == before


@pytest.mark.parametrize("name", ["tolar.db", "backup.db"])
def test_no_id_of_its_orders_is_used_again(tolar, name):
    tolar.data.mkdir()
    shutil.copy(RELEASE / name, tolar.data / "tolar.db")
    [(last_id, newest)] = tolar.sql("SELECT seq, (SELECT max(id) FROM orders) FROM sqlite_sequence "
                                    "WHERE name = 'orders'")
    assert last_id > newest
    assert int(tolar.json("payments", "repeat", newest)["id"]) == last_id + 1
    assert tolar.sql("PRAGMA foreign_key_check") == []


def test_its_orders_can_be_reopened_and_are_twins(old):
    for message, state in [("done by link", "accepted"), ("done by settle", "accepted"),
                           ("cancelled by settle", "unknown"), ("cancelled by settle at PPF", "accepted")]:
        old.run("payments", "reopen", old.ids[message])
        assert old.json("payments", "review", old.ids[message])[0]["state"] == state
    for message in ("done by status", "rejected later", "cancelled by the bank"):
        old.run("payments", "reopen", old.ids[message], code=2)
    for message in ("sending", "accepted at Fio", "direct debit", "done by status"):
        old.run("payments", "repeat", old.ids[message], says="duplicate")
    assert "duplicate" not in old.run("payments", "repeat", old.ids["rejected later"]).stderr


def test_its_tour_runs_unchanged(tmp_path):
    folders = [str(pathlib.Path(program(name)).parent) for name in ("tolar-cli", "tolar-demo-bank")]
    env = Tolar(tmp_path / "home").env | {"PATH": ":".join([*folders, os.environ["PATH"]])}
    output = tool(RELEASE / "tour", env=env, cwd=tmp_path)
    assert "Kavárna Na Rohu" in output and re.search(r"domestic +(Paid|Waiting).* 1234.50 CZK", output)


HISTORY = read("history")


def keep_old_members(new, old):
    return [{key: row[key] for key in old[0]} for row in new]


def test_its_history_opens_with_every_decision(tolar):
    put_history(tolar)
    for name in ("accounts", "imports"):
        assert keep_old_members(tolar.json(name), HISTORY[name]) == HISTORY[name]
    for name in ("categories", "rules"):
        assert all(row in keep_old_members(tolar.json(name), HISTORY[name]) for row in HISTORY[name])
    # Only what had no category, and no choice of the user's, has gained one.
    assert keep_old_members(tolar.json("transactions"), HISTORY["transactions"]) == [
        row | {"category": "Transport"} if row["amount"] == "-32.00" else row
        for row in HISTORY["transactions"]]
    report = tolar.json("report", "--to", "2026-11-30")
    for name in ("balance", "income", "spending", "months", "budgets"):
        assert report[name] == HISTORY["report"][name]
    assert tolar.json("transactions")[-1]["balance"] == "19588.00"
    tolar.run("check", says="123457/5500 CZK agrees with the bank")


def test_its_imports_can_be_undone_and_repeated(tolar):
    put_history(tolar)
    tolar.run("imports", "undo", "2", "--yes", says="3 transactions removed")
    assert tolar.json("transactions", "--search", "police")[0]["category"] == "Chalupa"
    assert ("gap", "24210.00") in column(tolar.json("check"), "kind", "amount")
    load(tolar, table([Row("2026-11-25", -310, "Kaufland", "", BY_CARD)]))
    assert len(tolar.json("transactions")) == len(HISTORY["transactions"]) - 3
