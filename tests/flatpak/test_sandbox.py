"""The installed bundle. build-aux/flatpak runs this."""

import json
import os
import pathlib
import tempfile

import pytest

from desktop import Desktop
from harness import Bank, Tolar, tool

APP = "io.github.tolar_app.Tolar"
# Root's right to real-time threads would get past the limit that web-module.c sets.
RUN = ["setpriv", "--bounding-set=-sys_nice"] * (os.geteuid() == 0) + ["flatpak", "run", "--user"]


@pytest.fixture
def desktop():
    # Under pytest's own folder, the paths of Flatpak's sockets would be too long.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        tolar = Tolar(pathlib.Path(home))
        tolar.env.update(FLATPAK_USER_DIR=os.environ["FLATPAK_USER_DIR"], XDG_CURRENT_DESKTOP="GNOME")
        with Desktop(tolar) as running:
            yield running


def test_the_demo_logs_in_and_pays(desktop):
    desktop.open(command=[*RUN, APP, "--demo"])
    desktop.log_in()
    desktop.see("Spořicí účet")
    desktop.press("ctrl+n")
    desktop.see("Payee’s account")
    desktop.type("19-123457/0800\t\t10")
    desktop.press("Return")
    desktop.fill("Signing password", "demo")
    desktop.use("Sign and Send")
    desktop.see("The bank has taken 1 order.")
    desktop.press("Escape", "ctrl+q")
    assert desktop.app.wait(30) == 0


def test_a_secret_goes_through_the_portal_and_outlives_the_process(desktop):
    def cli(*arguments):
        return tool(*RUN, "--command=tolar-cli", APP, *arguments, env=desktop.env)

    own = desktop.tolar.home / ".var/app" / APP
    with Bank(own / "cache/bank") as bank:
        fio = bank.info["fio"]
        (bank.folder / "token").write_text(fio["token"])
        cli("connect", "fio", "fio", "--token-file", bank.folder / "token", "--api-url", fio["api-url"],
            "--ca-file", fio["ca-file"])
        cli("sync")
    assert len(json.loads(cli("accounts", "--json"))) == 1
    assert fio["token"].encode() not in (own / "data/keyrings/default.keyring").read_bytes()
    with pytest.raises(AssertionError, match="No such file"):
        cli("import", desktop.tolar.write("outside.csv", "Datum;Částka\n"))
