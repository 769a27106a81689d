"""Orders: their checks, their signature and their fate."""

import base64
import http.client
import json
import ssl
import subprocess
from decimal import Decimal

from harness import DAY, PAYEE, PPF_CZK, day, tool

IBAN = "DE89370400440532013000"


def test_intraday_transactions_do_not_double_when_they_are_booked(ppf, bank):
    for _ in range(2):
        bank.do("book", account=PPF_CZK, minor=3200, name="Dvojče")
    ppf.run("sync")
    before = ppf.json("transactions", "--search", "dvojce")
    assert [row["status"] for row in before] == ["pending"] * 2

    bank.do("advance", seconds=DAY)
    ppf.run("sync")
    after = ppf.json("transactions", "--search", "dvojce")
    assert [row | {"balance": None} for row in after] == [row | {"status": "booked"} for row in before]
    assert Decimal(after[0]["balance"]) - Decimal(after[1]["balance"]) == 32


def test_a_domestic_order_from_draft_to_transaction(ppf, bank):
    draft = ppf.pay("19 - 123457 / 0800", "1 234,50", vs="0042", message='Příliš "žluťoučký"')
    assert (draft["state"], draft["amount"], draft["vs"], draft["to"]) == (
        "draft", "1234.50", "42", PAYEE)
    ppf.run("send", draft["id"], code=2, says="--yes")
    ppf.run("send", draft["id"], "--yes", "--password-file", ppf.write("wrong", "x"), code=2,
            says="password")
    assert bank.requests() == []

    [sent] = ppf.send(draft, says="Signing as Jana Ukázková")
    assert (sent["state"], sent["reference"]) == ("accepted", draft["reference"])
    assert bank.do("orders") == [{"reference": draft["reference"], "kind": "dpo", "to": PAYEE,
                                  "amount": "-1234.50", "vs": "42"}]
    ppf.send(draft, says="not sent again")
    assert len(bank.requests("POST")) == 1


def test_a_paid_order_links_to_its_transaction(ppf):
    [sent] = ppf.send(ppf.pay(kind="instant", vs="777001"))
    ppf.run("sync")
    [row] = ppf.json("transactions", "--search", "777001")
    assert (sent["state"], ppf.json("payments")[0]["transaction"]) == ("done", row["id"])
    again = ppf.json("payments", "again", row["id"], says="Warning")
    assert (again["to"], again["amount"], again["vs"]) == (PAYEE, "100.00", "777001")


def test_openssl_and_the_bank_accept_the_signature_only_over_the_exact_body(ppf, bank):
    ppf.send(ppf.pay(message="Faktura č. 1"))
    [request] = bank.requests("POST")
    headers, body = dict(request["headers"]), request["body"]
    message = base64.b64decode(headers["X-Content-Signature"]).decode()

    def verify(text):
        return subprocess.run(["openssl", "smime", "-verify", "-CAfile", bank.folder / "ca.pem"],
                              input=text, capture_output=True, text=True)

    assert (verify(message).returncode, verify(message).stdout) == (0, body)
    forged = message.replace("100.00", "900.00")
    assert "digest failure" in verify(forged).stderr

    context = ssl.create_default_context(cafile=bank.folder / "ca.pem")
    context.load_cert_chain(bank.info["ppf"]["cert"])
    connection = http.client.HTTPSConnection(headers["Host"], context=context)
    connection.request("POST", request["line"].split()[1], body.replace("100.00", "900.00").encode(),
                       headers | {"X-Content-Signature": base64.b64encode(forged.encode())})
    assert json.load(connection.getresponse())["error"] == "SIGNATURE_INVALID"


def test_every_kind_reaches_the_bank_and_no_guess_looks_domestic(ppf, bank):
    orders = [ppf.pay(kind="sepa", to=IBAN, name="Müller GmbH"),
              ppf.pay(kind="foreign", to="12345678", name="Sample Inc", currency="USD",
                      bic="CHASUS33", address="1 Main St, Springfield, US"),
              ppf.pay(kind="direct-debit")]
    assert [order["state"] for order in ppf.send(*orders, says="unconfirmed")] == ["accepted"] * 3
    for request in bank.requests("POST"):
        assert "amountInCZK" not in request["body"] and "accountBankCode" not in request["body"]
    assert [order["kind"] for order in bank.do("orders")] == ["sepa", "fpo", "ddo"]


def test_the_wire_profile_can_be_overridden_but_not_into_a_transfer(ppf, bank):
    profile = ppf.data / "ppf-wire-profile.ini"
    order = ppf.pay(kind="direct-debit")
    profile.write_text('[order.direct-debit]\n'
                       'body={"transactionReference": "$reference", "amountInCZK": {}}\n')
    ppf.send(order, code=2, says="domestic transfer")
    profile.write_text("[order.direct-debit]\npath=/payments/elsewhere\n")
    assert ppf.send(order, code=1)[0]["state"] == "draft"
    assert len(bank.requests("/payments/elsewhere")) == 1


def test_bad_orders_make_no_draft(ppf):
    for fields, says in [({"to": "19-123456/0800"}, "account"), ({"to": "19-123457/0801"}, "bank"),
                         ({"amount": "0"}, "zero"), ({"amount": "1.005"}, ""),
                         ({"vs": "12345678901"}, "10 digits"), ({"date": day(-1)}, "past"),
                         ({"message": "x" * 141}, "140"), ({"kind": "sepa", "to": IBAN}, "name")]:
        ppf.pay(**fields, code=2, says=says)
    assert ppf.json("payments") == []


def test_statuses_map_to_states(ppf, bank):
    states = {"done": "ACCEPTED ACCOK DISPATCH", "cancelled": "BANKCANC CANCELLED",
              "rejected": "ERROR REJECT FAILED INSUFF REJECTED",
              "accepted": "AUTHOK CANCREQ PASSED REQAUTH VERIF WAITAUTH WAITDONE WAITEFFECT "
                          "WAITFUNDS WAITMATUR NEWCODE"}
    pairs = [(code, state) for state, codes in states.items() for code in codes.split()]
    codes = "\n".join(f"SPD*1.0*ACC:CZ6508000000192000145399*AM:{i + 1}" for i in range(len(pairs)))
    orders = ppf.json("payments", "import", ppf.write("codes.spayd", codes), "--from", ppf.payer)
    ppf.send(*orders)
    for order, (code, _) in zip(orders, pairs):
        bank.do("status", reference=order["reference"], status=f"{code}. Text.")
    ppf.run("sync")
    assert [(order["bank_status"].split(".")[0], order["state"])
            for order in reversed(ppf.json("payments"))] == pairs


def test_drafts_can_be_edited_deleted_repeated_and_kept(ppf):
    draft = ppf.pay(name="Dodavatel s.r.o.", vs="5")
    edited = ppf.json("payments", "edit", draft["id"], "--amount", "7")
    assert edited == draft | {"amount": "7.00"}
    template = ppf.json("payments", "keep", draft["id"])
    ppf.send(edited)
    ppf.run("payments", "edit", draft["id"], "--amount", "8", code=2)
    ppf.run("payments", "delete", draft["id"], code=2)
    ppf.send(template, code=2, says="template")

    repeated = ppf.json("payments", "repeat", template["id"], says="Warning")
    assert repeated["reference"] != draft["reference"] and repeated["amount"] == "7.00"
    ppf.run("payments", "delete", repeated["id"])
    assert len(ppf.json("payments")) == len(ppf.json("payments", "--templates")) == 1

    assert ppf.json("payees", "dodav")[0]["account"] == PAYEE
    ppf.pay("2000145399/0800", name="Dodavatel s.r.o.", says=PAYEE)


def test_signing_with_a_token(ppf, bank):
    ppf.env["SOFTHSM2_CONF"] = str(ppf.write("softhsm.conf", f"directories.tokendir = {ppf.home}"))
    tool("softhsm2-util", "--init-token", "--free", "--label", "card", "--pin", "1234",
         "--so-pin", "5678", env=ppf.env)
    identity = bank.issue("Card Holder")
    for option in ("--load-privkey", "--load-certificate"):
        tool("p11tool", "--login", "--set-pin", "1234", "--write", option, identity,
             "--label", "signer", "--id", "01", "pkcs11:token=card", env=ppf.env)
    ppf.run("change", "ppf", "--signing-cert", "pkcs11:token=card;object=signer")
    assert ppf.json("connections")[0]["signer"] == "Card Holder"

    order = ppf.pay()
    ppf.send(order, code=2, says="PIN")
    ppf.write("signing.secret", "1234")
    assert ppf.send(order)[0]["state"] == "accepted"
