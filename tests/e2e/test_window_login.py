"""KB's certificate and login in the real window: pop-ups, other applications and the browser."""

import time

import pytest

from desktop import Desktop, wait_for
from harness import PLAIN, tool


@pytest.fixture
def desktop(tolar, bank):
    """Connected to KB. Its only browser, and the bank's app, just write down what they are given."""
    tolar.build = PLAIN
    tolar.env["XDG_DATA_HOME"] = str(tolar.home / "share")
    (tolar.home / "share/applications").mkdir(parents=True)
    script = tolar.write("note.sh", f'echo "$1" >> {tolar.home}/opened\n')
    tolar.write("share/applications/note.desktop",
                f"[Desktop Entry]\nType=Application\nName=Note\nExec=sh {script} %u\n")
    opened = tolar.write("opened", "")
    with Desktop(tolar) as running:
        running.configure(bank)
        running.write_config("mimeapps.list", "[Default Applications]\n" + "".join(
            f"x-scheme-handler/{scheme}=note.desktop\n" for scheme in ("https", "demo-key")))
        running.opened = lambda: opened.read_text().split()
        tolar.connect(bank, "kb")
        running.open()
        yield running


def begin_login(desktop, bank):
    desktop.use("Log In")
    wait_for_page(desktop, bank)


def wait_for_page(desktop, bank):
    wait_for(lambda: bank.requests("GET /autfe/ssologin"), "the login page")
    desktop.see("https://127.0.0.1")
    time.sleep(1.5)


def finish(desktop, tolar):
    desktop.see("Běžný účet · EUR")
    assert tolar.json("connections")[0]["state"] == "ok"
    desktop.close()


@pytest.mark.parametrize("keys", [["Return"], ["Tab", "Return"]], ids=["pop-up", "new tab"])
def test_a_login_ends_in_a_pop_up(desktop, tolar, bank, keys):
    bank.do("set", kb_login_has_popup=1)
    begin_login(desktop, bank)
    desktop.press(*keys)
    wait_for_page(desktop, bank)
    desktop.screenshot(tolar.home / "popup.png")
    desktop.see("Close the Pop-up")
    desktop.press("alt+c")
    desktop.miss("Close the Pop-up")
    desktop.press("Return")
    wait_for_page(desktop, bank)
    desktop.press("Return")
    finish(desktop, tolar)


def test_another_application_opens_only_after_a_question(desktop, tolar, bank):
    bank.do("set", kb_login_has_popup=1)
    begin_login(desktop, bank)
    desktop.press("Tab", "Tab", "Return")
    desktop.see("demo-key:approve")
    desktop.screenshot(tolar.home / "question.png", "root")
    desktop.use("Cancel")
    desktop.miss("demo-key:approve")
    time.sleep(1)
    assert desktop.opened() == []
    desktop.press("Return")
    desktop.see("demo-key:approve")
    desktop.use("Open")
    assert wait_for(desktop.opened, "the application") == ["demo-key:approve"]
    desktop.miss("demo-key:approve")
    desktop.press("Escape")
    desktop.miss("Open in the Browser")
    desktop.close()


def test_a_login_in_the_browser(desktop, tolar, bank):
    begin_login(desktop, bank)
    desktop.see("Open in the Browser")
    desktop.press("alt+b")
    [page] = wait_for(desktop.opened, "the browser")
    address = bank.answer_login(page)
    desktop.fill("Final address", address + "x")
    desktop.use("Log In")
    desktop.see("does not belong to this login")
    desktop.screenshot(tolar.home / "browser.png")
    desktop.fill("Final address", f" {address} ")
    desktop.use("Log In")
    finish(desktop, tolar)


def test_the_public_certificate_is_saved(desktop, tolar, bank):
    def save(name):
        dialog = desktop.xdotool("getactivewindow")
        desktop.use("Save the Public Certificate")
        time.sleep(1)
        wait_for(lambda: desktop.xdotool("getactivewindow") != dialog, "the file chooser")
        time.sleep(1.5)
        desktop.press("ctrl+a")
        desktop.type(str(tolar.home / name))
        time.sleep(1)
        desktop.press("Return")
        wait_for((tolar.home / name).exists, name)
        wait_for(lambda: desktop.xdotool("getactivewindow") == dialog, "the dialog")
        return (tolar.home / name).read_text()

    ending, renewed = bank.issue("ending", days=20), bank.issue("renewed")
    tolar.run("change", "kb", "--cert", ending)
    tolar.login(bank)
    desktop.see("api@kb.cz")
    desktop.screenshot(tolar.home / "warning.png")
    desktop.use("Replace")
    desktop.see("Fill in only")
    desktop.screenshot(tolar.home / "change.png")
    assert save("old.pem") == tool("openssl", "x509", "-in", ending)
    desktop.fill("Provider’s certificate", str(renewed))
    assert save("new.pem") == tool("openssl", "x509", "-in", renewed)
    desktop.use("Cancel")
    desktop.miss("Fill in only")
    desktop.close()
