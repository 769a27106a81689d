"""A restore forgets nothing that left, and owns up to what it cannot know."""

import pytest

from firm import OTHER, PRINTER, Firm


def test_orders_that_left_outlive_a_restore(at_fio):
    sent, kept = at_fio.pay(vs="1"), at_fio.pay(vs="2")
    backup = at_fio.back_up()
    later, lost, exported, dropped = (at_fio.pay(vs=vs) for vs in "3456")
    for order, way in [(sent, "send"), (later, "send"), (lost, "lose_reply"), (exported, "export")]:
        at_fio.leave(order, way)
    left = [sent, later, lost, exported]
    before = [(at_fio.look(order), at_fio.make("log", order)) for order in left]

    at_fio.restore(backup)
    assert [(at_fio.look(order), at_fio.make("log", order)) for order in left] == before
    assert at_fio.states(kept, dropped) == ["draft", None]
    at_fio.act("edit", sent, code=2, says="not a draft")
    again = at_fio.pay(vs="3")
    assert int(again["id"]) > int(dropped["id"]) and at_fio.warnings(again) == ["duplicate"]


def test_a_paid_order_stays_paid_and_finds_its_transaction_again(at_fio):
    backup = at_fio.back_up()
    order = at_fio.send(at_fio.pay())
    at_fio.approve(order)
    at_fio.sync()
    at_fio.restore(backup)
    assert (at_fio.states(order), at_fio.look(order)["transaction"]) == (["done"], None)
    at_fio.sync()
    assert at_fio.look(order)["transaction"] == at_fio.json("transactions", "--search", "1500")[0]["id"]
    at_fio.act("reopen", order)
    assert at_fio.states(order) == ["accepted"]


def test_another_payment_of_the_same_amount_does_not_hide_the_right_one(at_fio):
    backup = at_fio.back_up()
    at_fio.book(party=OTHER, vs="7")
    at_fio.sync()
    order = at_fio.send(at_fio.pay())
    at_fio.restore(backup)
    at_fio.approve(order)
    at_fio.sync()
    assert at_fio.states(order) == ["done"]


def test_what_the_user_took_back_stays_taken_back(at_fio):
    order = at_fio.pay()
    at_fio.export(order)
    at_fio.import_rows((0, "-1500,00", PRINTER, "42"))
    backup = at_fio.back_up()
    at_fio.act("reopen", order)
    at_fio.restore(backup)
    at_fio.sync()
    assert at_fio.states(order) == ["draft"]


def test_an_order_of_a_deleted_account_returns_with_the_backup(at_fio):
    backup = at_fio.back_up()
    order = at_fio.send(at_fio.pay())
    at_fio.run("disconnect", "fio", "--delete-history", "--yes")
    at_fio.restore(backup)
    assert at_fio.states(order) == ["accepted"]


def test_a_newer_backup_outranks_an_older_one(at_fio):
    order = at_fio.pay()
    older = at_fio.back_up("older.db")
    at_fio.send(order)
    newer = at_fio.back_up("newer.db")
    at_fio.lose_database()
    at_fio.restore(older)
    at_fio.act("edit", order, "--amount", "7000")
    at_fio.export(order)
    at_fio.restore(newer)
    assert (at_fio.look(order)["amount"], at_fio.states(order)) == ("1500.00", ["accepted"])
    assert at_fio.events(order)[-1] == "forked"
    assert at_fio.warnings(at_fio.pay(amount="7000")) == ["duplicate"]


def send_and_forget(firm):
    order = firm.pay()
    backup = firm.back_up()
    firm.send(order)
    firm.lose_database()
    firm.restore(backup)
    return order


def test_a_restored_draft_is_held_and_warned_of(at_fio):
    order = send_and_forget(at_fio)
    at_fio.send(order, code=2, says="may have been paid")
    at_fio.export(order, code=2, says="may have been paid")
    assert not at_fio.make("edit", order, "--amount", "7000")["needs_mending"]
    assert at_fio.warnings(order) == ["restored"]
    assert at_fio.warnings(at_fio.pay()) == ["duplicate"]
    assert len(at_fio.taken()) == 1


@pytest.mark.parametrize("change", [["--amount", "7000", "--to", OTHER], ["--vs", "43"]])
def test_a_duplicate_answer_does_not_prove_another_payment(at_ppf, change):
    order = send_and_forget(at_ppf)
    at_ppf.act("edit", order, *change)
    sent = at_ppf.send(order, code=1, says="An earlier version of this order is at the bank")
    assert sent["state"] == "rejected" and at_ppf.taken() == [(PRINTER, "-1500.00")]


def test_a_duplicate_answer_leaves_a_restored_draft_unknown(at_ppf):
    order = send_and_forget(at_ppf)
    at_ppf.act("edit", order)
    for _ in range(2):
        assert at_ppf.send(order, code=5, says="or an earlier version")["state"] == "unknown"
    at_ppf.pass_days(7)
    at_ppf.sync()
    assert at_ppf.states(order) == ["done"] and len(at_ppf.taken()) == 1


def test_a_duplicate_answer_does_not_prove_a_restored_unknown_order(at_ppf):
    order = at_ppf.pay()
    older = at_ppf.back_up("older.db")
    at_ppf.lose_reply(order, arrived=False)
    newer = at_ppf.back_up("newer.db")
    at_ppf.lose_database()
    at_ppf.restore(older)
    at_ppf.send(at_ppf.make("edit", order, "--amount", "7000"))
    at_ppf.lose_database()
    at_ppf.restore(newer)
    assert at_ppf.warnings(order) == ["restored"]
    assert at_ppf.send(order, code=5, says="already has an order with this reference")["state"] == "unknown"


@pytest.mark.parametrize("change, state",
                         [([], "done"), (["--to", OTHER], "draft"), (["--vs", "43"], "draft")])
def test_its_reference_closes_a_restored_draft_only_as_the_same_payment(at_fio, change, state):
    order = send_and_forget(at_fio)
    at_fio.act("edit", order, *change)
    at_fio.approve(order)
    at_fio.sync()
    assert at_fio.states(order) == [state]


@pytest.mark.parametrize("option", ["--cert", "--signing-cert", "--ca-file"])
def test_a_connection_keeps_its_present_certificates(at_ppf, option):
    backup = at_ppf.back_up()
    new = at_ppf.bank.folder / "ca.pem" if option == "--ca-file" else at_ppf.bank.issue("new")
    at_ppf.run("change", "ppf", option, new)
    at_ppf.restore(backup)
    at_ppf.sync()
    signer = "new" if option == "--signing-cert" else "quick"
    assert at_ppf.send(at_ppf.pay(), says=f"Signing as {signer}")["state"] == "accepted"


def test_a_connection_keeps_its_present_login(tolar, small_bank):
    tolar.connect(small_bank, "kb")
    tolar.run("backup", tolar.home / "backup.db")
    tolar.login(small_bank)
    [before] = tolar.json("connections")
    tolar.run("restore", tolar.home / "backup.db", "--yes")
    tolar.run("sync")
    [after] = tolar.json("connections")
    assert (after["state"], after["consent_ends"]) == ("ok", before["consent_ends"])
    assert len(tolar.json("accounts")) == 4


def test_a_connection_that_was_made_again_is_kept(at_ppf):
    backup = at_ppf.back_up()
    at_ppf.run("disconnect", "ppf", "--yes")
    at_ppf.join()
    at_ppf.restore(backup)
    assert at_ppf.send(at_ppf.pay())["state"] == "accepted"
    at_ppf.sync()


def test_a_backup_from_elsewhere_takes_no_id_of_an_order_that_left(at_fio, tmp_path):
    other = Firm(tmp_path / "other", at_fio.bank, "ppf")
    theirs = other.send(other.pay(vs="1"))
    ours = at_fio.send(at_fio.pay(vs="2"))
    assert ours["id"] == theirs["id"]
    at_fio.restore(other.back_up())
    orders = {order["vs"]: order for order in at_fio.json("payments")}
    assert orders["2"] == ours | {"account": orders["2"]["account"]} != ours
    assert orders["1"] == theirs | {"id": orders["1"]["id"]} != theirs
    at_fio.approve(ours)
    at_fio.run("sync", "fio")
    assert at_fio.states(ours) == ["done"]
