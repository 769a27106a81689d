"""Texts as card terminals write them, and how well Tolar sorts them.

Run as a program, it prints the figures of docs/categories.md for a table with the columns `name` and
`categories`, the latter parted by "|"; an empty one accepts no category. A table that also has `kind` and
`message` holds whole payments, whose names are taken as they stand."""

import collections
import csv
import pathlib
import random
import sys
import tempfile
import unicodedata

from harness import PLAIN, Tolar

TOWNS = ["PRAHA", "PRAHA 4", "BRNO", "OSTRAVA", "PLZEN", "OLOMOUC", "HRADEC KRALOVE", "USTI NAD LABEM",
         "CESKE BUDEJOVICE", "ZLIN", "KOLIN", "TREBIC", "SKUTEC", "NEPOMUK"]
FORMS = ["{name}", "{name} {branch}", "{name} {town}", "{name} {branch} {town}", "{name}, {town}",
         "{name} S.R.O.", "{gateway}{name}", "{name} - {town}"]
GATEWAYS = ["GOPAY *", "PAYPAL *", "SUMUP *", "COMGATE*", "PAYU*"]
KINDS = {"card": ["Platba kartou", ""], "transfer": ["Odchozí úhrada", "19-123457/0800"]}
OUTCOMES = ["right", "rightly none", "none", "wrong"]


def spell(name, dice):
    """One text of each form: in capitals, without diacritics, and cut at 22 to 25 characters."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().upper()
    return [form.format(name=plain, branch=f"{dice.randrange(1, 999):04}", town=dice.choice(TOWNS),
                        gateway=dice.choice(GATEWAYS))[:dice.randint(22, 25)].strip() for form in FORMS]


def categorise(tolar, payments):
    """The category that an import gives to each."""
    path = tolar.home / "texts.csv"
    with path.open("w", newline="") as file:
        table = csv.writer(file, delimiter=";")
        table.writerow(["Datum", "Částka", "Měna", "VS", "Název protiúčtu", "Zpráva", "Typ", "Protiúčet"])
        table.writerows(["1.6.2026", f"-{index},00", "CZK", index, payment["name"], payment["message"],
                         *KINDS[payment["kind"]]] for index, payment in enumerate(payments, 1))
    tolar.run("import", path, "--account", "123457/5500")
    found = {int(row["vs"]): row["category"] for row in tolar.json("transactions")}
    return [found[index] for index in range(1, len(payments) + 1)]


def read_payments(path):
    dice = random.Random(1)
    with open(path) as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            if "kind" in row:
                yield row
            else:
                yield from (row | {"kind": "card", "name": text, "message": ""}
                            for text in spell(row["name"], dice))


def measure(tolar, path):
    """The names by outcome."""
    payments = list(read_payments(path))
    outcomes = collections.defaultdict(list)
    for payment, category in zip(payments, categorise(tolar, payments)):
        if (category or "") in payment["categories"].split("|"):
            outcome = "right" if category else "rightly none"
        else:
            outcome = "wrong" if category else "none"
        outcomes[outcome].append((payment["name"], category))
    return outcomes


def shares(outcomes):
    count = sum(map(len, outcomes.values()))
    return {outcome: 100 * len(outcomes[outcome]) / count for outcome in OUTCOMES}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        program = Tolar(pathlib.Path(home))
        program.build = PLAIN
        for name, share in shares(measure(program, sys.argv[1])).items():
            print(f"{name} {share:.1f} %")
