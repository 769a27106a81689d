"""A firm that pays from one account at the demo bank, in few words."""

import json
import shutil

from harness import DAY, FIO, PLAIN, PPF_CZK, SANITIZED, Tolar, day

PRINTER = "2000000018/0800"
PRINTER_IBAN = "CZ6708000000002000000018"
OTHER = "19-123457/0800"


class Firm(Tolar):
    """Unless a test says otherwise, an order is 1500 CZK to the printer, with VS 42."""

    def __init__(self, home, bank, kind):
        super().__init__(home)
        self.bank, self.kind, self.days = bank, kind, 0
        self.index = {"ppf": PPF_CZK, "fio": FIO}[kind]
        self.build = PLAIN  # other tests watch the connecting
        self.join()
        self.payer = next(f"{account['iban']}:CZK" for account in self.json("accounts")
                          if account["currency"] == "CZK")
        self.build = SANITIZED

    def join(self):
        signer = {"signing_cert": self.bank.issue("quick")} if self.kind == "ppf" else {}
        self.connect(self.bank, self.kind, **signer)
        self.sync()

    def start(self, *arguments, **options):
        for stamp in self.data.glob("locks/pace-*"):
            stamp.write_bytes(b"")  # or Fio's client would wait 30 seconds
        return super().start(*arguments, **options)

    def day(self, offset=0):
        return day(self.days + offset)

    def pass_days(self, days):
        self.days += days
        self.bank.do("advance", seconds=days * DAY)
        self.build = PLAIN  # AddressSanitizer wants to be loaded before faketime
        self.launcher = ["faketime", "-m", "--exclude-monotonic", "-f", f"+{self.days}d"]

    def sync(self, **expected):
        return self.run("sync", **expected).stderr

    def pay(self, **fields):
        fields = {"from": self.payer, "to": PRINTER, "amount": "1500", "vs": "42"} | fields
        return self.json("pay", *self.options(fields))

    def act(self, verb, order, *options, **expected):
        return self.run("payments", verb, order["id"], *options, **expected)

    def make(self, verb, order, *options, **expected):
        return json.loads(self.act(verb, order, *options, "--json", **expected).stdout)

    def send(self, order, *options, **expected):
        return self.json("send", order["id"], "--yes", *options, **expected)[0]

    def lose_reply(self, order, arrived=True):
        self.bank.fault("POST ", after=arrived, drop="at-once")
        assert self.send(order, code=5)["state"] == "unknown"
        return order

    def export(self, order, *options, **expected):
        return self.act("export", order, "--format", "abo", "--output", self.home / "orders.kpc",
                        *options, **expected)

    def qr(self, order):
        return self.act("qr", order)

    def leave(self, order, way):
        return getattr(self, way)(order)

    def look(self, order):
        return self.make("review", order)[0]

    def states(self, *orders):
        states = {order["id"]: order["state"] for order in self.json("payments")}
        return [states.get(order["id"]) for order in orders]

    def warnings(self, order):
        return [warning["code"] for warning in self.look(order)["warnings"]]

    def events(self, order):
        return [event["event"] for event in self.make("log", order)]

    def book(self, **changes):
        members = {"account": self.index, "minor": -150000, "party": PRINTER, "vs": "42"} | changes
        return self.bank.do("book", **members)

    def approve(self, order, **members):
        self.bank.do("approve", reference=order["reference"], **members)

    def set_status(self, order, status):
        self.bank.do("status", reference=order["reference"], status=f"{status}. Text.")

    def import_rows(self, *rows):
        """A row is a day's offset, an amount, the other party and a VS."""
        text = "".join(f"{self.day(offset)};{amount};{party};{vs}\n" for offset, amount, party, vs in rows)
        self.run("import", self.write("statement.csv", "Datum;Částka;Protiúčet;VS\n" + text),
                 "--account", self.payer)

    def taken(self):
        return [(order["to"], order["amount"]) for order in self.bank.do("orders")]

    def back_up(self, name="backup.db"):
        self.run("backup", self.home / name)
        return self.home / name

    def restore(self, backup):
        self.run("restore", backup, "--yes")

    def lose_database(self):
        for path in self.data.glob("tolar.db*"):
            path.unlink()
        shutil.rmtree(self.data / "locks")
