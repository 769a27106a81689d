"""What the banks' manuals allow, and a bank may well do."""

import json
import re

import pytest

from harness import FIO, KB_EUR, PAYEE, PLAIN, SAMPLES, Server, day, needs_samples, tool
from test_fio import no_waiting, stored

IBAN = "DE89370400440532013000"
REFUSAL = {"error": "FIELD_INVALID", "message": None,
           "validationErrors": [{"code": "AM12", "field": "amountInCZK", "message": "Too much."}]}
ADDRESS = {"street": "Hauptstrasse 1", "postcode": "10115", "town": "Berlin", "country": "DE"}


def state(tolar, order):
    return next(row["state"] for row in tolar.json("payments") if row["id"] == order["id"])


def sent_body(bank):
    [request] = [request for request in bank.requests("/payments/") if request["line"].startswith("POST")]
    return json.loads(request["body"])


def override(ppf, group, **keys):
    (ppf.data / "ppf-wire-profile.ini").write_text(
        f"[{group}]\n" + "".join(f"{key}={value}\n" for key, value in keys.items()))


def test_ppf_tells_a_refusal_by_its_body(ppf, bank):
    for status, body, code, expected, says in [
            (200, REFUSAL, 1, "rejected", "Too much."),
            (500, REFUSAL, 1, "rejected", "Too much."),
            (409, REFUSAL, 1, "rejected", "Too much."),
            (500, {"error": "INTERNAL", "message": "Core is down."}, 5, "unknown", "Core is down."),
            (503, REFUSAL | {"validationErrors": []}, 5, "unknown", "FIELD_INVALID"),
            (200, {"error": "LATER"}, 5, "unknown", "LATER"),
            (500, REFUSAL | {"paymentId": "1.2"}, 5, "unknown", "Too much."),
            (400, REFUSAL | {"paymentId": "1.2"}, 5, "unknown", "Too much.")]:
        order = ppf.pay()
        bank.fault("POST .*/payments/", body, status=status)
        ppf.send(order, code=code, says=says)
        assert state(ppf, order) == expected, (status, body)


@needs_samples
@pytest.mark.parametrize("status", [200, 500])
def test_ppf_sample_refusal(ppf, bank, status):
    order = ppf.pay()
    bank.fault("POST .*/payments/", (SAMPLES / "ppf/wrong-value-date.json").read_text(), status=status)
    ppf.send(order, code=1, says="Wrong value date")
    assert state(ppf, order) == "rejected"


def test_ppf_wrong_guesses_point_to_the_wire_profile(tolar, bank):
    def advice(group):
        err = tolar.run("sync", code=1, says="are a guess").stderr
        assert f"[{group}] of the file {tolar.data}/ppf-wire-profile.ini" in err and "Swagger" in err

    tolar.connect(bank, "ppf")
    bank.do("set", ppf_ignores_paging=1)
    advice("query")
    bank.do("set", ppf_ignores_paging=0)
    bank.fault("/transactions", {"error": "PARAMETER_INVALID"}, status=400)
    advice("query")
    override(tolar, "balance", booked="8", available="9")
    advice("balance")


@pytest.mark.parametrize("form, name, spelling", [(1, "account_number", "0000192000145399"),
                                                  (2, "account_number_spaced", "000019 2000145399"),
                                                  (3, "account_number_dashed", "19-2000145399")])
def test_ppf_each_spelling_of_a_prefix_can_be_chosen(ppf, bank, form, name, spelling):
    bank.do("set", ppf_prefix_form=form, ppf_refusal_status=200)
    if form != 1:
        ppf.send(ppf.pay("19-2000145399/0800"), code=1, says="creditor.accountNumber")
        bank.requests()
        override(ppf, "order.domestic", body=json.dumps({
            "transactionReference": "$reference", "valueDate": "$date", "debtorAccountNumber": "$own_account",
            "creditor": {"accountNumber": f"${name}", "accountBankCode": "$bank_code"},
            "amountInCZK": {"amount": "$amount"}}))
    for payee, expected in [("19-2000145399/0800", spelling), ("123457/0800", "123457")]:
        ppf.send(ppf.pay(payee))
        assert sent_body(bank)["creditor"]["accountNumber"] == expected
        assert bank.do("orders")[-1]["to"] == payee


def test_ppf_currencies_bind_only_what_is_sent_to_it(ppf, bank):
    abroad = {"kind": "foreign", "name": "Firma", "bic": "COBADEFFXXX"}
    for currency in ("SEK", "DKK", "CAD", "AUD"):
        order = ppf.pay(IBAN, currency=currency, **abroad)
        ppf.run("send", order["id"], *ppf.signing, code=2, says=f"PPF banka takes no orders in {currency}")
        assert state(ppf, order) == "draft"
    assert bank.requests("/payments/") == []
    for replaced in ("HRK", "BGN"):
        ppf.pay(IBAN, currency=replaced, code=2, says=replaced, **abroad)
    assert ppf.send(ppf.pay(IBAN, currency="NOK", **abroad))[0]["state"] == "accepted"


@pytest.mark.parametrize("kind", ["sepa", "foreign"])
def test_ppf_gets_an_address_only_with_a_town_and_a_country(ppf, bank, kind):
    payee = {"name": "Firma", "bic": "COBADEFFXXX"}
    for given, expected in [(ADDRESS, ADDRESS), ({"address": "Hauptstrasse 1, Berlin"}, {}),
                            (ADDRESS | {"country": None}, {}), (ADDRESS | {"town": None}, {}),
                            (ADDRESS | {"address": "Hof 2"}, ADDRESS | {"address": "Hof 2"})]:
        ppf.send(ppf.pay(IBAN, kind=kind, currency="EUR", **payee, **given))
        assert sent_body(bank)["beneficiary"] == {"iban" if kind == "sepa" else "account": IBAN,
                                                  **payee, **expected}


def test_ppf_an_override_still_gets_the_raw_address(ppf, bank):
    override(ppf, "order.sepa", body='{"transactionReference": "$reference", "where": "$address"}')
    ppf.send(ppf.pay(IBAN, kind="sepa", name="Firma", address="Hauptstrasse 1, Berlin"), code=1)
    assert sent_body(bank)["where"] == "Hauptstrasse 1, Berlin"


@pytest.fixture
def fio(tolar, bank):
    tolar.connect(bank, "fio")
    with no_waiting(tolar):
        yield tolar


@pytest.fixture
def payer(fio):
    fio.run("sync")
    account = fio.json("accounts")[0]["iban"]
    fio.pay = lambda to=PAYEE, **fields: fio.json("pay", "--from", account, "--to", to, "--amount", "10",
                                                  *fio.options(fields))
    return fio


def test_fio_gets_an_address_only_with_a_town_and_a_country(payer, bank):
    long_town = "Llanfair " * 3 + "Pwll"
    for given, expected in [
            (ADDRESS | {"address": "Hof 2"}, ["Hauptstrasse 1", "10115 Berlin", "DE"]),
            ({"address": "Hof 2", "town": "Berlin", "country": "DE"}, ["Hof 2", "Berlin", "DE"]),
            (ADDRESS | {"town": long_town}, ["Hauptstrasse 1", long_town, "DE"]),
            ({"address": "Hauptstrasse 1, Hinterhaus, 10115 Berlin"}, []),
            (ADDRESS | {"country": None}, [])]:
        payer.run("send", payer.pay(IBAN, kind="sepa", name="Firma", **given)["id"], "--yes")
        [request] = bank.requests("/import/")
        assert re.findall(r"<benef(?:Street|City|Country)>([^<]*)", request["body"]) == expected
    order = payer.pay(IBAN, kind="sepa", name="Firma", **ADDRESS | {"street": "S" * 36})
    payer.run("send", order["id"], "--yes", code=2, says="longer than the bank allows (35)")


@pytest.mark.parametrize("status, code, expected", [(200, 4, "draft"), (500, 5, "unknown")])
def test_fio_an_outage_is_neither_a_bad_token_nor_a_refusal(payer, bank, status, code, expected):
    first, second = payer.pay(), payer.pay(vs="2")
    bank.do("set", fio_outage=status)
    read = payer.run("sync", code=4, says="outage")
    upload = payer.run("send", first["id"], second["id"], "--yes", code=code, says="outage")
    assert all("odstávka" in result.stderr and "know the token" not in result.stderr
               for result in (read, upload))
    assert [state(payer, first), state(payer, second)] == [expected, "draft"]
    assert len(bank.requests("/import/")) == 1


def test_fio_other_failures_keep_their_meaning(payer, bank):
    def answer(code, status):
        return (f"\ufeff<response><result><errorCode>{code}</errorCode><status>{status}</status>"
                "<message>Důvod</message></result></response>")

    for body, code, expected in [(answer(1, "error"), 1, "rejected"), (answer(99, "fatal"), 4, "draft")]:
        order = payer.pay()
        bank.fault("/import/", body, status=200)
        payer.run("send", order["id"], "--yes", code=code, says="Důvod")
        assert state(payer, order) == expected
    bank.fault("/periods/", answer(21, "error"), status=200)
    payer.run("sync", code=1, says="Důvod")
    bank.do("book", account=FIO, minor=100, message=answer(15, "error"))
    payer.run("sync", says="1 new transaction")


def test_fio_a_warning_is_shown(payer, bank):
    order = payer.pay()
    bank.do("set", fio_warns=1)
    result = payer.run("send", order["id"], "--yes")
    assert "Splatnost byla posunuta." in result.stdout + result.stderr
    assert "V pořádku" not in result.stdout + result.stderr
    [kept] = payer.json("payments")
    assert (kept["state"], kept["bank_remark"]) == ("accepted", "Splatnost byla posunuta.")


def periods(bank):
    return [(*re.search(r"/([\d-]+)/([\d-]+)/transactions", request["line"]).groups(), request["status"])
            for request in bank.requests("/periods/")]


def test_fio_a_period_over_our_size_limit_is_halved(fio, bank):
    fio.build = PLAIN
    bank.do("book", account=FIO, minor=-100, count=8000, days_ago=80, message="x" * 4000)
    fio.run("sync")
    assert periods(bank) == [(day(-89), day(), 200), (day(-44), day(), 200), (day(-89), day(-45), 200)]
    assert stored(fio) == sorted(entry for entry in bank.do("entries", account=FIO) if entry[0] >= day(-89))


def test_fio_a_period_with_too_many_values_is_halved(tolar, bank):
    asked = []

    def answer(request):
        asked.append(request.place.split("/")[-3])
        info = {"iban": "CZ6508000000192000145399", "currency": "CZK", "closingBalance": 0}
        return 200, {"accountStatement": {"info": info}, "more": [0] * (3_100_000 if len(asked) == 1 else 1)}

    with Server(bank, answer, False) as server, no_waiting(tolar):
        tolar.connect(bank, "fio", api_url=server.origin)
        tolar.run("sync")
    assert asked == [day(-89), day(-44), day(-89)]


def test_fio_a_slow_period_is_halved_but_a_stuck_server_is_left(fio, bank):
    bank.do("set", fio_millis_per_day=30)
    fio.run("sync", env={"TOLAR_TIMEOUT": "2"})
    assert periods(bank)[:2] == [(day(-89), day(), 200), (day(-44), day(), 200)]
    assert stored(fio) == sorted(entry for entry in bank.do("entries", account=FIO) if entry[0] >= day(-89))

    bank.fault("/periods/", delay=3000, times=99)
    fio.run("sync", env={"TOLAR_TIMEOUT": "1"}, code=4, says="in time")
    assert len(periods(bank)) == 5


def test_kb_must_be_sent_the_public_certificate(tolar, bank):
    def public(path):
        return tool("openssl", "x509", "-in", path)

    ending, renewed = bank.issue("ending", days=20), bank.issue("renewed")
    assert "tolar-cli certificate kb" in tolar.connect(bank, "kb", cert=ending, says="api@kb.cz").stderr
    tolar.run("connections", says="api@kb.cz")
    assert tolar.run("certificate", "kb").stdout == public(ending)

    archive, password = tolar.home / "renewed.p12", tolar.write("password", "abc")
    tool("openssl", "pkcs12", "-export", "-in", renewed, "-out", archive, "-passout", "pass:abc")
    tolar.run("certificate", "--cert", archive, code=2, says="password")
    assert tolar.run("certificate", "--cert", archive, "--password-file", password).stdout == public(renewed)
    tolar.run("change", "kb", "--cert", archive, "--password-file", password, says="api@kb.cz")
    assert tolar.run("certificate", "kb").stdout == public(renewed)
    assert "api@kb.cz" not in tolar.run("change", "kb", "--ca-file", bank.folder / "ca.pem").stderr

    assert "api@kb.cz" not in tolar.connect(bank, "ppf", cert=ending).stderr
    tolar.connect(bank, "fio")
    tolar.run("certificate", "fio", code=2, says="has no certificate")
    tolar.run("certificate", code=2, says="Usage")
    tolar.run("certificate", "kb", "--cert", ending, code=2, says="Usage")


def test_kb_a_refused_registration_names_the_certificate(tolar, bank):
    bank.fault("/register", {"error": "unauthorized_client"}, status=401)
    tolar.connect(bank, "kb", client_id=None, client_secret=None, tpp_id="1", contact="a@example.org",
                  logo_uri="https://example.org/logo.png", code=1, says="api@kb.cz")


def test_kb_a_second_401_is_not_a_lost_consent(kb, bank):
    bank.do("set", kb_refuses_certificate=1)
    err = kb.run("sync", code=1, says="does not accept the certificate").stderr
    assert "api@kb.cz" in err and "expired" not in err
    assert [request["status"] for request in bank.requests()] == [401, 200, 401]
    assert kb.json("connections")[0]["state"] == "failed"
    bank.do("set", kb_refuses_certificate=0)
    kb.run("sync")
    assert kb.json("connections")[0]["state"] == "ok"


@pytest.mark.parametrize("fault", [None, {"status": 500}, {"status": 200, "body": "<html>"}, {"status": 401},
                                   {"drop": "at-once"}])
def test_kb_standing_orders_are_kept_without_their_details(tolar, bank, fault):
    if fault:
        bank.fault("/standingorders/", times=99, **fault)
    else:
        bank.do("set", kb_lacks_details=1)
    tolar.connect(bank, "kb")
    assert tolar.login(bank).stderr.count("lack their details") == 1
    assert len(tolar.json("standing-orders")) == 3


def test_kb_an_account_without_a_currency(tolar, bank):
    def currencies():
        return sorted(account["currency"] for account in tolar.json("accounts"))

    bank.do("set", kb_hides_currency=KB_EUR)
    bank.fault(r"/balance\?$", status=400)
    tolar.connect(bank, "kb")
    tolar.login(bank, says="did not tell its currency")
    assert currencies() == ["CZK", "CZK", "USD"]
    assert "currency" not in tolar.login(bank).stderr
    assert currencies() == ["CZK", "CZK", "EUR", "USD"]
    rows = tolar.json("transactions", "--account", tolar.account("Běžný účet", "EUR"))
    assert len(rows) == len(bank.do("entries", account=KB_EUR))


def test_ppf_an_account_without_a_currency_has_those_of_its_balances(tolar, bank):
    def answer(request):
        return 200, {"accounts": [{"id": "1", "currency": None, "identification": {"iban": IBAN}}],
                     "balances": [{"type": "1", "amount": {"value": value, "currency": currency}}
                                  for value, currency in [(1, "CZK"), (2, "EUR")]], "page": []}

    with Server(bank, answer) as server:
        tolar.connect(bank, "ppf", api_url=server.origin)
        tolar.run("sync")
    assert [(row["currency"], row["booked"]) for row in tolar.json("accounts")] == [
        ("CZK", "1.00"), ("EUR", "2.00")]
