import json

import pytest

from desktop import Desktop
from firm import Firm
from harness import PLAIN, Bank, Tolar


@pytest.fixture
def bank(tmp_path):
    with Bank(tmp_path / "bank") as running:
        yield running


@pytest.fixture
def tolar(tmp_path):
    return Tolar(tmp_path / "home")


@pytest.fixture
def kb(tolar, bank):
    """Logged in to KB, with two years of history."""
    tolar.connect(bank, "kb")
    tolar.login(bank)
    bank.requests()
    return tolar


@pytest.fixture
def ppf(tolar, bank):
    """Synced with PPF. `pay` makes a draft, and `send` signs and sends."""
    tolar.connect(bank, "ppf")
    tolar.run("sync")
    bank.requests()
    tolar.payer = tolar.account("Provozní účet")
    password = tolar.write("signing.secret", bank.info["signing-password"])
    tolar.signing = ("--yes", "--password-file", password)

    def pay(to="19-123457/0800", amount="100", code=0, says="", **fields):
        result = tolar.run("pay", "--from", tolar.payer, "--to", to, "--amount", amount,
                           *tolar.options(fields), "--json", code=code, says=says)
        return json.loads(result.stdout) if code == 0 else None

    tolar.pay = pay
    tolar.send = lambda *orders, **expected: tolar.json(
        "send", *(order["id"] for order in orders), *tolar.signing, **expected)
    return tolar


@pytest.fixture
def desktop(tolar, bank):
    tolar.build = PLAIN
    with Desktop(tolar) as running:
        running.configure(bank)
        yield running


@pytest.fixture
def small_bank(tmp_path):
    with Bank(tmp_path / "bank", "--transactions", "60") as running:
        yield running


@pytest.fixture
def at_ppf(tmp_path, small_bank):
    return Firm(tmp_path / "home", small_bank, "ppf")


@pytest.fixture
def at_fio(tmp_path, small_bank):
    return Firm(tmp_path / "home", small_bank, "fio")
