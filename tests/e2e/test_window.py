"""The real window, with a real keyring. Controls are reached by keyboard."""

import re
import sys

import pytest

from desktop import CONTROLS, Desktop, wait_for
from harness import KB_CZK, PLAIN, ROOT, day, program, tool


@pytest.fixture
def desktop(tolar, bank):
    tolar.build = PLAIN
    with Desktop(tolar) as running:
        running.configure(bank)
        yield running


def test_log_in_browse_and_pay(desktop, tolar, bank):
    bank.do("set", unlock_seconds=0)
    desktop.open()
    desktop.use("Komerční banka")
    for title, key in [("Provider’s certificate", "cert"), ("Provider’s name", "tpp-name"),
                       ("Redirect address", "redirect-uri"), ("Client ID", "client-id"),
                       ("Client secret", "client-secret"), ("Another API server", "api-url"),
                       ("Another login page", "login-url"), ("Trust only", "ca-file")]:
        desktop.fill(title, bank.info["kb"][key])
    desktop.use("Connect")
    desktop.log_in()
    desktop.see("only for five minutes")
    desktop.press("Escape")
    assert "refresh" in tool("secret-tool", "search", "key", "tokens", env=tolar.env)

    desktop.see("Běžný účet · EUR")
    desktop.use("Běžný účet · CZK")
    desktop.see("is not fetched")
    bank.do("set", unlock_seconds=300)
    desktop.use("Log In")
    desktop.log_in()
    desktop.see(f"{len(bank.do('entries', account=KB_CZK))} transactions")
    desktop.miss("is not fetched")

    bank.do("book", account=KB_CZK, minor=-4200, name="A & <b>Šťastný</b>")
    desktop.press("ctrl+r")
    desktop.type("stastny")
    desktop.see("1 transaction ·")
    desktop.use("A & <b>Šťastný</b> · −42.00 CZK")
    desktop.fill("Note", "moje poznámka")
    desktop.press("Escape")
    desktop.see("moje poznámka")

    tolar.connect(bank, "ppf")
    tolar.run("sync", "ppf")
    desktop.see("Provozní účet")
    desktop.press("alt+3", "ctrl+n")
    desktop.see("Payee’s account")
    desktop.type("19-123456/0800")
    desktop.see("fails its checksum")
    desktop.press("ctrl+a")
    desktop.type("19 - 123457 / 0800\tDodavatel\t1 234,50\t\t42")
    desktop.see("Česká spořitelna")
    desktop.press("Return")
    desktop.see("Jana Ukázková, valid until")
    desktop.fill("Signing password", "wrong")
    desktop.use("Sign and Send")
    desktop.see("password")
    desktop.fill("Signing password", "demo")
    desktop.use("Sign and Send")
    desktop.see("The bank has taken 1 order.")
    assert [(order["amount"], order["vs"]) for order in bank.do("orders")] == [("-1234.50", "42")]
    desktop.press("Escape")
    # On a day off, the order is due on the next banking day.
    fate = "Finished" if tolar.json("payments")[0]["date"] == day() else "Verified by the bank"
    desktop.see(fate)
    desktop.close()

    bank.fault("", times=99, drop="at-once")
    desktop.open()
    desktop.see(fate)
    desktop.press("ctrl+f")
    desktop.type("poznamka")
    desktop.see("1 transaction ·")
    desktop.see("Try again later")
    desktop.close()


def test_pay_a_batch_and_import_a_statement(desktop, ppf, bank):
    codes = [ppf.write(f"{i}.spayd", f"SPD*1.0*ACC:{iban}*AM:{i}00*X-VS:{i}*DT:{date}")
             for i, iban, date in [(1, "CZ6508000000192000145399", "20200102"),
                                   (2, "CZ6508000000192000145399", day().replace("-", "")),
                                   (3, "CZ6508000000192000145398", "20990105")]]
    desktop.open(*codes)
    desktop.use("Make Drafts")
    desktop.use("Use the Nearest")
    desktop.see("2 orders · 300.00 CZK")
    desktop.see("checksum")
    desktop.fill("Signing password", "demo")
    desktop.use("Sign and Send")
    desktop.see("The bank has taken 2 orders.")
    assert [order["vs"] for order in bank.do("orders")] == ["1", "2"]
    desktop.press("Escape")
    desktop.see("1 order · 300.00 CZK")
    desktop.close()

    desktop.open(ppf.write("a.csv", "Kdy;Kolik;Co\n2026-01-02;-1,50;Rohlík\n"))
    desktop.fill("Account, as", "19-123457/0800:CZK")
    desktop.use("Use This Account")
    desktop.see("New: 1 · Known: 0")
    desktop.use("Import")
    desktop.see("19-123457/0800 · CZK")
    desktop.use("Undo")
    desktop.miss("19-123457/0800 · CZK")
    desktop.close()


def test_drop_a_file_and_paste_a_picture(desktop, ppf):
    code = "SPD*1.0*ACC:CZ6508000000192000145399*AM:{}"
    tool("qrencode", "-o", ppf.home / "code.png", code.format(222))
    desktop.spawn(sys.executable, ROOT / "tests/e2e/file_manager.py", ppf.home / "code.png",
                  ppf.write("a.spayd", code.format(111)))
    files = desktop.xdotool("search", "--sync", "--onlyvisible", "--name", "^Files$")
    desktop.xdotool("windowmove", files, 100, 1500)
    desktop.open()
    desktop.see("Provozní účet")

    desktop.drag(files, desktop.xdotool("getactivewindow"))
    desktop.use("Make Drafts")
    desktop.see("111.00 CZK")
    desktop.press("Escape")
    desktop.see("All Transactions")
    desktop.press("ctrl+shift+v")
    desktop.use("Make Drafts")
    desktop.see("222.00 CZK")
    desktop.press("Escape")
    desktop.see("All Transactions")
    desktop.close()
    assert sorted(order["amount"] for order in ppf.json("payments")) == ["111.00", "222.00"]


def test_syncs_at_start_and_notifies_of_an_income(desktop, kb, bank):
    monitor = desktop.spawn("dbus-monitor", "member=Notify", "member=AddNotification")
    monitor.stdout.readline()
    bank.do("book", account=KB_CZK, minor=123400, name="Štědrý plátce")
    desktop.open()
    desktop.press("alt+2")
    desktop.see("Štědrý plátce")
    desktop.close()
    monitor.terminate()
    assert re.search(r"Received 1.234\.00", monitor.stdout.read())


def test_the_demo_keeps_to_itself(desktop, tolar):
    tolar.env["TMPDIR"] = str(tolar.home / "run")
    desktop.open(command=[program("tolar"), "--demo"])
    desktop.log_in()
    for text in ("This is a demo", "Spořicí účet", "Provozní účet", "Largest Payees", "What Is Coming"):
        desktop.see(text)
    desktop.press("ctrl+h")
    wait_for(lambda: not any(re.search(r"\d\.\d\d (CZK|EUR)", text) for text in desktop.texts()),
             "the amounts to go")
    desktop.press("ctrl+h")
    desktop.use("Income and Spending ·")
    desktop.see("No own transfers")
    desktop.close()
    assert tool("secret-tool", "search", "key", "tokens", env=tolar.env) == ""
    assert not (tolar.home / ".local/share/tolar").exists() and not list(tolar.home.glob("run/tolar-*"))


def test_every_page_fits_a_phone_in_czech_and_names_its_controls(desktop, kb, ppf, bank):
    def check(text):
        desktop.see(text)
        nodes = desktop.nodes()
        unnamed = [(node.role, [part.name for part in node.walk()]) for node in nodes
                   if node.role in CONTROLS and re.match(r"$|Gtk|Adw|Ui[A-Z]", node.name)]
        assert unnamed == [], text
        assert nodes[0].extents[2] <= 360, text
        assert "exceeds" not in desktop.log.read_text(), text

    ppf.pay(name="Dodavatel")
    desktop.configure(bank, window_width=360, window_height=720, sync_at_start="false")
    desktop.write_config("gtk-4.0/settings.ini",
                         "[Settings]\ngtk-enable-animations=false\ngtk-font-name=Cantarell 13\n")
    desktop.env["LANG"] = "cs_CZ.UTF-8"
    desktop.open()
    check("Co vás čeká")
    desktop.use("Zpět")
    check("Trvalé příkazy")
    desktop.use("Běžný účet · CZK")
    check("Disponibilní zůstatek")
    for keys, steps, text, depth in [
            ([], ["Filtry"], "Nejmenší částka", 1), ([], ["Požádat o peníze"], "Variabilní symbol", 1),
            (["ctrl+f", "n", "a", "j", "e", "m"], ["Bytové"], "Poznámka", 1),
            (["alt+4"], [], "Nájem", 0), ([], ["Nájem"], "Platí do", 1),
            (["alt+3"], [], "Koncepty", 0), ([], ["Dodavatel"], "Upravit", 1),
            ([], ["Zkontrolovat vše"], "Podepsat a odeslat", 1), (["ctrl+n"], [], "Účet příjemce", 1),
            (["ctrl+b"], [], "Připojit banku", 1), (["ctrl+b"], ["PPF banka"], "Klientský certifikát", 2),
            (["ctrl+b"], ["kb", "Registrace"], "Vydat nový", 3), (["ctrl+k"], ["Bydlení"], "Pravidla", 2),
            (["ctrl+e"], [], "Záloha", 1), (["ctrl+comma"], [], "Synchronizace", 1),
            (["ctrl+question"], [], "Ukončit", 1)]:
        if keys:
            desktop.press(*keys)
        for step in steps:
            desktop.use(step)
        check(text)
        for left in range(depth, 0, -1):
            desktop.press("Escape")
            wait_for(lambda: len(desktop.windows()) == left, "the dialog to close")
    desktop.close()
