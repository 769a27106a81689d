"""Texts as card terminals write them, and how well Tolar sorts them.

Run as a program, it prints the figures of docs/categories.md for a table with the columns `name` and
`categories`, the latter parted by "|"."""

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


def spell(name, dice):
    """One text of each form: in capitals, without diacritics, and cut at 22 to 25 characters."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().upper()
    return [form.format(name=plain, branch=f"{dice.randrange(1, 999):04}", town=dice.choice(TOWNS),
                        gateway=dice.choice(GATEWAYS))[:dice.randint(22, 25)].strip() for form in FORMS]


def categorise(tolar, texts, kind="Platba kartou", party=""):
    """The category that an import gives to a payment to each."""
    path = tolar.home / "texts.csv"
    with path.open("w", newline="") as file:
        table = csv.writer(file, delimiter=";")
        table.writerow(["Datum", "Částka", "Měna", "Název protiúčtu", "Protiúčet", "Typ", "VS"])
        table.writerows(["1.6.2026", f"-{index},00", "CZK", text, party, kind, index]
                        for index, text in enumerate(texts, 1))
    tolar.run("import", path, "--account", "123457/5500")
    found = {int(row["vs"]): row["category"] for row in tolar.json("transactions")}
    return [found[index] for index in range(1, len(texts) + 1)]


def measure(tolar, path):
    """The texts by outcome: right, wrong or none."""
    dice = random.Random(1)
    with open(path) as file:
        cases = [(text, row["categories"].split("|"))
                 for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
                 for text in spell(row["name"], dice)]
    outcomes = collections.defaultdict(list)
    for (text, right), category in zip(cases, categorise(tolar, [text for text, _ in cases])):
        outcome = "right" if category in right else "wrong" if category else "none"
        outcomes[outcome].append((text, category))
    return outcomes


def shares(outcomes):
    count = sum(map(len, outcomes.values()))
    return {outcome: 100 * len(outcomes[outcome]) / count for outcome in ("right", "wrong", "none")}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        program = Tolar(pathlib.Path(home))
        program.build = PLAIN
        for name, share in shares(measure(program, sys.argv[1])).items():
            print(f"{name} {share:.1f} %")
