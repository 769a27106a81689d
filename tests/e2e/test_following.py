"""What became of an order, whichever way it left."""

import datetime

import pytest

from firm import OTHER, PRINTER

PAID = (0, "-1500,00", PRINTER, "42")
NAME = "Tiskárna Lípa s.r.o."
every_open_state = pytest.mark.parametrize(
    "way, state", [("send", "accepted"), ("lose_reply", "unknown"), ("export", "draft")])


def find_transactions(firm, words="1500"):
    return firm.json("transactions", "--search", words)


def count_days_until(firm, order):
    return (datetime.date.fromisoformat(order["date"]) - datetime.date.fromisoformat(firm.day())).days


@pytest.mark.parametrize("way", ["export", "qr"])
def test_an_imported_statement_closes_what_was_handed_over(at_fio, way):
    draft = at_fio.pay()
    at_fio.leave(draft, way)
    others = [(-7, "-1500,00", PRINTER, "42"), (0, "-1500,01", PRINTER, "42"), (0, "-1500,00", OTHER, "42"),
              (0, "1500,00", PRINTER, "42"), (0, "-1500,00", PRINTER, "43"), (0, "-1500,00", "", "")]
    at_fio.import_rows(*others)
    assert at_fio.states(draft) == ["draft"]

    at_fio.import_rows(*others, PAID)
    order = at_fio.look(draft)
    [row] = [row for row in at_fio.json("transactions") if row["id"] == order["transaction"]]
    assert (order["state"], row["date"], row["amount"], row["counterparty_account"], row["vs"]) == (
        "done", at_fio.day(), "-1500.00", PRINTER, "42")
    at_fio.export(draft, code=2, says="Only a draft")

    at_fio.run("imports", "undo", at_fio.json("imports")[0]["id"], "--yes")
    assert at_fio.states(draft) == ["draft"] and "handed-over" in at_fio.warnings(draft)


def test_a_sync_closes_what_was_handed_over_but_no_plain_draft(at_fio):
    exported, plain = at_fio.pay(), at_fio.pay(vs="43")
    at_fio.export(exported)
    at_fio.book()
    at_fio.book(vs="43")
    at_fio.sync()
    assert at_fio.states(exported, plain) == ["done", "draft"]
    assert at_fio.warnings(plain) == ["duplicate"]


@pytest.mark.parametrize("way", ["send", "export", "qr"])
def test_a_transaction_that_was_known_before_never_pays_an_order(at_fio, way):
    at_fio.book()
    at_fio.sync()
    [older] = find_transactions(at_fio)
    order = at_fio.pay()
    at_fio.leave(order, way)
    at_fio.sync()
    assert at_fio.states(order) == ["accepted" if way == "send" else "draft"]
    at_fio.book()
    at_fio.sync()
    assert at_fio.look(order)["transaction"] not in (None, older["id"])


@pytest.mark.parametrize("differ_in, comment",
                         [("ss", True), ("ss", False), ("ks", False), ("message", True)])
def test_the_right_one_of_two_orders_is_closed(at_fio, differ_in, comment):
    first, second = (at_fio.send(at_fio.pay(**{differ_in: value})) for value in "12")
    at_fio.approve(second, comment=comment)
    at_fio.sync()
    assert at_fio.states(first, second) == ["accepted", "done"]


def test_a_tie_is_left_to_the_user(at_fio):
    first, second = (at_fio.send(at_fio.pay()) for _ in range(2))
    at_fio.approve(second, comment=False)
    at_fio.sync(says="fits this order and another")
    assert at_fio.states(first, second) == ["accepted", "accepted"]

    at_fio.act("settle", second, "--paid")
    assert at_fio.look(second)["transaction"] == find_transactions(at_fio)[0]["id"]
    assert (at_fio.states(first), at_fio.look(first)["problem"]) == (["accepted"], None)


def test_a_tie_ends_when_both_are_paid(at_fio):
    orders = [at_fio.send(at_fio.pay()) for _ in range(2)]
    for order in orders:
        at_fio.approve(order, comment=False)
        at_fio.sync()
    assert {order["transaction"] for order in at_fio.json("payments")} == {
        row["id"] for row in find_transactions(at_fio)}


def test_weekly_payments_in_one_statement_each_find_their_order(at_fio):
    orders = []
    for _ in range(4):
        orders.append(at_fio.send(at_fio.pay()))
        at_fio.pass_days(7)
    at_fio.import_rows(*((count_days_until(at_fio, order), *PAID[1:]) for order in orders[:3]))
    assert at_fio.states(*orders) == ["done", "done", "done", "accepted"]


@every_open_state
def test_a_link_is_taken_back_for_good(at_fio, way, state):
    order = at_fio.pay(name=NAME)
    at_fio.leave(order, way)
    at_fio.act("reopen", order, code=2, says="nothing to take back")
    at_fio.import_rows(PAID)
    assert at_fio.states(order) == ["done"] and len(find_transactions(at_fio, "lipa")) == 1

    at_fio.act("reopen", order)
    assert find_transactions(at_fio, "lipa") == []
    at_fio.run("imports", "undo", at_fio.json("imports")[0]["id"], "--yes")
    at_fio.import_rows(PAID)
    at_fio.sync()
    assert (at_fio.states(order), at_fio.look(order)["transaction"]) == ([state], None)
    at_fio.import_rows(PAID, PAID)
    assert at_fio.states(order) == ["done"]


def test_the_state_outranks_an_older_status(at_fio):
    orders = [at_fio.send(at_fio.pay(vs=vs)) for vs in "123"]
    assert at_fio.run("payments").stdout.count("Waiting for your approval") == 3
    at_fio.approve(orders[0])
    at_fio.sync()
    at_fio.act("settle", orders[1], "--paid")
    at_fio.act("settle", orders[2], "--not-paid")
    listed = at_fio.run("payments").stdout
    assert "Waiting" not in listed and (listed.count("Paid"), listed.count("Marked as not paid")) == (2, 1)


@pytest.mark.parametrize("comment, denied", [(True, False), (False, False), (True, True)])
def test_its_transaction_closes_an_order_whose_reply_was_lost(at_fio, comment, denied):
    order = at_fio.lose_reply(at_fio.pay())
    if denied:
        at_fio.act("settle", order, "--not-paid")
    at_fio.approve(order, comment=comment)
    at_fio.sync()
    seen = at_fio.look(order)
    assert (seen["state"], seen["problem"]) == ("done", None)
    assert seen["transaction"] == find_transactions(at_fio)[0]["id"]


def test_only_a_reference_closes_an_order_long_after_it_was_due(at_fio):
    late, nameless, later = (at_fio.send(at_fio.pay(vs=vs)) for vs in "123")
    at_fio.pass_days(count_days_until(at_fio, late) + 15)
    at_fio.approve(late)
    at_fio.approve(nameless, comment=False)
    at_fio.sync()
    assert at_fio.states(late, nameless, later) == ["done", "accepted", "accepted"]
    at_fio.pass_days(60)
    at_fio.approve(later)
    at_fio.sync()
    assert at_fio.states(later) == ["done"]


def test_an_order_that_cannot_be_asked_about_says_so(at_ppf):
    order = at_ppf.lose_reply(at_ppf.pay())
    at_ppf.set_status(order, "REJECTED")
    resent = at_ppf.send(order, says="cannot be asked")
    assert (resent["state"], resent["bank_id"]) == ("accepted", None)
    at_ppf.pass_days(12)
    assert f"Order {order['id']} " in at_ppf.sync(says="Look for it in internet banking")
    at_ppf.act("settle", order, "--not-paid")
    assert "Look for it" not in at_ppf.sync()


def test_the_user_is_asked_to_look_two_banking_days_after_an_order_was_due(at_fio):
    # From the 9th to the 16th of a month, only Easter is a holiday.
    friday = next(offset for offset in range(1, 200)
                  if (date := datetime.date.fromisoformat(at_fio.day(offset))).weekday() == 4
                  and 9 <= date.day <= 12 and date.month != 4)
    orders = unpaid, lost, exported, paid, _ = [at_fio.pay(vs=vs, date=at_fio.day(friday)) for vs in "12345"]
    at_fio.export(exported)
    at_fio.send(unpaid)
    at_fio.lose_reply(lost)
    at_fio.send(paid)
    at_fio.pass_days(friday + 3)
    at_fio.approve(paid)
    assert "Look for it" not in at_fio.sync()
    at_fio.pass_days(1)
    news = at_fio.sync()
    assert [f"Order {order['id']} " in news for order in orders] == [True, True, True, False, False]
    assert "Look for it in internet banking" in at_fio.look(unpaid)["problem"]


@pytest.mark.parametrize("status, state", [("INSUFF", "rejected"), ("REJECTED", "rejected"),
                                           ("BANKCANC", "cancelled")])
def test_a_sync_tells_of_a_later_refusal_once(at_ppf, status, state):
    order = at_ppf.send(at_ppf.pay(name=NAME))
    at_ppf.set_status(order, status)
    [line] = [line for line in at_ppf.sync().splitlines() if f"Order {order['id']} " in line]
    assert NAME in line and status in line
    assert at_ppf.states(order) == [state]
    assert NAME not in at_ppf.sync()


def test_a_refusal_does_not_call_an_exported_order_unpaid(at_ppf):
    order = at_ppf.pay()
    at_ppf.export(order)
    at_ppf.send(order)
    at_ppf.set_status(order, "INSUFF")
    at_ppf.sync()
    assert "may have been paid that way" in at_ppf.look(order)["problem"]
    assert at_ppf.warnings(at_ppf.make("repeat", order)) == ["duplicate"]


def test_a_nameless_transaction_takes_the_name_of_its_order(at_ppf):
    at_ppf.run("rules", "add", "tiskarna lipa", at_ppf.json("categories")[0]["name"])
    order = at_ppf.send(at_ppf.pay(name=NAME, kind="instant"))
    for days in (0, 1):
        at_ppf.pass_days(days)
        at_ppf.sync()
        [row] = find_transactions(at_ppf, "lipa")
        assert (row["id"], row["counterparty_name"], row["category"]) == (
            at_ppf.look(order)["transaction"], NAME, at_ppf.json("categories")[0]["name"])
    assert at_ppf.make("again", row)["name"] == NAME


def test_a_name_from_the_bank_stays(at_fio):
    order = at_fio.send(at_fio.pay(name=NAME))
    at_fio.book(name="LIPA PRINT")
    at_fio.sync()
    assert at_fio.states(order) == ["done"]
    at_fio.act("reopen", order)
    assert find_transactions(at_fio)[0]["counterparty_name"] == "LIPA PRINT"


@pytest.mark.parametrize("word", ["--paid", "--not-paid"])
def test_the_user_cannot_overrule_a_bank_that_can_be_asked(at_ppf, word):
    order = at_ppf.send(at_ppf.pay())
    at_ppf.set_status(order, "WAITFUNDS")
    at_ppf.sync()
    at_ppf.act("settle", order, word, code=2, says="The bank has order")
    assert at_ppf.states(order) == ["accepted"]
    assert at_ppf.warnings(at_ppf.make("repeat", order)) == ["duplicate"]


def test_a_bank_that_answers_again_outranks_the_user(at_ppf):
    order = at_ppf.send(at_ppf.pay())
    at_ppf.set_status(order, "WAITFUNDS")
    at_ppf.bank.fault("/status", status=404, body={"error": "NOT_FOUND"})
    at_ppf.sync(code=1)
    at_ppf.act("settle", order, "--not-paid")
    assert at_ppf.states(order) == ["cancelled"]
    at_ppf.sync()
    assert at_ppf.states(order) == ["accepted"]
    assert at_ppf.warnings(at_ppf.make("repeat", order)) == ["duplicate"]


@every_open_state
def test_settling_closes_an_open_order_and_can_be_taken_back(at_fio, way, state):
    order = at_fio.pay()
    at_fio.act("settle", order, "--paid", code=2, says="not open")
    at_fio.leave(order, way)
    for words in ([], ["--paid", "--not-paid"]):
        at_fio.act("settle", order, *words, code=2, says="--paid|--not-paid")
    twin = at_fio.pay()
    for word, closed, warnings in [("--paid", "done", ["duplicate"]), ("--not-paid", "cancelled", [])]:
        assert at_fio.states(order) == [state]
        at_fio.act("settle", order, word)
        assert (at_fio.states(order), at_fio.warnings(twin)) == ([closed], warnings)
        at_fio.act("settle", order, "--paid", code=2, says="not open")
        at_fio.act("reopen", order)
    assert (at_fio.states(order), at_fio.warnings(twin)) == ([state], ["duplicate"])


def test_the_log_tells_all_that_happened(at_fio):
    order = at_fio.pay()
    at_fio.act("edit", order, "--vs", "43")
    at_fio.export(order)
    at_fio.lose_reply(order)
    at_fio.act("settle", order, "--not-paid")
    at_fio.act("reopen", order)
    at_fio.approve(order)
    at_fio.sync()
    log = at_fio.make("log", order)
    assert [event["event"] for event in log] == [
        "drafted", "edited", "handed-over", "sent", "answered", "settled", "reopened", "linked"]
    assert "42 → 43" in log[1]["detail"] and "ABO" in log[2]["detail"] and "unknown" in log[4]["detail"]
    times = [datetime.datetime.fromisoformat(event["time"]) for event in log]
    assert times == sorted(times)
    assert "Marked as not paid" in at_fio.act("log", order).stdout
    for verb in ("log", "review", "reopen"):
        at_fio.act(verb, {"id": "99"}, code=2, says="no order 99")


def test_open_orders_return_with_their_account(at_fio):
    sent, lost, exported, plain = (at_fio.pay(vs=vs) for vs in "1234")
    at_fio.send(sent)
    at_fio.lose_reply(lost)
    at_fio.export(exported)
    at_fio.run("disconnect", "fio", "--delete-history", "--yes")
    assert at_fio.json("payments") == []

    at_fio.approve(sent)
    at_fio.join()
    assert at_fio.states(sent, lost, exported, plain) == ["done", "unknown", "draft", None]
    assert [at_fio.warnings(at_fio.pay(vs=vs)) for vs in "1234"] == [["duplicate"]] * 3 + [[]]
