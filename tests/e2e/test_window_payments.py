"""The Payments page: nothing is paid that was not meant, and every order's fate is plain."""

import pytest

from desktop import wait_for
from harness import PAYEE, day, tool

IBAN = "CZ6508000000192000145399"


@pytest.fixture
def page(desktop, ppf, bank):
    """Call it to open the window on the Payments page."""
    def open_page(*files, **settings):
        desktop.configure(bank, sync_at_start="false", last_page="('payments', int64 0)", **settings)
        desktop.open(*files)
        desktop.see("Make Drafts" if files else "To Pay")
        return desktop
    return open_page


def import_codes(ppf, *codes):
    text = "".join(f"SPD*1.0*{code}\n" for code in codes)
    return ppf.json("payments", "import", ppf.write("codes.spayd", text), "--from", ppf.payer)


def sign(window):
    window.see("Signer: Jana")
    window.fill("Signing password", "demo")
    window.use("Sign and Send")


def paid(bank):
    return [order["vs"] for order in bank.do("orders")]


def rows(window):
    return window.names(lambda node: node.role == "list item" and "VS" in node.name)


def tones(window):
    """Of the banners and then of the rows."""
    return [name for name in window.names(lambda node: node.role == "image")
            if name in ("Information", "Warning", "Error", "Success")]


def wait_for_ticks(window, *names):
    wait_for(lambda: window.ticked() == [f"Pay {name}" for name in names], f"ticks on {names}")


def test_a_tick_that_was_removed_stays_removed(page, ppf, bank):
    import_codes(ppf, f"ACC:{IBAN}*AM:100*X-VS:1*RN:Late*DT:20200102",
                 f"ACC:{IBAN}*AM:200*X-VS:2*RN:Unwanted", f"ACC:{IBAN}*AM:300*X-VS:3*RN:Good")
    window = page(hide_amounts="true")
    wait_for_ticks(window, "Unwanted", "Good")
    window.toggle("Pay Unwanted")
    window.use("Use the Nearest")
    wait_for_ticks(window, "Late", "Good")
    ppf.pay(name="Added", amount="400", vs="4")
    wait_for_ticks(window, "Late", "Good", "Added")

    window.use("Review and Send")
    window.see("you must see the amounts")
    window.toggle("Pay Added")
    window.use("Show")
    window.see("2 orders · 400.00 CZK")
    wait_for_ticks(window, "Late", "Good")
    sign(window)
    window.see("Accepted: 2 · Left out: 2")
    assert paid(bank) == ["1", "3"]
    window.close()


def test_only_the_user_ticks_an_order_with_a_warning(page, ppf, bank):
    ppf.send(ppf.pay(vs="1", name="First"))
    twin = ppf.pay(vs="1", name="Twin")
    ppf.pay(vs="2", name="Large", amount="900000000")
    handed_over = ppf.pay(vs="3", name="By phone")
    ppf.run("payments", "qr", handed_over["id"])
    window = page()
    window.see("may be a duplicate")
    window.see("does not cover it")
    assert window.ticked() == [] and len(rows(window)) == 2
    window.use("Twin")
    window.see("Timeline")
    assert window.ticked() == []
    window.press("Escape")
    window.miss("Timeline")

    window.toggle("Pay Twin")
    ppf.run("payments", "edit", twin["id"], "--message", "changed")
    wait_for_ticks(window)
    window.toggle("Pay Twin")
    window.use("Review and Send")
    sign(window)
    window.see("Accepted: 1 · Left out: 1")
    assert paid(bank) == ["1", "1"]
    window.close()


def test_nothing_is_sent_if_an_order_changes_during_the_review(page, ppf, bank):
    ppf.pay(vs="1", name="Kept")
    changed = ppf.pay(vs="2", name="Changed")
    window = page()
    window.see("2 orders")
    window.use("Review and Send")
    window.see("Signer: Jana")
    ppf.run("payments", "edit", changed["id"], "--amount", "7000")
    sign(window)
    window.see("has changed since it was reviewed")
    assert paid(bank) == []

    window.use("Review Again")
    window.see("2 orders · 7 100.00 CZK")
    sign(window)
    window.see("The bank has taken 2 orders.")
    assert tones(window) == ["Success"] * 3
    assert [order["amount"] for order in bank.do("orders")] == ["-100.00", "-7000.00"]
    window.close()


def test_exactly_what_is_sent_follows_the_ticks(page, ppf):
    def shown():
        text = "".join(node.call("org.a11y.atspi.Text", "GetText", "(ii)", 0, -1)
                       for node in window.find_all("Exactly what is sent") if "text" in node.role)
        return [order["name"] for order in orders if order["reference"] in text]

    orders = [ppf.pay(vs="1", name="First"), ppf.pay(vs="2", name="Second")]
    window = page()
    window.see("2 orders")
    window.use("Review and Send")
    window.use("Exactly what is sent")
    wait_for(lambda: shown() == ["First", "Second"], "both requests")
    window.toggle("Pay Second")
    wait_for(lambda: shown() == ["First"], "one request")
    window.close()


def test_a_code_that_cuts_the_message_waits_for_a_tick(desktop, tolar):
    tolar.run("import", tolar.write("a.csv", f"Datum;Částka\n{day(-3)};5000,00\n"),
              "--account", "35-123457/0800:CZK")
    desktop.open()
    desktop.see("Overview")
    tolar.run("pay", "--from", "35-123457/0800", "--to", PAYEE, "--amount", "5", "--name", "Plyn",
              "--message", "z" * 61)
    desktop.press("alt+3")
    desktop.see("1 order")
    desktop.use("Pay by QR Code")
    desktop.see(f"cuts the message to “{'z' * 60}”")
    assert desktop.ticked() == [] and tolar.json("payments")[0]["handed_over"] is None
    desktop.toggle("Pay Plyn")
    desktop.use("Show the Code")
    desktop.see("Scan it")
    desktop.close()


def test_the_result_counts_every_order_and_puts_failures_first(page, ppf, bank):
    ppf.connect(bank, "fio")
    ppf.run("sync", "fio")
    import_codes(ppf, *(f"ACC:{IBAN}*AM:1*X-VS:{vs}*RN:{name}" for vs, name in enumerate(
        ["Taken", "Refused", "Lost"], 1)), f"ACC:{IBAN[:-1]}8*AM:1*X-VS:4*RN:Mistyped")
    [fio] = [account["iban"] for account in ppf.json("accounts") if account["connection"] == "fio"]
    ppf.run("pay", "--from", fio, "--to", PAYEE, "--amount", "1", "--vs", "5", "--name", "Elsewhere")
    bank.fault('POST .*/payments', skip=1, status=400, body={
        "error": "FIELD_INVALID", "validationErrors": [{"field": "amount", "message": "Too small."}]})
    bank.fault("POST .*/payments", skip=1, after=True, drop="at-once")
    window = page()
    window.see("4 orders")
    window.use("Review and Send")
    sign(window)
    window.see("Accepted: 1 · Rejected: 1 · Unknown: 1 · Left out: 2")
    shown = rows(window)
    assert [row.split(" · ")[0] for row in shown] == ["Lost", "Refused", "Elsewhere", "Mistyped", "Taken"]
    for row, advice in zip(shown, ["keeps its reference", "repeat it", "Send it after these", "checksum"]):
        assert advice in row
    assert tones(window) == ["Error", "Warning", "Error", "Warning", "Warning", "Success"]

    window.use("Refused")
    window.use("Repeat")
    window.see("Amount: The bank rejected the order")
    window.press("Escape")
    window.click("Lost")
    window.use("Send Again")
    sign(window)
    window.see("cannot be asked about it")
    assert paid(bank) == ["1", "3"]
    window.close()


def test_the_result_is_not_green_if_an_order_was_blocked(page, ppf):
    import_codes(ppf, f"ACC:{IBAN}*AM:1*X-VS:1", f"ACC:{IBAN}*AM:1*X-VS:2", f"ACC:{IBAN[:-1]}8*AM:1*X-VS:3")
    window = page()
    window.see("2 orders")
    window.use("Review and Send")
    sign(window)
    window.see("Accepted: 2 · Left out: 1")
    assert tones(window) == ["Warning", "Warning", "Success", "Success"]
    window.close()


def test_fio_takes_an_order_with_a_remark_and_the_form_knows_its_twin(page, ppf, bank):
    def skip_fios_pause():
        for stamp in ppf.data.glob("locks/pace-*"):
            stamp.write_bytes(b"")

    ppf.connect(bank, "fio")
    ppf.run("sync", "fio")
    [fio] = [account["iban"] for account in ppf.json("accounts") if account["connection"] == "fio"]
    ppf.run("payments", "qr", ppf.pay(vs="7")["id"])
    ppf.run("pay", "--from", fio, "--to", PAYEE, "--amount", "1", "--vs", "5")
    bank.do("set", fio_warns=1)
    skip_fios_pause()
    window = page()
    window.see("1 order")
    window.use("Review and Send")
    window.use("Send")
    window.see("Splatnost byla posunuta.")
    window.see("Waiting for your approval")
    assert paid(bank) == ["5"]

    window.use("Done")
    window.press("ctrl+n")
    window.see("Payee’s account")
    window.type(f"{PAYEE}\t\t100\t\t7")
    window.see("may have been paid another way")
    window.press("Escape")

    bank.do("approve", reference=bank.do("orders")[0]["reference"])
    skip_fios_pause()
    ppf.run("sync", "fio")
    window.use("History")
    window.see("Paid")
    window.miss("Waiting for your approval")
    window.close()


def test_a_later_rejection_is_announced_until_it_is_seen(desktop, ppf, bank):
    [order] = ppf.send(ppf.pay(name="Dodavatel"))
    bank.do("status", reference=order["reference"], status="INSUFF. Nedostatek.")
    monitor = desktop.spawn("dbus-monitor", "member=Notify", "member=AddNotification")
    monitor.stdout.readline()
    for _ in range(2):
        desktop.open()
        desktop.see("A payment was not made: Dodavatel · 100.00 CZK · Rejected for lack of money")
        wait_for(lambda: "1" in [part.name for part in desktop.find("Payments").walk()], "the badge")
        desktop.close()
    monitor.terminate()
    assert "Rejected for lack of money" in monitor.stdout.read()

    desktop.open()
    desktop.see("A payment was not made")
    desktop.use("Show")
    for step in ("Drafted", "Sent to the bank", "Verified by the bank", "INSUFF", "Noted by you"):
        desktop.see(step)
    desktop.miss("A payment was not made")
    desktop.close()


@pytest.mark.parametrize("steps, kind, currency, to", [(4, "direct-debit", "CZK", PAYEE),
                                                       (2, "sepa", "EUR", "CZ1608000000190000123457")])
def test_a_suggestion_fills_in_only_the_other_party(page, ppf, steps, kind, currency, to):
    ppf.send(ppf.pay(name="Žofie Stálá", amount="555", vs="9"))
    window = page()
    window.press("ctrl+n")
    window.choose("Kind", steps)
    window.fill("Amount in " + currency, "100")
    window.fill("Payer’s name" if kind == "direct-debit" else "Payee’s name", "zofie")
    window.use("Žofie Stálá")
    window.use("Save as a Draft")
    window.see("1 order")
    window.close()
    draft = ppf.json("payments")[0]
    assert [draft[key] for key in ("kind", "currency", "amount", "to", "vs")] == [
        kind, currency, "100.00", to, None]


def test_the_form_works_out_what_it_can_and_keeps_what_was_typed(page, ppf):
    ppf.send(ppf.pay("2000145399/0800", name="Known"))
    window = page()
    window.press("ctrl+n")
    balance = next(account for account in ppf.json("accounts") if account["currency"] == "CZK")["available"]
    window.see(f"Balance: {float(balance):,.2f} CZK".replace(",", " "))
    window.type("DE89370400440532013000\tBeispiel")
    window.see("Amount in EUR")
    window.press("alt+1", "ctrl+n")
    window.fill("Amount in EUR", "12,5x")
    window.press("Escape")
    window.see("you typed “12,5x”")

    window.press("ctrl+n")
    window.type("2000145399/0800\t\t900000000")
    window.see("does not cover it")
    window.close()
    drafts = ppf.json("payments")[:2]
    assert [[draft[key] for key in ("kind", "to", "name", "amount")] for draft in drafts] == [
        ["domestic", "2000145399/0800", "Known", "900000000.00"],
        ["sepa", "DE89370400440532013000", "Beispiel", "0.00"]]


def test_an_account_with_no_bank_pays_by_code_or_file(desktop, tolar):
    def statement(*rows):
        text = "Datum;Částka;Protiúčet;VS\n" + "".join(f"{row}\n" for row in rows)
        tolar.run("import", tolar.write("a.csv", text), "--account", "35-123457/0800:CZK")

    statement(f"{day(-3)};5000,00;2000145399/0800;1")
    desktop.open()
    desktop.see("Overview")
    desktop.press("ctrl+n")
    desktop.see("Pay by QR Code")
    desktop.type(f"{PAYEE}\tPlyn\t250\t\t7")
    desktop.press("Return")
    desktop.see("Scan it")
    desktop.screenshot(tolar.home / "code.png")
    assert "AM:250.00" in tool("zbarimg", "--raw", "--nodbus", "-q", tolar.home / "code.png")
    desktop.use("Done")
    desktop.see("Handed over")

    for vs in "89":
        tolar.run("pay", "--from", "35-123457/0800", "--to", PAYEE, "--amount", vs, "--vs", vs)
    desktop.use("To Pay")
    desktop.use("Save as a File")
    desktop.choose_file(tolar.home / "batch.kpc", "Save…")
    wait_for(lambda: len(rows(desktop)) == 3, "three waiting orders")
    assert b"19-123457 900 9 08000000" in (tolar.home / "batch.kpc").read_bytes()

    statement(f"{day()};-250,00;{PAYEE};7")
    desktop.use("History")
    desktop.use("Plyn")
    desktop.see("Found in the history")
    desktop.choose("More for This Order", 2)
    desktop.use("Reopen")
    desktop.see("Reopened")
    desktop.close()
    assert [(order["state"], order["handed_over"]) for order in tolar.json("payments")] == [
        ("draft", day())] * 3


def test_a_doubt_is_released_by_hand_and_a_deletion_undone(page, ppf):
    window = page(ppf.write("a.spayd", f"SPD*1.0*ACC:{IBAN}*AM:5*FRQ:1M*X-VS:FA1*RN:Nájem"))
    window.use("Make Drafts")
    window.use("Nájem")
    window.use("Checked")
    wait_for(lambda: len(ppf.json("payments")[0]["doubts"]) == 1, "one doubt to go")
    wait_for(lambda: len(window.find_all("Checked")) == 1, "its button to go")
    assert window.ticked() == []
    window.use("Checked")
    wait_for_ticks(window, "Nájem")

    window.choose("More for This Order", 5)
    window.see("Nothing to Pay")
    assert ppf.json("payments") == []
    window.use("Undo")
    wait_for_ticks(window, "Nájem")
    window.close()
