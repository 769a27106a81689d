"""Drafts from files, and files from drafts."""

import zipfile

import pytest

from harness import PAYEE, SAMPLES, needs_samples, tool, total

INVOICE = """<?xml version="1.0" encoding="UTF-8"?>{doctype}
<Invoice xmlns="http://isdoc.cz/namespace/2013" version="6.0.2">
  <DocumentType>{kind}</DocumentType><ID>F-7</ID><LocalCurrencyCode>CZK</LocalCurrencyCode>
  <AccountingSupplierParty><Party><PartyName><Name>{name}</Name></PartyName></Party>
  </AccountingSupplierParty>
  <LegalMonetaryTotal><PayableAmount>1210.00</PayableAmount></LegalMonetaryTotal>
  <PaymentMeans><Payment><PaidAmount>0</PaidAmount><PaymentMeansCode>42</PaymentMeansCode>
    <Details><PaymentDueDate>{due}</PaymentDueDate><ID>19-123457</ID><BankCode>0800</BankCode>
      <Name>Banka</Name><IBAN/><VariableSymbol>7</VariableSymbol></Details>
  </Payment></PaymentMeans>
</Invoice>"""


def invoice(kind=1, name="Dodavatel", doctype="", due="2020-01-02"):
    return INVOICE.format(kind=kind, name=name, doctype=doctype, due=due)


def import_file(ppf, path, **expected):
    return ppf.json("payments", "import", path, "--from", ppf.payer, **expected)


def contents(orders, *more):
    return [[order[key] for key in ("amount", "currency", "to", "vs", "message", *more)]
            for order in orders]


@needs_samples
def test_samples(ppf):
    batch = import_file(ppf, SAMPLES / "payments/csob.kpc")
    assert (len(batch), str(total(batch))) == (4, "1000.10")
    for order in batch:
        assert order["needs_mending"] or not order["to"].startswith(("123456/", "654321/"))

    [sepa] = import_file(ppf, SAMPLES / "payments/sepa.pain001.xml")
    assert (sepa["amount"], sepa["currency"], sepa["kind"]) == ("10.00", "EUR", "sepa")
    [due] = import_file(ppf, SAMPLES / "payments/invoice.isdoc")
    assert (due["amount"], due["date"], due["vs"]) == ("6655.00", "2021-04-15", "10111")

    codes = import_file(ppf, SAMPLES / "payments/spayd-examples.txt", says="consent")
    assert [order["kind"] for order in codes] == ["domestic", "instant", "domestic", "domestic"]
    assert "standing order" in codes[2]["problem"]


def test_a_flagged_draft_is_not_sent_until_it_is_mended(ppf, bank):
    archive = ppf.home / "invoice.isdocx"
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as out:
        out.writestr("manifest.xml", '<manifest><maindocument filename="a.isdoc"/></manifest>')
        out.writestr("a.isdoc", invoice())
    [draft] = import_file(ppf, archive, says="1 order")
    assert (draft["amount"], draft["to"], draft["name"]) == ("1210.00", PAYEE, "Dodavatel")
    assert draft["needs_mending"]
    ppf.send(draft, code=2, says="past")
    assert bank.requests() == []
    ppf.run("payments", "edit", draft["id"], "--date", "")
    assert ppf.send(draft)[0]["state"] == "accepted"


def test_what_is_malformed_or_no_payment_makes_no_draft(ppf):
    secret = ppf.write("secret.txt", "never read")
    entity = f'<!DOCTYPE Invoice [<!ENTITY x SYSTEM "file://{secret}">]>'
    for text, says in [
            ("UHL1\n1 1501 001000 0100\n2 1000000005 100 030326\n19 1x0 1 08000000\n3 +\n5 +",
             "line 4"),
            ("UHL1\n1 1501 001000 0100\n2 1000000005 100 030326\n19 100 1 08000000\n", "line"),
            (invoice()[:400], "line"), (invoice(kind=2), "credit note"),
            (invoice(name="&x;", doctype=entity), "line"),
            ("SCD*1.0*ACC:CZ6508000000192000145399*AM:1", "consent"),
            ("SPD*1.0*ACC:CZ6508000000192000145399*AM:1*CRC32:00000000", "line 1"), ("", "empty")]:
        ppf.run("payments", "import", ppf.write("bad", text), "--from", ppf.payer, code=2, says=says)
    assert ppf.json("payments") == []


def test_ppf_csv_in_windows_1250(ppf):
    text = ("DueDate,PaymentAmount,ClientPaymentDescription,CreditAccountPrefixNumber,"
            "CreditAccountNumber,CreditAccountBankCodeNumber,RecipientAccountName,ConstantSymbol,"
            "VariableSymbol,SpecificSymbol,MessageForRecipient\r\n"
            '02.01.2099,19.99,,19,123457,0800,Žižka,308,0012,,"Za zboží, děkujeme"\r\n')
    assert contents(import_file(ppf, ppf.write("batch.csv", text, "cp1250")), "ks", "date") == [
        ["19.99", "CZK", PAYEE, "12", "Za zboží, děkujeme", "0308", "2099-01-02"]]


@pytest.mark.parametrize("form", ["abo", "pain001"])
def test_what_is_written_is_read_back(ppf, form):
    drafts = [ppf.pay(amount="0.29", vs="1", ks="308", ss="9", message="Žluťoučký <kůň> & " * 5 + "!"),
              ppf.pay("2000145399/0800", "1234567.89")]
    drafts.append(ppf.pay(kind="direct-debit") if form == "abo" else
                  ppf.pay("DE89370400440532013000", kind="sepa", name="Firma", vs="4"))
    path = ppf.home / "batch"
    ppf.run("payments", "export", *(draft["id"] for draft in drafts), "--format", form,
            "--output", path)
    more = ("ks", "ss", "date", "kind", "account")
    assert contents(ppf.json("payments", "import", path), *more) == contents(drafts, *more)


def test_zbarimg_reads_our_codes_and_we_read_those_of_qrencode(ppf):
    picture = ppf.home / "code.png"
    draft = ppf.pay(vs="5", message="50 % + *hvězda*", kind="instant")
    text = ppf.run("payments", "qr", draft["id"], "--output", picture).stdout
    assert tool("zbarimg", "--raw", "--nodbus", "-q", picture) == text
    assert contents(import_file(ppf, picture), "kind", "date") == contents([draft], "kind", "date")

    text = ppf.run("request", ppf.payer, "--amount", "250", "--output", picture).stdout
    assert tool("zbarimg", "--raw", "--nodbus", "-q", picture) == text
    assert f"ACC:{ppf.payer[:-4]}" in text and "AM:250.00" in text

    tool("qrencode", "-o", picture, "SPD*1.0*ACC:CZ6508000000192000145399*AM:4.35*X-VS:007*MSG:A+B")
    assert contents(import_file(ppf, picture)) == [
        ["4.35", "CZK", "19-2000145399/0800", "7", "A+B"]]
    for ending in (".jpg", ".gif", ".bmp", ".tiff"):
        tool("convert", picture, picture.with_suffix(ending))
        assert contents(import_file(ppf, picture.with_suffix(ending)))[0][0] == "4.35"


def test_a_symbol_that_reads_in_two_ways_is_not_guessed(ppf):
    path = ppf.write("a.csv", "DueDate;PaymentAmount;CreditAccountNumber;CreditAccountBankCodeNumber;"
                     "VariableSymbol\n" + "".join(f";1,00;123457;0800;{vs}\n" for vs in ("12.345", "12.000")))
    clear, unclear = import_file(ppf, path)
    assert (clear["vs"], clear["problem"], unclear["vs"]) == ("12345", None, None)
    assert "Variable symbol" in unclear["problem"]
