"""The batches that are written: ABO byte by byte, and pain.001 against ISO's schema."""

import itertools
from xml.etree import ElementTree

import pytest

from harness import PAYEE, ROOT, day, tool

# build-aux/test fetches it.
SCHEMA = ROOT / "_build/schemas/pain.001.001.03.xsd"
GERMAN = "DE89370400440532013000"
MESSAGE = "Záloha na opravu střechy a žlabů podle smlouvy číslo 12"
ADDRESS = {"street": "Hauptstrasse 1", "postcode": "10115", "town": "Berlin", "country": "DE"}


class Payer:
    """An account that is known only from a statement, and so has no holder."""

    def __init__(self, tolar, bank_code, currency="CZK"):
        self.tolar, self.number = tolar, f"35-123457/{bank_code}"
        self.path = tolar.home / "batch"
        statement = tolar.write("own.csv", f"Den;Kolik\n01.03.2026;{bank_code},00\n")
        tolar.run("import", statement, "--account", f"{self.number}:{currency}", "--columns", "date,amount")

    def pay(self, to=PAYEE, amount="100", **fields):
        return self.tolar.json("pay", "--from", self.number, "--to", to, "--amount", amount,
                               *self.tolar.options(fields))

    def pay_abroad(self, amount="100", kind="sepa", **fields):
        return self.pay(GERMAN, amount, kind=kind, name="Firma", **fields)

    def pay_in(self, currency, amount):
        return self.pay_abroad(amount, "foreign", currency=currency, bic="COBADEFF", **ADDRESS)

    def export(self, form, drafts, *options, **expected):
        self.tolar.run("payments", "export", *(draft["id"] for draft in drafts), "--format", form,
                       "--output", self.path, *options, **expected)

    def abo(self, *drafts):
        self.export("abo", drafts)
        return self.path.read_bytes()

    def pain001(self, drafts, *options, **expected):
        """The valid document's CstmrCdtTrfInitn, without the namespace."""
        self.export("pain001", drafts, *options, **expected)
        tool("xmllint", "--noout", "--nonet", "--schema", SCHEMA, self.path)
        return ElementTree.fromstring(self.path.read_text().replace(" xmlns=", " was="))[0]

    def read_back(self, *keys):
        return [[draft[key] for key in keys] for draft in self.tolar.json("payments", "import", self.path)]


def ddmmyy(date):
    return date[8:10] + date[5:7] + date[2:4]


def file_headers(batch):
    return [line for line in batch.decode("cp1250").split("\r\n") if line.startswith("1 ")]


ABO = {
    "0100": """UHL1{today}TOLAR               0000000000001999000000000000
1 1501 001000 0100
2 35-123457 123450 {due}
19-123457 123450 42 08000308 7 AV:Záloha na opravu střechy a žlabů po|dle smlouvy číslo 12
3 +
2 35-123457 29 {due}
2000000018 29 0 20100000 0
3 +
5 +
1 1502 002000 0100
2 35-123457 500 {due}
19-123457 500 0 08000000 0
3 +
5 +
""",
    "0300": """UHL1{today}TOLAR               0000000000001999000000000000
1 1501 001000 0300
2 35-123457 123450 {due}
19-123457 123450 42 08000308 7 AV:Záloha na opravu střechy a žlabů po|dle smlouvy číslo 12 NP:Klempíř
3 +
2 35-123457 29 {due}
2000000018 29 0 20100000 0
3 +
5 +
1 1502 002000 0300
2 35-123457 500 {due}
19-123457 500 0 08000000 0
3 +
5 +
""",
    "0800": """UHL1{today}TOLAR               0000000000001999000000000000
1 1501 001000 0800
2 35-123457 123450 {due}
19-123457 123450 42 08000308 7 AV:Záloha na opravu střechy a žlabů podle smlouvy číslo 12
3 +
2 35-123457 29 {due}
2000000018 29 0 20100000 0
3 +
5 +
1 1502 002000 0800
2 35-123457 500 {due}
19-123457 500 0 08000000 0
3 +
5 +
""",
    "2010": """UHL1{today}TOLAR               0000000000001999
1 1501 001000 2010
2 35-123457 123450 {due}
19-123457 123450 42 08000308 7 AV:Záloha na opravu střechy a žlabů po|dle smlouvy číslo 12
3 +
2 35-123457 29 {due}
2000000018 29 0 20100000 0
3 +
5 +
1 1502 002000 2010
2 35-123457 500 {due}
19-123457 500 0 08000000 0
3 +
5 +
""",
    "5500": """UHL1{today}TOLAR               0000000000001999111111222222
1 1501 111111 5500
2 35-123457 123450 {due}
19-123457 123450 42 08000308 7 AV:Záloha na opravu střechy a žlabů po|dle smlouvy číslo 12
3 +
2 35-123457 29 {due}
2000000018 29 0 20100000 0
3 +
5 +
1 1502 111111 5500
2 35-123457 500 {due}
19-123457 500 0 08000000 0
3 +
5 +
""",
}
ABO["3030"] = ABO["0100"].replace(" 0100\n", " 3030\n")


@pytest.mark.parametrize("bank_code", ABO)
def test_abo_of_each_bank(tolar, bank_code):
    payer = Payer(tolar, bank_code)
    drafts = [payer.pay(amount="1234.50", vs="42", ks="308", ss="7", message=MESSAGE, name="Klempíř"),
              payer.pay(amount="5", kind="direct-debit"), payer.pay("2000000018/2010", "0.29")]
    expected = ABO[bank_code].format(today=ddmmyy(day()), due=ddmmyy(drafts[0]["date"]))
    assert payer.abo(*drafts) == expected.replace("\n", "\r\n").encode("cp1250")
    assert payer.read_back("message") == [[MESSAGE], [None], [None]]


def test_abo_files_are_counted_for_each_bank(tolar):
    kb, csob = Payer(tolar, "0100"), Payer(tolar, "0300")
    assert file_headers(kb.abo(kb.pay(), kb.pay(kind="direct-debit"))) == [
        "1 1501 001000 0100", "1 1502 002000 0100"]
    kb.export("abo", [kb.pay(), kb.pay(kind="instant")], code=2, says="Only ČSOB")
    assert file_headers(csob.abo(csob.pay(kind="instant"))) == ["1 1504 001000 0300"]
    assert file_headers(kb.abo(kb.pay())) == ["1 1501 003000 0100"]
    tolar.sql("UPDATE batch_counts SET day = day - 1")
    assert file_headers(kb.abo(kb.pay())) == ["1 1501 001000 0100"]


def test_abo_refuses_an_amount_that_is_too_long_for_the_bank(tolar):
    payer = Payer(tolar, "0800")
    assert b" 999999999999 " in payer.abo(payer.pay(amount="9999999999.99"))
    payer.export("abo", [payer.pay(amount="10000000000")], code=2, says="too large")


def test_pain001_gives_an_address_in_parts_or_not_at_all(tolar):
    payer = Payer(tolar, "0100")
    floor = "Hinterhaus, dritter Stock, " * 2 + "zu Haenden von Frau Beispiel"
    drafts = [payer.pay_abroad(**ADDRESS), payer.pay_abroad(town="Köln", country="de", address=floor),
              payer.pay_abroad(address="Hauptstrasse 1, 10115 Berlin"),
              payer.pay_abroad(street="Hauptstrasse 1", town="Berlin"), payer.pay_abroad(country="DE")]
    payees = payer.pain001(drafts).findall(".//Cdtr")
    assert [[(part.tag, part.text) for part in payee.findall("PstlAdr/*")] for payee in payees[:2]] == [
        [("StrtNm", "Hauptstrasse 1"), ("PstCd", "10115"), ("TwnNm", "Berlin"), ("Ctry", "DE")],
        [("TwnNm", "Koln"), ("Ctry", "DE"), ("AdrLine", floor.removesuffix(" Frau Beispiel")),
         ("AdrLine", "Frau Beispiel")]]
    assert [payee.find("PstlAdr") for payee in payees[2:]] == [None] * 3
    assert payer.read_back(*ADDRESS, "address")[:2] == [
        [*ADDRESS.values(), None], [None, None, "Koln", "DE", floor]]


def test_pain001_names_only_the_holder_as_the_payer(tolar):
    def names(document):
        return [document.findtext(path) for path in ("GrpHdr/InitgPty/Nm", "PmtInf/Dbtr/Nm")]

    payer = Payer(tolar, "2010")
    assert names(payer.pain001([payer.pay_abroad()], says="--holder")) == [None, None]
    assert names(payer.pain001([payer.pay_abroad()], "--holder", "Eva & syn")) == ["Eva & syn"] * 2
    assert names(payer.pain001([payer.pay_abroad()])) == ["Eva & syn"] * 2
    tolar.sql(f"UPDATE accounts SET owner = '{'Ž' * 71}'")
    assert names(payer.pain001([payer.pay_abroad()])) == ["Ž" * 70] * 2


def test_fio_gets_pain001_only_for_sepa(tolar):
    payer = Payer(tolar, "2010")
    sepa = payer.pay_abroad(vs="1", ss="2", ks="308")
    for draft, says in [(payer.pay(), "as ABO"), (payer.pay_in("USD", "1"), "internet banking"),
                        (payer.pay_in("EUR", "1"), "internet banking")]:
        before = tolar.json("payments")
        payer.export("pain001", [sepa, draft], code=2, says=says)
        assert tolar.json("payments") == before and not payer.path.exists()

    group = payer.pain001([sepa]).find("PmtInf")
    assert [group.findtext(path) for path in ("PmtTpInf/SvcLvl/Cd", "ChrgBr", ".//EndToEndId")] == [
        "SEPA", "SLEV", "/VS1/SS2/KS0308"]


def test_pain001_sums_any_currencies(tolar):
    payer = Payer(tolar, "0100")
    drafts = [payer.pay_in("JPY", "1500"), payer.pay(amount="0.29", message="<&>"),
              payer.pay(amount="1", kind="instant"), payer.pay_in("KWD", "1.234")]
    assert payer.pain001(drafts[:3]).findtext("GrpHdr/CtrlSum") == "1501.29"
    assert payer.pain001(drafts).findtext("GrpHdr/CtrlSum") == "1502.524"
    assert payer.read_back("amount", "currency", "kind") == [
        ["1500", "JPY", "foreign"], ["0.29", "CZK", "domestic"], ["1.00", "CZK", "instant"],
        ["1.234", "KWD", "foreign"]]


def test_a_code_has_at_most_two_decimals(tolar):
    payer = Payer(tolar, "0100")
    for currency, amount, written in [("JPY", "1500", "1500"), ("KWD", "1.250", "1.25")]:
        text = tolar.run("payments", "qr", payer.pay_in(currency, amount)["id"]).stdout
        assert f"*AM:{written}*CC:{currency}*" in text
        payer.path.write_text(text)
        assert payer.read_back("amount", "currency") == [[amount, currency]]
    tolar.run("payments", "qr", payer.pay_in("KWD", "1.234")["id"], code=2, says="two decimals")


def test_a_code_warns_of_what_it_cuts(tolar):
    def code(*options, expected=0, **fields):
        draft = payer.pay(vs=str(next(numbers)), **fields)
        return tolar.run("payments", "qr", draft["id"], *options, code=expected)

    payer, numbers = Payer(tolar, "0100"), itertools.count(1)
    name, message = "Ž" * 35, "ř" * 60
    assert code("--strict", name=name, message=message).stderr == ""
    assert f"cuts the name to “{name}”." in code(name=name + "x").stderr
    assert f"cuts the message to “{message}”." in code(message=message + "x").stderr
    assert f"“{name}” and the message to “{message}”" in code(name=name + "x", message=message + "x").stderr
    assert code("--strict", expected=2, message=message + "x").stdout == ""
    assert tolar.run("request", payer.number, "--message", message).stderr == ""
    tolar.run("request", payer.number, "--message", message + "x", says=f"cuts the message to “{message}”")


def test_abo_warns_of_an_account_that_is_not_in_crowns(tolar):
    payer = Payer(tolar, "0100", "EUR")
    draft = payer.pay()
    payer.export("abo", [draft], "--strict", code=2, says="is in EUR, which ABO cannot say")
    assert not payer.path.exists()
    assert payer.pain001([draft], "--strict").findtext("PmtInf/DbtrAcct/Ccy") == "EUR"
    assert b" 200 " in payer.abo(payer.pay(amount="2"))
    in_crowns = Payer(tolar, "0300")
    in_crowns.export("abo", [in_crowns.pay(amount="3")], "--strict")


def test_pain001_takes_only_a_bic_that_its_schema_allows(tolar):
    payer = Payer(tolar, "0100")
    for bic in ("C0BADEFF", "COBADE0F", "COBADE1F", "COBADEFO"):
        payer.export("pain001", [payer.pay_abroad(bic=bic)], code=2, says="does not allow this BIC")
    assert not payer.path.exists()
    allowed = ["COBADEFF", "COBADE20", "COBADEOF0O1"]
    document = payer.pain001([payer.pay_abroad(bic=bic) for bic in allowed])
    assert [bic.text for bic in document.iter("BIC")] == allowed


def test_an_invoice_from_abroad_gives_its_address(tolar):
    payer = Payer(tolar, "0100")
    invoice = """<Invoice><DocumentType>1</DocumentType><LocalCurrencyCode>CZK</LocalCurrencyCode>
      <ForeignCurrencyCode>EUR</ForeignCurrencyCode><AccountingSupplierParty><Party>
      <PartyName><Name>Firma</Name></PartyName><PostalAddress><StreetName>Hauptstraße</StreetName>
      <BuildingNumber>1</BuildingNumber><CityName>Berlin</CityName><PostalZone>10115</PostalZone>
      <Country><IdentificationCode>DE</IdentificationCode><Name>Německo</Name></Country></PostalAddress>
      </Party></AccountingSupplierParty><LegalMonetaryTotal><PayableAmount>250</PayableAmount>
      <PayableAmountCurr>10</PayableAmountCurr></LegalMonetaryTotal><PaymentMeans><Payment>
      <PaidAmount>250</PaidAmount><PaymentMeansCode>42</PaymentMeansCode>
      <Details><IBAN>{}</IBAN></Details></Payment></PaymentMeans></Invoice>"""
    payer.path.write_text(invoice.format(GERMAN))
    assert payer.read_back("amount", "problem", *ADDRESS) == [["10.00", None, *ADDRESS.values()]]
