"""One list of rows, written as the statements that banks give. Amounts are crowns."""

import collections
import datetime
from decimal import Decimal

from harness import day

CURRENT, SAVINGS, CARD = "123457/5500", "35-123457/5500", "107-123457/5500"
JOINER, LANDLORD, EMPLOYER = "123457/0300", "19-123457/0800", "123457/0100"
BY_CARD = "Platba kartou"

Row = collections.namedtuple("Row", "date amount name party kind id", defaults=["", "", "", ""])


def crowns(amount):
    return f"{Decimal(amount):.2f}"


def close(opening, rows):
    return opening + sum(row.amount for row in rows)


def split_number(account):
    """The sixteen digits, and the bank's code."""
    number, _, bank = account.partition("/")
    prefix, _, base = number.rpartition("-")
    return f"{prefix:0>6}{base:0>10}", bank or "0000"


def iban(account):
    digits, bank = split_number(account)
    return f"CZ{98 - int(bank + digits + '123500') % 97:02}{bank}{digits}"


def table(rows, opening=None, newest_first=False, currency="CZK"):
    """With a running balance if it has an opening one."""
    lines = [f"{row.date};{crowns(row.amount)};{currency};{row.name};{row.party};{row.kind}"
             + ("" if opening is None else f";{crowns(close(opening, rows[:index + 1]))}")
             for index, row in enumerate(rows)]
    headings = "Datum;Částka;Měna;Název protiúčtu;Protiúčet;Typ" + ("" if opening is None else ";Zůstatek")
    return "\n".join([headings, *(reversed(lines) if newest_first else lines), ""])


def air_bank(rows, pending=()):
    """A row is (day of purchase, day of booking, amount, merchant); a pending one has no booking."""
    def show(date):
        return date and datetime.date.fromisoformat(date).strftime("%d/%m/%Y")

    rows = [*rows, *((date, "", amount, name) for date, amount, name in pending)]
    return ("Datum provedení;Směr úhrady;Typ úhrady;Měna účtu;Částka v měně účtu;Obchodní místo;"
            "Datum zaúčtování\n" + "".join(
                f"{show(bought)};Odchozí;{BY_CARD};CZK;{amount},00;{name};{show(booked)}\n"
                for bought, booked, amount, name in rows))


def gpc(rows, opening, first, last, account=CURRENT, number=1):
    def show(date):
        return datetime.date.fromisoformat(date).strftime("%d%m%y")

    def balance(amount):
        return f"{abs(int(amount * 100)):014}{'-' if amount < 0 else '+'}"

    own = split_number(account)[0]
    before = (datetime.date.fromisoformat(first) - datetime.timedelta(1)).isoformat()
    debits = -sum(int(row.amount * 100) for row in rows if row.amount < 0)
    credits = sum(int(row.amount * 100) for row in rows if row.amount > 0)
    lines = [f"074{own}{'Domacnost':20}{show(before)}{balance(opening)}{balance(close(opening, rows))}"
             f"{debits:014}0{credits:014}0{number:03}{show(last)}{'':14}"]
    for row in rows:
        party, bank = split_number(row.party)
        lines.append(f"075{own}{party}{row.id:0>13}{abs(int(row.amount * 100)):012}{1 + (row.amount > 0)}"
                     f"{0:010}00{bank}0000{0:010}{show(row.date)}{row.name:20.20}00203{show(row.date)}")
    return ("\r\n".join(lines) + "\r\n").encode("cp1250")


def camt_amount(amount):
    return (f'<Amt Ccy="CZK">{crowns(abs(amount))}</Amt>'
            f"<CdtDbtInd>{'DBIT' if amount < 0 else 'CRDT'}</CdtDbtInd>")


def camt_party(role, name, account):
    return (f"<{role}><Nm>{name}</Nm></{role}>"
            + (f"<{role}Acct><Id><IBAN>{iban(account)}</IBAN></Id></{role}Acct>" if account else ""))


def camt_entry(row, own):
    """A row of the kind "reversal" keeps the parties of the payment that it takes back."""
    is_reversal = row.kind == "reversal"
    debtor, creditor = ("Domácnost", own), (row.name, row.party)
    if (row.amount > 0) != is_reversal:
        debtor, creditor = creditor, debtor
    return (f"<Ntry>{camt_amount(row.amount)}{'<RvslInd>true</RvslInd>' * is_reversal}<Sts>BOOK</Sts>"
            f"<BookgDt><Dt>{row.date}</Dt></BookgDt>"
            + (f"<AcctSvcrRef>{row.id}</AcctSvcrRef>" if row.id else "") +
            f"<NtryDtls><TxDtls><RltdPties>{camt_party('Dbtr', *debtor)}{camt_party('Cdtr', *creditor)}"
            f"</RltdPties>{'<RtrInf><Rsn><Cd>AC04</Cd></Rsn></RtrInf>' * is_reversal}</TxDtls></NtryDtls>"
            + (f"<AddtlNtryInf>{row.kind}</AddtlNtryInf>" if row.kind and not is_reversal else "")
            + "</Ntry>")


def camt(rows, opening, first, last, account=CURRENT, closing=None):
    def balance(code, amount, date):
        return (f"<Bal><Tp><CdOrPrtry><Cd>{code}</Cd></CdOrPrtry></Tp>{camt_amount(amount)}"
                f"<Dt><Dt>{date}</Dt></Dt></Bal>")

    return ('<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>'
            f"<FrToDt><FrDtTm>{first}T00:00:00</FrDtTm><ToDtTm>{last}T23:59:59</ToDtTm></FrToDt>"
            f"<Acct><Id><IBAN>{iban(account)}</IBAN></Id><Ccy>CZK</Ccy></Acct>"
            + balance("OPBD", opening, first)
            + balance("CLBD", close(opening, rows) if closing is None else closing, last)
            + "".join(camt_entry(row, account) for row in rows) + "</Stmt></BkToCstmrStmt></Document>")


def load(tolar, contents, account=CURRENT, **expected):
    """Imports it, and returns the import's id."""
    [result] = tolar.json("import", tolar.write("statement", contents), "--account",
                          account if ":" in account else f"{account}:CZK", **expected)
    return result["id"]


def ago(days, *details):
    return Row(day(-days), *details)


def column(rows, *members):
    return [row[members[0]] if len(members) == 1 else tuple(row[name] for name in members) for row in rows]
