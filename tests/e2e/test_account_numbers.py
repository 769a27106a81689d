"""A space in an account number never makes it another account."""

import pytest

from harness import PAYEE

DOUBT = "may be the account 19-123457 or 19123457"
HEADINGS = "DueDate;PaymentAmount;CreditAccountNumber;CreditAccountBankCodeNumber\n"


@pytest.mark.parametrize("space", [" ", "\u00a0", "\t"])
def test_a_typed_number_that_reads_in_two_ways_is_refused(ppf, space):
    abroad = {"name": "Firma", "bic": "GIBACZPX", "currency": "EUR"}
    for fields in [{}, {"kind": "direct-debit"}, {"kind": "sepa"} | abroad, {"kind": "foreign"} | abroad]:
        ppf.pay(f"19{space}123457/0800", code=2, says=DOUBT, **fields)
    ppf.pay(f"19{space}123457", code=2, says=DOUBT, kind="foreign", **abroad)
    assert ppf.json("payments") == []


def test_clear_spellings_are_read(ppf):
    for text, account in [("000000 6059040004/6000", "6059040004/6000"), ("19 - 123457 / 0800", PAYEE),
                          ("000019 0000123457/0800", PAYEE), ("19–123457/0800", PAYEE)]:
        assert ppf.pay(text)["to"] == account
    assert ppf.pay("19 2000145399/0800", kind="sepa", name="Firma")["to"] == "CZ6508000000192000145399"

    usual = ppf.pay()["account"]
    ppf.payer = f"{ppf.payer[8:14]} {ppf.payer[14:24]}/{ppf.payer[4:8]}:CZK"
    assert ppf.pay()["account"] == usual


@pytest.mark.parametrize("text", [
    HEADINGS + ";1,00;19 123457;0800\n", HEADINGS + ";1,00;'19\u00a0123457;800\n",
    "SPD*1.0*ACC:19 123457/0800*AM:1",
    """<Invoice><DocumentType>1</DocumentType><LocalCurrencyCode>CZK</LocalCurrencyCode>
    <LegalMonetaryTotal><PayableAmount>1</PayableAmount></LegalMonetaryTotal><PaymentMeans><Payment>
    <PaymentMeansCode>42</PaymentMeansCode><Details><ID>19 123457</ID><BankCode>0800</BankCode></Details>
    </Payment></PaymentMeans></Invoice>""",
    """<Document><CstmrCdtTrfInitn><PmtInf><CdtTrfTxInf><Amt><InstdAmt Ccy="CZK">1</InstdAmt></Amt>
    <CdtrAgt><FinInstnId><Othr><Id>0800</Id></Othr></FinInstnId></CdtrAgt>
    <CdtrAcct><Id><Othr><Id>19 123457</Id></Othr></Id></CdtrAcct>
    </CdtTrfTxInf></PmtInf></CstmrCdtTrfInitn></Document>""",
], ids=["csv", "csv-no-break", "spayd", "isdoc", "pain001"])
def test_such_a_number_in_a_payment_file_is_flagged(ppf, text):
    [draft] = ppf.json("payments", "import", ppf.write("file", text), "--from", ppf.payer)
    assert draft["needs_mending"] and DOUBT in draft["problem"]
    ppf.send(draft, code=2, says=DOUBT)


def test_in_a_statement_the_space_is_the_dash(tolar):
    cells = ["19 123457", "000019\u00a00000123457", "19–123457", "2 000 145 399", "123 457"]
    path = tolar.write("a.csv", "Den;Kolik;Komu;Kam\n" + "".join(
        f"0{5 - i}.03.2026;-1,00;{cell};0800\n" for i, cell in enumerate(cells)))
    tolar.run("import", path, "--account", "35 123457/0100:CZK", "--columns", "date,amount,account,bank-code")
    assert [account["number"] for account in tolar.json("accounts")] == ["35-123457/0100"]
    assert [row["counterparty_account"] for row in tolar.json(
        "transactions", "--account", "35 123457/0100")] == [PAYEE] * 3 + ["2000145399/0800", "123 457/0800"]


@pytest.mark.parametrize("title", ["Číslo účtu;35 123457/0100 CZK", "Pohyby na účtu 35–123457/0100",
                                   "Pohyby na účtu 000035 0000123457/0100"])
def test_a_statement_keeps_the_prefix_of_its_own_account(tolar, title):
    path = tolar.write("a.csv", f"{title}\n\nDen;Kolik\n01.03.2026;-1,00\n")
    tolar.run("import", path, "--columns", "date,amount")
    assert [account["number"] for account in tolar.json("accounts")] == ["35-123457/0100"]
