"""Ten invented years of a firm with three accounts, in the form that each program reads."""

import collections
import datetime
import itertools
import random
from xml.sax.saxutils import quoteattr

DAYS = 3652
ACCOUNTS = ["123457/5500", "19-123457/5500", "35-123457/5500"]
CHAINS = ["ALBERT", "LIDL", "BILLA", "KAUFLAND", "ORLEN", "SHELL", "DM DROGERIE", "DR.MAX", "HORNBACH",
          "Pekařství", "Kavárna", "Restaurace", "Papírnictví", "Železářství", "IKEA", "DECATHLON"]
TOWNS = ["Praha", "Brno", "Ostrava", "Plzeň", "Liberec", "Olomouc", "Zlín", "Tábor", "Kolín", "Písek"]
TRADES = ["Stavby", "Tiskárna", "Doprava", "Elektro", "Truhlářství", "Zahrady", "Autoservis", "Obaly"]
SYLLABLES = "ba bo če da do ha ho ja ka ko la li ma mo na no pa po ra ře sa še ta to va vo za ži".split()
MESSAGES = ["Úhrada faktury {}", "Faktura {}", "Záloha k objednávce {}", "Doplatek {}", "Nájem", "Mzda", ""]
# Often paid in the first two years, and never again: the hard case for a list that starts at today.
CLOSED_SHOP = "Hypernova"

Entry = collections.namedtuple("Entry", "date account minor kind name party vs message")


def invent_firms(dice, count):
    def name():
        return "".join(dice.choices(SYLLABLES, k=dice.randint(3, 4))).capitalize()

    return [(f"{dice.choice(TRADES)} {name()} s.r.o.",
             f"{dice.randrange(10**7, 10**10)}/{dice.choice(['0100', '0300', '0800', '2010'])}")
            for _ in range(count)]


def invent(count):
    """Oldest first. A few shops and firms take most payments, as in life."""
    dice = random.Random(count)
    shops = [f"{dice.choice(CHAINS)} {number} {dice.choice(TOWNS)}" for number in range(100, 900)]
    firms = invent_firms(dice, 5000)
    shares = list(itertools.accumulate(1 / rank for rank in range(1, len(firms) + 1)))
    first = datetime.date.today() - datetime.timedelta(DAYS)

    def pick(items):
        return dice.choices(items, cum_weights=shares[:len(items)] if items is shops else shares)[0]

    for index in range(count):
        date, account = first + datetime.timedelta(index * DAYS // count), dice.choice(ACCOUNTS)
        roll, minor = dice.random(), 100 + int(dice.lognormvariate(10.5, 1))
        if roll < 0.6:
            shop = CLOSED_SHOP if roll < 0.05 and index < count // 5 else pick(shops)
            yield Entry(date, account, -minor, "Platba kartou", shop, "", "", "")
        elif roll < 0.98:
            vs, is_income = f"{date.year}{dice.randrange(10**6):06}", roll > 0.78
            yield Entry(date, account, minor * (12 if is_income else -9),
                        "Příchozí úhrada" if is_income else "Odchozí úhrada", *pick(firms), vs,
                        dice.choice(MESSAGES).format(vs))
        else:
            yield Entry(date, account, -dice.choice([500, 2900, 3900]), "Poplatek", "", "", "", "")


def write_csv(entries, path):
    """As Raiffeisenbank exports it, with the rules that hledger needs beside it."""
    with path.open("w") as file:
        print("Datum zaúčtování;Číslo účtu;Číslo protiúčtu;Název protiúčtu;Typ transakce;Zpráva;VS;"
              "Zaúčtovaná částka;Měna účtu;Id transakce", file=file)
        for index, entry in enumerate(entries):
            amount = f"{entry.minor / 100:.2f}".replace(".", ",")
            print(f"{entry.date:%d.%m.%Y}", entry.account, entry.party, entry.name, entry.kind, entry.message,
                  entry.vs, amount, "CZK", 4 * 10**9 + index, sep=";", file=file)
    path.with_suffix(".csv.rules").write_text(
        "skip 1\nseparator ;\ndate-format %d.%m.%Y\ndecimal-mark ,\n"
        "fields date, account1, , description, , comment, , amount, currency, code\n")


def write_homebank(entries, path):
    payees = {name: key for key, name in enumerate(sorted({entry.name for entry in entries} - {""}), 1)}
    with path.open("w") as file:
        print('<?xml version="1.0"?>\n<homebank v="1.4" d="050602">\n<properties title="Firm" curr="1"/>\n'
              '<cur key="1" flags="0" iso="CZK" name="Koruna" symb="Kč" syprf="0" dchar="," gchar=" " '
              'frac="2" rate="0" mdate="0"/>', file=file)
        for key, name in enumerate(ACCOUNTS, 1):
            print(f'<account key="{key}" pos="{key}" type="1" curr="1" name="{name}" initial="0"/>',
                  file=file)
        for name, key in payees.items():
            print(f'<pay key="{key}" name={quoteattr(name)}/>', file=file)
        for entry in entries:
            print(f'<ope date="{entry.date.toordinal()}" amount="{entry.minor / 100}" '
                  f'account="{ACCOUNTS.index(entry.account) + 1}" flags="{2 if entry.minor > 0 else 0}" '
                  f'payee="{payees.get(entry.name, 0)}" wording={quoteattr(entry.message)} '
                  f'info="{entry.vs}"/>', file=file)
        print("</homebank>", file=file)


def choose_terms(entries):
    """What a user might search for, by kind."""
    dice = random.Random(1)
    invoices = dice.sample([entry for entry in entries if entry.vs], 400)
    counts = collections.Counter(entry.name for entry in entries)
    firms = [entry.name.split()[1] for entry in invoices if counts[entry.name] < len(entries) / 5000]
    return {
        "rare": firms[:20] + [entry.vs for entry in invoices[:15]] + [entry.party for entry in invoices[:5]]
        + [f"{abs(entry.minor) / 100:.2f}" for entry in invoices[:10]] + ["neexistuje"],
        "common": CHAINS + TOWNS + TRADES + ["faktura", "nájem", "platba kartou", "albert brno", CLOSED_SHOP],
        "one-letter": list("abcdefghijklmnopqrstuvwxyz0123456789"),
    }
