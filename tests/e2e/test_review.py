"""What is said of an order before it leaves, and that what leaves is what was reviewed."""

import os
import pty
import subprocess
from decimal import Decimal

import pytest

from firm import OTHER, PRINTER, PRINTER_IBAN
from harness import program

CODE = f"SPD*1.0*ACC:{PRINTER_IBAN}*AM:1500"
ABROAD = {"kind": "foreign", "to": "12345678", "name": "Sample Inc", "currency": "USD", "amount": "10",
          "bic": "CHASUS33"}


def import_code(firm, more):
    return firm.json("payments", "import", firm.write("code.spayd", CODE + more), "--from", firm.payer)[0]


def test_each_doubt_is_shown_and_released_by_itself(at_fio):
    draft = import_code(at_fio, "*FRQ:1M*X-VS:FA2026")
    assert len(draft["doubts"]) == 2 and draft["needs_mending"]
    assert "standing order" in draft["problem"] and "FA2026" in draft["problem"]
    assert at_fio.make("edit", draft, "--message", "Nájem")["doubts"] == draft["doubts"]
    assert at_fio.make("edit", draft, "--vs", "2026")["doubts"] == draft["doubts"][:1]
    at_fio.send(draft, code=2, says="standing order")
    at_fio.export(draft, code=2, says="standing order")
    at_fio.act("qr", draft, code=2, says="standing order")
    assert at_fio.taken() == []

    assert at_fio.make("edit", draft)["doubts"] == []
    assert at_fio.send(draft)["state"] == "accepted"


def test_doubts_are_copied_with_the_draft(at_fio):
    draft = import_code(at_fio, "*X-KS:A1*X-SS:B2")
    assert len(draft["doubts"]) == 2
    assert at_fio.make("repeat", draft)["doubts"] == draft["doubts"]
    assert at_fio.make("repeat", at_fio.make("keep", draft))["doubts"] == draft["doubts"]
    at_fio.restore(at_fio.back_up())
    assert at_fio.look(draft)["doubts"][:2] == draft["doubts"]
    assert at_fio.make("edit", draft, "--amount", "7")["doubts"] == draft["doubts"]


@pytest.mark.parametrize("way", ["abo", "pain001", "qr"])
def test_a_draft_that_was_handed_over_warns_on_every_way_out(at_ppf, way):
    draft = at_ppf.pay()
    assert draft["handed_over"] is None
    if way == "qr":
        first = at_ppf.act("qr", draft)
    else:
        first = at_ppf.act("export", draft, "--format", way, "--output", at_ppf.home / "file")
    assert "handed over" not in first.stderr

    at_ppf.act("edit", draft, "--amount", "1600")
    seen = at_ppf.look(draft)
    [warning] = seen["warnings"]
    assert (seen["state"], seen["handed_over"], warning["code"]) == ("draft", at_ppf.day(), "handed-over")
    at_ppf.export(draft, says=warning["text"])
    at_ppf.act("qr", draft, says=warning["text"])
    assert at_ppf.send(draft, says=warning["text"])["state"] == "accepted"


def test_an_export_that_fails_marks_nothing(at_fio):
    draft = at_fio.pay()
    at_fio.act("export", draft, "--format", "abo", "--output", at_fio.home / "no/folder", code=1)
    assert at_fio.events(draft) == ["drafted"]


def test_what_was_handed_over_is_a_twin_after_an_edit_or_a_deletion(at_fio):
    edited, deleted, unsent = (at_fio.pay(vs=vs) for vs in "123")
    at_fio.export(edited)
    at_fio.act("edit", edited, "--amount", "9")
    at_fio.act("qr", deleted)
    at_fio.act("delete", deleted)
    at_fio.act("delete", unsent)
    assert [at_fio.warnings(at_fio.pay(vs=vs)) for vs in "123"] == [["duplicate"], ["duplicate"], []]


def test_exports_and_codes_warn_of_the_history_as_send_does(at_fio):
    at_fio.book(days_ago=5)
    at_fio.sync()
    draft = at_fio.pay(to=PRINTER_IBAN)
    [warning] = at_fio.look(draft)["warnings"]
    assert warning["code"] == "duplicate"
    at_fio.export(draft, says=warning["text"])
    at_fio.act("qr", draft, says=warning["text"])
    at_fio.send(draft, says=warning["text"])
    for change in ({"vs": "43"}, {"amount": "1500.01"}, {"to": OTHER}):
        assert at_fio.warnings(at_fio.pay(**change)) == []


def test_every_draft_is_a_twin_but_no_template(at_fio):
    first = at_fio.pay()
    at_fio.act("keep", first)
    assert at_fio.warnings(first) == []
    second = at_fio.pay(ss="1", message="Znovu")
    assert at_fio.warnings(first) == at_fio.warnings(second) == ["duplicate"]


def test_an_unknown_order_is_warned_of_its_twin_but_not_of_itself(at_ppf):
    first = at_ppf.lose_reply(at_ppf.pay(), arrived=False)
    assert at_ppf.warnings(first) == []
    second = at_ppf.send(at_ppf.pay(), says=f"order {first['id']} with the same")
    at_ppf.run("send", first["id"], "--yes", "--strict", code=2, says="duplicate")
    assert len(at_ppf.taken()) == 1
    assert second["state"] == at_ppf.send(first, says="duplicate")["state"] == "accepted"


def test_a_rejected_order_is_no_twin(at_ppf):
    at_ppf.bank.fault("POST ", status=400, body={"error": "FIELD_INVALID"})
    order = at_ppf.send(at_ppf.pay(), code=1)
    assert order["state"] == "rejected"
    assert at_ppf.warnings(at_ppf.make("repeat", order)) == []


def test_a_direct_debit_is_a_twin_only_of_money_that_comes_in(at_ppf):
    at_ppf.send(at_ppf.pay(kind="direct-debit"))
    assert at_ppf.warnings(at_ppf.pay(kind="direct-debit")) == ["duplicate"]
    assert at_ppf.warnings(at_ppf.pay()) == []
    at_ppf.import_rows((-3, "1500,00", PRINTER, "7"), (-3, "-1500,00", PRINTER, "8"))
    assert [at_ppf.warnings(at_ppf.pay(kind=kind, vs=vs)) for vs in "78"
            for kind in ("direct-debit", "domestic")] == [["duplicate"], [], [], ["duplicate"]]


def test_a_standing_order_is_a_twin_only_around_its_day(at_fio):
    at_fio.connect(at_fio.bank, "kb")
    at_fio.login(at_fio.bank)
    [rent] = [order for order in at_fio.json("standing-orders") if order["amount"] == "17500.00"]
    at_fio.sql("DELETE FROM transactions")
    codes = "".join(f"SPD*1.0*ACC:{rent['counterparty_account']}*AM:17500*X-VS:{rent['vs']}"
                    f"*DT:{at_fio.day(40)[:7].replace('-', '')}{day}\n" for day in ("17", "28"))
    near, far = at_fio.json("payments", "import", at_fio.write("codes.spayd", codes), "--from", at_fio.payer)
    assert "standing order" in at_fio.look(near)["warnings"][0]["text"]
    assert "another draft" in at_fio.look(far)["warnings"][0]["text"]


def test_a_known_name_at_a_new_account(at_fio):
    at_fio.book(days_ago=6, name="Tiskárna Lípa s.r.o.", vs="1")
    at_fio.sync()
    [warning] = at_fio.look(at_fio.pay(name="TISKARNA LIPA, s. r. o.", to=OTHER))["warnings"]
    assert warning["code"] == "new-account" and PRINTER in warning["text"]
    assert at_fio.warnings(at_fio.pay(name="Tiskárna Lípa s.r.o.", to=PRINTER_IBAN)) == []
    assert at_fio.warnings(at_fio.pay(name="Někdo nový", to=OTHER, vs="2")) == []


def test_the_balance_must_cover_an_order_and_those_before_it(at_ppf):
    [balance] = [Decimal(account["available"]) for account in at_ppf.json("accounts")
                 if account["currency"] == "CZK"]
    most, rest, more = (at_ppf.pay(amount=amount, vs=str(i + 1))["id"]
                        for i, amount in enumerate([balance - 1, 1, "0.01"]))
    debit = at_ppf.pay(kind="direct-debit", amount=balance + 1)["id"]
    review = at_ppf.json("payments", "review", debit, most, rest, more)
    assert [[warning["code"] for warning in order["warnings"]] for order in review] == [[], [], [], ["funds"]]
    assert at_ppf.warnings({"id": more}) == []
    assert at_ppf.warnings(at_ppf.pay(amount=balance + Decimal("0.01"))) == ["funds"]


def test_a_payment_abroad_needs_a_town_and_a_country(at_ppf):
    draft = at_ppf.pay(**ABROAD, address="1 Main St")
    assert at_ppf.warnings(draft) == ["address"]
    at_ppf.act("edit", draft, "--town", "Springfield", "--country", "US")
    assert at_ppf.warnings(draft) == []
    assert at_ppf.warnings(at_ppf.pay(kind="sepa", to="DE89370400440532013000", name="Müller",
                                      amount="10")) == []


def test_strict_lets_nothing_leave_if_one_order_has_a_warning(at_ppf):
    clean, twin = at_ppf.pay(vs="1"), at_ppf.pay()
    other = at_ppf.pay()
    before = at_ppf.sql("SELECT * FROM order_events")
    assert "duplicate" in at_ppf.run("payments", "review", clean["id"], twin["id"]).stdout
    at_ppf.run("send", clean["id"], twin["id"], "--yes", "--strict", code=2, says="duplicate")
    at_ppf.export(twin, "--strict", code=2)
    assert at_ppf.act("qr", twin, "--strict", code=2).stdout == ""
    assert at_ppf.taken() == [] and not (at_ppf.home / "orders.kpc").exists()
    assert at_ppf.sql("SELECT * FROM order_events") == before

    at_ppf.act("delete", other)
    at_ppf.run("send", clean["id"], twin["id"], "--yes", "--strict")
    assert len(at_ppf.taken()) == 2


CHANGES = {
    "edit": lambda firm, order: firm.act("edit", order, "--amount", "9000"),
    "delete": lambda firm, order: firm.act("delete", order),
    "export": lambda firm, order: firm.export(order),
    "twin": lambda firm, order: firm.export(firm.pay()),
    "restore": lambda firm, order: firm.restore(firm.home / "backup.db"),
}


@pytest.mark.parametrize("change", [None, *CHANGES])
def test_nothing_is_sent_if_an_order_changes_while_the_user_reads(at_ppf, change):
    first, second = at_ppf.pay(vs="1"), at_ppf.pay()
    at_ppf.back_up()
    keyboard, terminal = pty.openpty()
    process = subprocess.Popen(
        [program("tolar-cli", at_ppf.build), "--data-dir", at_ppf.data, "send", first["id"], second["id"]],
        env=at_ppf.env, text=True, stdin=terminal, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    assert any("to go on" in line for line in iter(process.stderr.readline, ""))
    if change:
        CHANGES[change](at_ppf, second)
    os.write(keyboard, b"yes\n")
    expected = {"code": 1, "says": "since it was reviewed"} if change else {}
    at_ppf.finish(process, typed=None, **expected)
    os.close(keyboard)
    os.close(terminal)
    assert len(at_ppf.taken()) == (0 if change else 2)
