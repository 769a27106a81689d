"""KB's registration and funds check."""

import json

import pytest


@pytest.fixture
def registered(tolar, bank):
    tolar.connect(bank, "kb", client_id=None, client_secret=None, tpp_id="PSDCZ-CNB-12345678",
                  contact="it@example.org", logo_uri="https://example.org/logo.png")
    return tolar


def test_register_show_and_update(registered, bank):
    assert dict(bank.requests("/register")[0]["headers"])["Tpp_id"] == "PSDCZ-CNB-12345678"
    shown = registered.json("registration", "show", "kb")
    assert shown["contact"] == "it@example.org" and "client_secret" not in shown

    registered.run("registration", "update", "kb", "--redirect-uri", "https://example.org/back")
    assert registered.json("registration", "show", "kb") == shown | {
        "redirect_uris": ["https://example.org/back"]}
    registered.login(bank)


def test_new_secret(registered, bank):
    registered.run("registration", "new-secret", "kb", code=2, says="--yes")
    registered.run("registration", "new-secret", "kb", "--yes")
    registered.login(bank)

    bank.fault("POST .*/register/[^/]*$", status=404)
    bank.fault("/renewSecret", status=400, body={"error": "invalid_request"})
    registered.run("registration", "new-secret", "kb", "--yes", code=1)
    assert len(bank.requests("/renewSecret")) == 1


def test_lost_replies_lock_nobody_out(registered, bank):
    bank.fault("PUT ", after=True, drop="at-once")
    registered.run("registration", "update", "kb", "--redirect-uri", "https://example.org/back")
    assert len(bank.requests("PUT ")) == 1

    bank.fault("POST .*/register/", after=True, drop="midway")
    bank.fault("GET .*/register/", times=3, status=503)
    registered.run("registration", "new-secret", "kb", "--yes", code=4)
    registered.login(bank)


def test_delete(registered, bank):
    registered.login(bank)
    registered.run("registration", "delete", "kb", code=2, says="--yes")
    registered.run("registration", "delete", "kb", "--yes")
    assert [request["status"] for request in bank.requests("DELETE ")] == [201]
    assert registered.json("connections") == [] and len(registered.json("accounts")) == 4


def connect_for_funds(tolar, bank, environment):
    tolar.connect(bank, "kb", environment=environment, client_id=None, client_secret=None,
                  redirect_uri=None)

    def check(iban, amount, currency, *more, **expected):
        return tolar.run("check-funds", "kb", "--iban", iban, "--amount", amount,
                         "--currency", currency, "--json", *more, **expected).stdout
    return check


def test_funds_of_the_sandbox_accounts(tolar, bank):
    check = connect_for_funds(tolar, bank, "cz-sandbox")
    for iban, amount, currency, sufficient in [
            ("CZ9001009009300427310227", "50000.46", "CZK", True),
            ("CZ9001009009300427310227", "50000.47", "CZK", False),
            ("CZ3601009009300427450297", "150,45", "EUR", True),
            ("CZ3601009009300427450297", "3838", "CZK", False)]:
        assert json.loads(check(iban, amount, currency)) == {"sufficient": sufficient}
    check("CZ0801009009300427430237", "1", "CZK", code=1, says="not given consent")
    check("CZ0401000000353107090257", "1", "EUR", code=1, says="not given consent")
    check("CZ4501000000353108210257", "1", "EUR", code=1, says="type of account")
    check("CZ6508000000192000145399", "1", "CZK", code=1, says="no such account")
    check("CZ9001009009300427310227", "1", "USD", code=1, says="exchange rate")
    check("CZ9001009009300427310228", "1", "CZK", code=2, says="IBAN")


def test_funds_in_slovakia_with_a_merchant(tolar, bank):
    check = connect_for_funds(tolar, bank, "sk")
    merchant = ["--merchant-id", "7", "--merchant-short-name", "Kníhy", "--merchant-name",
                "Kníhkupectvo Ľalia", "--merchant-category", "5942"]
    assert "true" in check("SK7481000000435300270267", "0.29", "EUR", "--holder", "Žofia", *merchant)
    [request] = bank.requests("/serverapi/cisp/v2/")
    body = json.loads(request["body"], parse_float=str)
    assert (body["debtor"]["name"], body["merchant"]["commonName"]) == ("Zofia", "Knihkupectvo Lalia")
    assert body["transactionDetails"]["totalAmount"] == "0.29"
    check("SK7481000000435300270267", "1", "EUR", *merchant[:2], code=2, says="merchant")
