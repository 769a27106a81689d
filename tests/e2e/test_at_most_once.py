"""Whatever breaks, the bank gets an order at most once."""

import collections
import random
import time

import pytest

from harness import PLAIN

ROUNDS = 100
FAULTS = [
    {"drop": "at-once"},
    {"drop": "at-once", "after": True},
    {"drop": "midway", "after": True},
    {"status": 503},
    {"status": 502, "after": True},
    {"status": 421, "after": True},
    {"status": 200, "after": True, "body": "<html>"},
]


def use_quick_signer(ppf, bank):
    """A key without a password, whose derivation would take most of each round."""
    ppf.run("change", "ppf", "--signing-cert", bank.issue("quick"))
    ppf.signing = ("--yes",)


def make_drafts(ppf, count):
    codes = "\n".join(f"SPD*1.0*ACC:CZ6508000000192000145399*AM:1*X-VS:{i + 1}"
                      for i in range(count))
    return ppf.json("payments", "import", ppf.write("codes.spayd", codes), "--from", ppf.payer)


def test_a_lost_reply_is_unknown_until_the_user_sends_it_again(ppf, bank):
    order = ppf.pay()
    bank.fault("POST ", after=True, drop="at-once")
    assert ppf.send(order, code=5, says="unknown")[0]["state"] == "unknown"
    bank.do("status", reference=order["reference"], status="WAITFUNDS")  # or its transaction would close it
    ppf.run("sync")
    assert len(bank.requests("POST")) == 1

    bank.fault("POST ", status=400, body={"error": "FIELD_INVALID"})
    assert ppf.send(order, code=5)[0]["state"] == "unknown"
    assert ppf.send(order)[0]["state"] == "accepted"
    assert [taken["reference"] for taken in bank.do("orders")] == [order["reference"]]


def test_processes_that_send_one_order_make_one_request(ppf, bank):
    order = ppf.pay()
    bank.fault("POST ", after=True, delay=700)
    for process in [ppf.start("send", order["id"], *ppf.signing) for _ in range(3)]:
        ppf.finish(process, code=None)
    assert len(bank.requests("POST")) == 1
    assert ppf.json("payments")[0]["state"] == "accepted"


def test_an_interrupted_batch_goes_on_where_it_stopped(ppf, bank):
    orders = make_drafts(ppf, 5)
    bank.fault("POST ", skip=2, status=429, retry_after="60")
    assert [order["state"] for order in ppf.send(*orders, code=4)] == (
        ["accepted"] * 2 + ["draft"] * 3)
    bank.requests()
    assert {order["state"] for order in ppf.send(*orders)} == {"accepted"}
    assert len(bank.requests("POST")) == 3 and len(bank.do("orders")) == 5


def break_one_send(ppf, bank, order, dice, usual_time):
    """Returns how many requests reached the bank."""
    way = dice.choice(["fault", "kill while waiting", "kill at random"])
    if way == "fault":
        bank.fault("POST ", **dice.choice(FAULTS))
        ppf.send(order, code=5)
        return len(bank.requests("POST"))

    if way == "kill while waiting":
        bank.fault("POST ", after=dice.random() < 0.5, delay=5000)
    process = ppf.start("send", order["id"], *ppf.signing)
    requests = []
    while way == "kill while waiting" and not requests:
        assert process.poll() is None
        requests = bank.requests("POST")
        time.sleep(0.005)
    time.sleep(dice.random() * usual_time if way == "kill at random" else 0)
    process.kill()
    process.communicate()
    time.sleep(0.02)
    return len(requests + bank.requests("POST"))


@pytest.mark.parametrize("seed", [1, 2])
def test_sends_broken_at_every_step(ppf, bank, seed):
    dice = random.Random(seed)
    ppf.build = PLAIN
    use_quick_signer(ppf, bank)
    first, *orders = make_drafts(ppf, ROUNDS + 1)
    start = time.monotonic()
    ppf.send(first)
    usual_time = time.monotonic() - start
    bank.requests()

    for order in orders:
        assert break_one_send(ppf, bank, order, dice, usual_time) <= 1

    taken = {order["reference"] for order in bank.do("orders")}
    outcomes = collections.Counter((order["reference"] in taken, order["state"])
                                   for order in ppf.json("payments"))
    assert outcomes[True, "unknown"] > 10 and outcomes[False, "unknown"] > 10
    assert set(outcomes) <= {(True, "accepted"), (True, "unknown"), (False, "unknown"),
                             (False, "draft")}

    assert {order["state"] for order in ppf.send(*orders)} == {"accepted"}
    assert sorted(int(order["vs"]) for order in bank.do("orders")) == list(range(1, ROUNDS + 2))
