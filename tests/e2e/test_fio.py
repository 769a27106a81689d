"""Fio's token API."""

import contextlib
import re
import threading
import time

import pytest

from harness import FIO, PAYEE, SAMPLES, Server, day, needs_samples


@contextlib.contextmanager
def no_waiting(tolar):
    """Lets the 30 seconds pass at once, by wiping the time of the last request."""
    done = threading.Event()

    def wipe():
        while not done.wait(0.05):
            for stamp in tolar.data.glob("locks/pace-*"):
                stamp.write_bytes(b"")

    thread = threading.Thread(target=wipe)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


@pytest.fixture
def fio(tolar, bank):
    tolar.connect(bank, "fio")
    with no_waiting(tolar):
        yield tolar


def stored(tolar):
    return sorted([row["date"], row["amount"]] for row in tolar.json("transactions"))


def test_first_sync_is_one_request_and_older_history_needs_the_padlock(fio, bank):
    truth = sorted(bank.do("entries", account=FIO))
    fio.run("sync", says="padlock")
    [request] = bank.requests()
    assert request["line"].endswith(f"/{day(-89)}/{day()}/transactions.json?")
    assert stored(fio) == [entry for entry in truth if entry[0] >= day(-89)]
    assert fio.json("accounts")[0]["booked"] is not None

    fio.run("sync", "--older", code=3, says="padlock")
    bank.do("set", fio_unlocked=1, fio_limit=40)
    assert "padlock" not in fio.run("sync", "--older").stderr
    assert stored(fio) == truth
    requests = bank.requests()
    assert 413 in [request["status"] for request in requests]
    assert all("/periods/" in request["line"] for request in requests)


def test_a_second_process_waits_its_turn(tolar, bank):
    tolar.connect(bank, "fio")
    tolar.run("sync")
    second = tolar.start("sync")
    time.sleep(1.5)
    assert second.poll() is None and len(bank.requests()) == 1
    with no_waiting(tolar):
        tolar.finish(second)
    assert len(bank.requests()) == 1


def test_the_token_is_in_no_message_and_no_log(fio, bank):
    token = bank.info["fio"]["token"]
    for fault, code, says in [({"status": 500, "body": token}, 1, "does not know the token"),
                              ({"status": 409}, 4, "30 seconds"), ({"drop": "at-once"}, 4, ""),
                              ({"status": 200, "body": token}, 1, "")]:
        bank.fault("/periods/", **fault)
        result = fio.run("sync", env={"G_MESSAGES_DEBUG": "all"}, code=code, says=says)
        assert token not in result.stdout + result.stderr
        assert len(bank.requests()) == 1
    assert not any(token.encode() in path.read_bytes() for path in fio.data.glob("*.db*"))


def test_orders_wait_for_approval_and_an_unknown_one_is_never_sent_again(fio, bank):
    fio.run("sync")
    payer = fio.json("accounts")[0]["iban"]

    def pay(*options):
        return fio.json("pay", "--from", payer, "--amount", "12,5", *options)["id"]

    domestic = pay("--to", PAYEE, "--vs", "7", "--message", "Káva & <čaj>")
    euro = pay("--to", "DE89370400440532013000", "--kind", "sepa", "--name", "Firma")
    assert fio.run("send", domestic, euro, "--yes").stdout.count("approval in internet banking") == 2
    first, second = [request["body"] for request in bank.requests("/import/")]
    assert re.search(r"<amount>12.50</amount><accountTo>19-123457</accountTo><bankCode>0800.*"
                     r"Káva &amp; &lt;čaj&gt;", first)
    assert "<T2Transaction>" in second
    fio.run("send", pay("--to", PAYEE, "--kind", "instant"), "--yes", code=2, says="kind of order")

    lost = pay("--to", PAYEE)
    bank.fault("/import/", after=True, drop="at-once")
    for _ in range(2):
        fio.run("send", lost, "--yes", code=5, says="internet banking first")
    assert len(bank.requests("/import/")) == 1
    fio.run("payments", "settle", lost, "--not-paid")


def test_the_demo_bank_books_an_order_once_it_is_approved(fio, bank):
    fio.run("sync")
    order = fio.json("pay", "--from", fio.json("accounts")[0]["iban"], "--to", PAYEE, "--amount", "12.50",
                     "--vs", "7", "--ks", "308", "--ss", "9")
    fio.run("send", order["id"], "--yes")
    assert bank.do("orders") == [{"reference": order["reference"], "kind": "fio", "to": PAYEE,
                                  "amount": "-12.50", "vs": "7"}]
    assert [day(-2), "-12.50"] not in bank.do("entries", account=FIO)
    bank.do("approve", reference=order["reference"], days_ago=2)
    fio.run("sync")
    [row] = [row for row in fio.json("transactions") if row["amount"] == "-12.50"]
    assert (row["date"], row["vs"], row["ks"], row["ss"]) == (day(-2), "7", "0308", "9")


@needs_samples
def test_sample(tolar, bank):
    reply = (SAMPLES / "fio/transactions.json").read_bytes()
    with Server(bank, lambda request: (200, reply), False) as server, no_waiting(tolar):
        tolar.connect(bank, "fio", api_url=server.origin)
        for _ in range(2):
            tolar.run("sync")
            assert stored(tolar) == [["2016-08-03", "-130.00"], ["2016-08-03", "-353.29"]]
    assert {row["merchant"] for row in tolar.json("transactions")} == {"Ordr", "Billa Ul. Konevova"}
