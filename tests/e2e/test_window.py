"""The real window, with a real keyring. Controls are reached by keyboard."""

import re
import sys

from desktop import CONTROLS, wait_for
from harness import KB_CZK, ROOT, tool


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
    desktop.use("Save as a Draft")
    for name, amount in [("Obaly", "200"), ("Kurýr", "300")]:
        tolar.run("pay", "--from", tolar.account("Provozní účet"), "--to", "2000145399/0800", "--name", name,
                  "--amount", amount, "--vs", amount)
    desktop.see("3 orders · 1 734.50 CZK")
    desktop.use("Review and Send")
    desktop.see("Jana Ukázková, valid until")
    desktop.toggle("Pay Obaly")
    desktop.see("2 orders · 1 534.50 CZK")
    desktop.fill("Signing password", "wrong")
    desktop.use("Sign and Send")
    desktop.see("The certificate’s password is wrong.")
    assert bank.do("orders") == []
    desktop.fill("Signing password", "demo")
    desktop.use("Sign and Send")
    desktop.see("Accepted: 2 · Left out: 1")
    assert [(order["amount"], order["vs"]) for order in bank.do("orders")] == [("-1234.50", "42"),
                                                                               ("-300.00", "300")]
    desktop.use("Done")
    desktop.see("0 orders")
    desktop.close()

    bank.fault("", times=99, drop="at-once")
    desktop.open()
    desktop.see("Obaly")
    assert desktop.ticked() == []
    desktop.press("ctrl+f")
    desktop.type("poznamka")
    desktop.see("1 transaction ·")
    desktop.see("Try again later")
    desktop.close()


def test_import_a_statement_and_undo_it(desktop, ppf):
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
    desktop.press("ctrl+shift+v")
    desktop.use("Make Drafts")
    desktop.see("222.00 CZK")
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


def test_a_sync_tells_what_it_passed_over(desktop, kb, bank):
    bank.do("set", kb_lacks_details=1)
    desktop.configure(bank, sync_at_start="false")
    desktop.open()
    desktop.see("Běžný účet")
    desktop.miss("lack their details")
    desktop.press("ctrl+r")
    desktop.see("lack their details")
    assert len(desktop.windows()) == 1
    desktop.close()


def test_the_demo_keeps_to_itself(desktop, tolar):
    tolar.env["TMPDIR"] = str(tolar.home / "run")
    (tolar.home / "run").mkdir()
    desktop.open(command=[*desktop.program(), "--demo"])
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
        controls = desktop.names(lambda node: node.role in CONTROLS)
        assert not any(re.match(r"$|Gtk|Adw|Ui[A-Z]", name) for name in controls), (text, controls)
        assert desktop.windows()[-1].extents[2] <= 360, text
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
            (["alt+3"], [], "K úhradě", 0), ([], ["Dodavatel"], "Upravit", 0),
            (["Escape"], ["Zkontrolovat a odeslat"], "Podepsat a odeslat", 0),
            (["Escape", "ctrl+n"], [], "Účet příjemce", 0),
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
