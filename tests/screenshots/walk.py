"""A newcomer's way from an empty data folder through every task, with a picture of each step."""

import gettext
import itertools
import pathlib
import sys
import tempfile

from desktop import Desktop, wait_for
from harness import PLAIN, Bank, Tolar, day


class Walk:
    def __init__(self, desktop, bank, folder, looks):
        self.desktop, self.bank, self.tolar, self.folder = desktop, bank, desktop.tolar, folder
        self.numbers = itertools.count(1)
        czech = gettext.translation("tolar", PLAIN / "po", ["cs"])
        self.translate = czech.gettext if "czech" in looks else str
        if "czech" in looks:
            desktop.env["LANG"] = "cs_CZ.UTF-8"
        if "dark" in looks:
            desktop.env["ADW_DEBUG_COLOR_SCHEME"] = "prefer-dark"
        self.is_narrow = "narrow" in looks
        desktop.configure(bank, window_width=360 if self.is_narrow else 1100)

    def use(self, label):
        self.desktop.use(self.translate(label))

    def shoot(self, name, text=None):
        if text:
            self.desktop.see(self.translate(text))
        self.desktop.screenshot(self.folder / f"{next(self.numbers):02}-{name}.png")

    def leave(self):
        while (count := len(self.desktop.windows())) > 1:
            self.desktop.press("Escape")
            wait_for(lambda: len(self.desktop.windows()) < count, "the dialog to close")

    def visit(self, keys, name, text):
        self.desktop.press(keys)
        self.shoot(name, text)
        self.leave()

    def import_a_week(self):
        self.shoot("welcome", "Welcome to Tolar")
        self.desktop.choose_file(self.tolar.write("vypis.csv", "Datum;Částka;Komu\n" + "".join(
            f"{day(-ago)};{amount};{name}\n" for ago, amount, name in [
                (6, "41200,00", "Mzda"), (5, "-812,40", "Albert"), (3, "-1190,00", "Shell"),
                (1, "-199,00", "Spotify")])))
        self.shoot("import-question", "Account, as 19-123457/0800:CZK")
        self.desktop.fill(self.translate("Account, as 19-123457/0800:CZK"), "35-123457/0800:CZK")
        self.use("Use This Account")
        self.shoot("import-preview", "Own account")
        self.use("Import")
        self.shoot("one-week", "Largest Payees")
        self.use("Undo")

    def connect(self):
        self.use("Komerční banka")
        for title, key in [("Provider’s certificate", "cert"), ("Provider’s name", "tpp-name"),
                           ("Redirect address", "redirect-uri"), ("Client ID", "client-id"),
                           ("Client secret", "client-secret"), ("Another API server", "api-url"),
                           ("Another login page", "login-url"), ("Trust only this authority", "ca-file")]:
            if key == "cert":
                self.shoot("connect", title)
            self.desktop.fill(self.translate(title), self.bank.info["kb"][key])
        self.use("Connect")
        self.desktop.see("https://127.0.0.1")
        self.desktop.press("Escape")
        self.shoot("no-data", "Log In")
        self.use("Log In")
        self.desktop.log_in(lambda: self.shoot("login"))
        self.tolar.connect(self.bank, "ppf", "PPF banka")
        self.tolar.run("sync", "PPF banka")
        self.desktop.see("Bytové družstvo")
        self.shoot("overview", "What Is Coming")
        self.desktop.resize(360 if self.is_narrow else 1100, 2300)
        self.shoot("whole-overview")
        self.desktop.resize(360 if self.is_narrow else 1100, 760)

    def browse(self):
        if self.is_narrow:
            self.use("Back")
            self.shoot("sidebar")
        self.use("Běžný účet · CZK")
        self.shoot("account", "Available balance")
        self.use("Filters")
        self.shoot("filters", "Smallest amount")
        self.leave()
        self.desktop.press("ctrl+f")
        self.desktop.type("najem")
        self.use("Bytové")
        self.shoot("details", "Note")
        self.leave()
        self.visit("alt+4", "standing-orders", "Nájem")

    def sign(self, name):
        self.shoot(name, "Signing password")
        self.desktop.fill(self.translate("Signing password"), "demo")
        self.use("Sign and Send")
        self.shoot(f"{name}-result", "Done")
        self.use("Done")

    def pay(self):
        self.visit("alt+3", "no-payments", "Nothing to Pay")
        self.desktop.press("ctrl+n")
        self.desktop.see(self.translate("Payee’s account"))
        self.desktop.type("19-123457/0800\tTiskarna Na Rohu\t1 234,50\t\t2026042")
        self.shoot("form", "Česká spořitelna")
        self.desktop.press("Return")
        self.sign("review")
        self.desktop.choose_file(self.tolar.write("faktury.spayd", "".join(
            f"SPD*1.0*ACC:CZ650800000019200014539{digit}*AM:{amount}*X-VS:{vs}*RN:{name}\n"
            for digit, amount, vs, name in [(9, "12100", 260031, "Obaly Jih"),
                                            (9, "4840", 260044, "Obaly Jih"),
                                            (9, "2420", 2026051, "Tiskarna Na Rohu"),
                                            (8, "950", 7712, "Kurýr Blesk")])))
        self.shoot("invoices", "Make Drafts")
        self.use("Make Drafts")
        self.shoot("drafts", "Kurýr Blesk")
        self.use("Tiskarna Na Rohu")
        self.shoot("payments", "Timeline")
        self.desktop.press("Escape")
        self.use("Review and Send")
        self.sign("batch")

    def manage(self):
        self.visit("ctrl+b", "connections", "Connect a Bank")
        self.visit("ctrl+k", "categories", "New category")
        self.visit("ctrl+e", "export", "Backup")
        self.visit("ctrl+comma", "preferences", "Preferences")
        self.bank.fault("", times=99, drop="at-once")
        self.desktop.press("alt+2", "ctrl+h")
        self.visit("ctrl+r", "hidden-and-offline", "Details")


def main(folder, *looks):
    pathlib.Path(folder).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        tolar = Tolar(pathlib.Path(home))
        tolar.build = PLAIN
        with Bank(tolar.home / "bank") as bank, Desktop(tolar, PLAIN) as desktop:
            walk = Walk(desktop, bank, pathlib.Path(folder), looks)
            desktop.open()
            try:
                for task in (walk.import_a_week, walk.connect, walk.browse, walk.pay, walk.manage):
                    task()
            except AssertionError:
                walk.shoot("stuck")
                raise
            desktop.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
