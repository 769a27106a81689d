"""The window shows the figures that the command line gives."""

import contextlib
import sqlite3

from harness import day
from released import put_large_release
from statements import BY_CARD, CURRENT, EMPLOYER, SAVINGS, ago, camt, load


def test_groups_gaps_splits_and_refunds(desktop, tolar):
    load(tolar, camt([ago(70, -900, "Lidl", "", BY_CARD)], 10000, day(-90), day(-61)))
    load(tolar, camt([ago(12, 39000, "Strojírny", EMPLOYER), ago(9, -5000, "Alza.cz", "", BY_CARD),
                      ago(6, -1000, "Albert", "", BY_CARD), ago(2, 2000, "Alza.cz", "", BY_CARD)],
                     6500, day(-30), day(-1)))
    load(tolar, camt([], 80000, day(-90), day(-1), SAVINGS), SAVINGS)
    tolar.run("split", tolar.json("transactions", "--search", "albert")[0]["id"], "Shopping=250")
    tolar.run("accounts", "set", CURRENT, "--name", "Běžný", "--group", "Domácnost")
    tolar.run("accounts", "set", SAVINGS, "--name", "Rezerva", "--group", "Firma")
    for name, option in [("Slamník", "--hidden"), ("Vkladní knížka", "--closed")]:
        tolar.run("accounts", "add", name, "--currency", "CZK", "--balance", "700")
        tolar.run("accounts", "set", name, option, "yes")

    desktop.open()
    for text in ("122 200.00 CZK", "Balance by Group", "Closed Accounts", "is missing from"):
        desktop.see(text)
    assert not any("Slamník" in text for text in desktop.texts())
    desktop.use("Shopping · 3 250.00 CZK")
    desktop.see("3 transactions · +2 000.00 CZK −5 250.00 CZK")
    desktop.see("Groceries + Shopping")
    desktop.click("Albert")
    for text in ("−750.00 CZK", "−250.00 CZK", "39 500.00 CZK"):
        desktop.see(text)
    desktop.press("Escape")
    desktop.click("Rezerva")
    desktop.see("Agrees with the bank")
    desktop.click("Běžný")
    desktop.see("moved by −2 600.00 CZK")
    desktop.use("Dismiss")
    desktop.miss("is missing from")
    desktop.close()


def test_a_long_upgrade_shows_its_progress(desktop, tolar):
    put_large_release(tolar, 50000)
    with contextlib.closing(sqlite3.connect(tolar.data / "tolar.db")) as other_process:
        other_process.execute("BEGIN IMMEDIATE")
        desktop.open()
        desktop.see("Upgrading the stored data")
        desktop.press("ctrl+k")
    desktop.see("Total balance")
    desktop.close()
