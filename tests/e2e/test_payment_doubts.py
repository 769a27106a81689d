"""Nothing in a payment file is dropped, cut or guessed in silence."""

import json
import zipfile

import pytest

from harness import PAYEE, day

IBAN = "CZ6508000000192000145399"
GERMAN = "DE89370400440532013000"
HEADINGS = "DueDate,PaymentAmount,CreditAccountNumber,CreditAccountBankCodeNumber,VariableSymbol"


def code(pairs):
    return f"SPD*1.0*ACC:{IBAN}*{pairs}"


def abo(item, bank="0100", kind=1501, group="19 0 {date}"):
    date = "".join(reversed(day(3)[2:].split("-")))
    return f"UHL1\n1 {kind} 001000 {bank}\n2 {group.format(date=date)}\n19-123457 100 {item}\n3 +\n5 +\n"


def pain(item="", group="", amount="1.00", to=GERMAN, payee="", identifier="NOTPROVIDED"):
    return f"""<Document><CstmrCdtTrfInitn><PmtInf>{group}<CdtTrfTxInf>
      <PmtId><EndToEndId>{identifier}</EndToEndId></PmtId><Amt><InstdAmt Ccy="EUR">{amount}</InstdAmt></Amt>
      <Cdtr><Nm>Firma</Nm>{payee}</Cdtr><CdtrAcct><Id><IBAN>{to}</IBAN></Id></CdtrAcct>{item}
    </CdtTrfTxInf></PmtInf></CstmrCdtTrfInitn></Document>"""


def references(*texts):
    return "<RmtInf>" + "".join(
        f"<Strd><CdtrRefInf><Ref>{text}</Ref></CdtrRefInf></Strd>" for text in texts) + "</RmtInf>"


def isdoc(details=f"<IBAN>{IBAN}</IBAN>", paid="100", total="100", currency="CZK", supplier=""):
    return f"""<Invoice><DocumentType>1</DocumentType><LocalCurrencyCode>{currency}</LocalCurrencyCode>
      <AccountingSupplierParty><Party><PartyName><Name>Firma</Name></PartyName>{supplier}</Party>
      </AccountingSupplierParty>
      <LegalMonetaryTotal><PayableAmount>{total}</PayableAmount></LegalMonetaryTotal>
      <PaymentMeans><Payment><PaidAmount>{paid}</PaidAmount><PaymentMeansCode>42</PaymentMeansCode>
      <Details>{details}</Details></Payment></PaymentMeans></Invoice>"""


@pytest.fixture
def read(tolar):
    """Imports a text, and returns the drafts."""
    statement = tolar.write("own.csv", "Den;Kolik\n01.03.2026;1,00\n")
    tolar.run("import", statement, "--account", "19/0100:CZK", "--columns", "date,amount")

    def read(text, **expected):
        result = tolar.run("payments", "import", tolar.write("file", text), "--from", "19/0100", "--json",
                           **expected)
        return json.loads(result.stdout) if result.returncode == 0 else None
    return read


REFUSED = [
    (code("AM:1.250"), "at most two decimals"), (code("AM:1e3"), "at most two decimals"),
    (code("AM:-5"), "at most two decimals"), (code("AM:1.250*CC:KWD"), "at most two decimals"),
    (code("AM:1.50*CC:JPY"), "more decimal places"), (code("AM:1*am:2"), "AM is given twice"),
    (f"SPD*AM:5*ACC:{IBAN}", "Expected 1.0"),
    (abo("1 08000000", group="19 100 {date} 7"), "end of the line"),
    (HEADINGS + ",PaymentAmount\n,1.00,123457,0800,1,2.00\n", "PaymentAmount is given twice"),
    (pain(amount="1e3"), "not an amount"), (pain(to=f"{GERMAN}</IBAN><IBAN>{IBAN}"), "IBAN is given twice"),
    (pain('<Amt><InstdAmt Ccy="EUR">2</InstdAmt></Amt>'), "Amt is given twice"),
    (pain(group="<CtrlSum>2.00</CtrlSum>"), "add up to 1.00"),
    (pain(group="<NbOfTxs>2</NbOfTxs>"), "count of payments is 1"),
    (isdoc(total="1e2"), "not an amount"), (isdoc(f"<IBAN>{IBAN}</IBAN><IBAN/>"), "IBAN is given twice"),
]

DOUBTED = [
    (code("AM:1*X-VS:1*X-VS:2"), "Variable symbol: the file gives both “1” and “2”"),
    (code("AM:1*X-SS:1*X-SS:1*x-ss:3"), "Specific symbol: the file gives both “1” and “3”"),
    (code("AM:1*MSG:A*MSG:B"), "both “A” and “B”"), (code("AM:1*RN:A*RN:B"), "both “A” and “B”"),
    (code("AM:1*DT:20990101*DT:20990102"), "Due date: the file gives both"),
    (code("AM:1*VS:42"), "key is X-VS"),
    (abo("1 08000000 12A45 AV:text"), "“12A45”"), (abo("1 0108000308"), "last eight digits"),
    (abo("1 08000000 0 AV:" + "x" * 35 + "|rest", bank="0800"), "“rest” is the payer’s own note"),
    (HEADINGS + "\n,19.99,123457,0800,1\n,1.250,123457,0800,1\n", "mark in “1.250”"),
    (HEADINGS + ",MessageForRecipient\n,1.00,123457,0800,12", "cut short"),
    (pain(identifier="/VS12A"), "“12A”"), (pain(identifier="/VSFA2026/KS0308"), "“FA2026”"),
    (pain(references("VS:12345678901")), "“12345678901”"),
    (pain(references("VS:1"), identifier="/VS2"), "both “1” and “2”"),
    (pain(references("RF18539007547034")), "“RF18539007547034” is no symbol"),
    (pain(group="<PmtMtd>CHK</PmtMtd>"), "method CHK"), (pain("<ChrgBr>DEBT</ChrgBr>"), "(DEBT)"),
    (isdoc(paid="40"), "payment of 40"), (isdoc(currency=""), "no currency"),
    (isdoc(f"<ID>123457</ID><IBAN>{IBAN}</IBAN>"), "two different accounts"),
    (isdoc(f"<ID>123457</ID><BankCode>0800</BankCode><IBAN>{GERMAN}</IBAN>", currency="EUR"),
     "two different accounts"),
]

# The file, what the draft has, and the note.
READ = [
    (code("AM:1.5*X-VS:7*X-VS:7*X-KS:"), {"amount": "1.50", "vs": "7"}, None),
    (code("AM:1*MSG:" + "x" * 60 + "END"), {"message": "x" * 60}, "Left out: “END”"),
    (code("AM:1*RN:" + "x" * 35 + "END"), {"name": "x" * 35}, "Left out: “END”"),
    (code("AM:1*RF:123"), {"vs": None}, "no place for it: RF"),
    (f"SPD*1.0*ACC:{GERMAN}*AM:1*CC:EUR*RN:A*PT:IP", {"kind": "sepa"}, "no place for it: PT"),
    (abo("1 0008000308 5 AV:one|two"), {"ks": "0308", "ss": "5", "message": "one two"}, None),
    (abo("1 08000000  AV:one|mine", bank="0800"), {"ss": None, "message": "one"}, "own note"),
    (abo("1 08000000", bank="0300", kind=1503), {"to": PAYEE}, "priority"),
    (HEADINGS + ",Mena,Empty\n,1.00,123457,0800,1,EUR,\n", {"amount": "1.00"}, "no place for it: Mena"),
    (HEADINGS + '\n,19.99,123457,0800,1\n,"1,250",123457,0800,1\n', {"amount": "1250.00"}, None),
    (pain(identifier="/VS12/SS/KS"), {"vs": "12", "ss": None, "ks": None}, None),
    (pain(references("VS:012", "KS:308, SS:4"), identifier="/VS/12/KS/0308"),
     {"vs": "12", "ks": "0308", "ss": "4"}, None),
    (pain(identifier="2026001"), {"vs": None}, "no place for it: EndToEndId"),
    (pain("<UltmtCdtr><Nm>X</Nm></UltmtCdtr>"), {"name": "Firma"}, "no place for it: UltmtCdtr"),
    (isdoc("<ID>19-123457/0800</ID><BankCode>0800</BankCode>", paid="0"), {"to": PAYEE}, None),
    (isdoc(f"<ID>19-2000145399</ID><IBAN>{IBAN}</IBAN>"), {"to": "19-2000145399/0800"}, None),
]


def test_what_is_no_one_payment_is_refused(tolar, read):
    for text, says in REFUSED:
        read(text, code=2, says=says)
    assert tolar.json("payments") == []


def test_a_doubt_flags_the_draft(read):
    for text, says in DOUBTED:
        draft = read(text)[-1]
        assert draft["needs_mending"] and says in "\n".join(draft["doubts"]), text


def test_every_doubt_is_kept(read):
    [draft] = read(code("AM:1*FRQ:1M*X-VS:FA2026*X-SS:1*X-SS:2"))
    assert len(draft["doubts"]) == 3
    for doubt, says in zip(draft["doubts"], ["standing order", "“FA2026”", "both “1” and “2”"]):
        assert says in doubt


def test_what_a_draft_has_no_place_for_is_noted(tolar, read):
    for text, expected, note in READ:
        result = tolar.run("payments", "import", tolar.write("file", text), "--from", "19/0100", "--json")
        draft = json.loads(result.stdout)[-1]
        assert {key: draft[key] for key in expected} == expected, text
        assert draft["doubts"] == [], text
        assert note in result.stderr if note else "Left out" not in result.stderr, text


def test_an_archive_of_invoices_is_not_taken_for_its_first(tolar, read):
    def pack(*names):
        with zipfile.ZipFile(tolar.home / "all.zip", "w") as archive:
            for name in names:
                archive.writestr(name, isdoc())
        return (tolar.home / "all.zip").read_bytes()

    read(pack("a.isdoc", "b.isdoc"), code=2, says="several invoices")
    assert len(read(pack("__MACOSX/._a.isdoc", "a.isdoc"))) == 1
