"""Chains in any order, and keys on cards."""

import itertools

import pytest

from harness import tool


def make_key(folder, name):
    path = folder / f"{name}.key"
    tool("openssl", "genpkey", "-algorithm", "EC", "-pkeyopt", "ec_paramgen_curve:P-256", "-out", path)
    return path


def certify(key, issuer, *options, days=300):
    """`issuer` is a file with a certificate and its key."""
    request = tool("openssl", "req", "-new", "-key", key, "-subj", f"/CN={key.stem}", *options)
    return tool("openssl", "x509", "-req", "-CA", issuer, "-days", days, "-copy_extensions", "copy",
                input=request)


def test_a_chain_works_in_any_order(tolar, bank):
    authority = ("-addext", "basicConstraints=critical,CA:true")
    root_file = bank.folder / "ca-key.pem"
    middle_key, key = make_key(tolar.home, "middle"), make_key(tolar.home, "holder")
    middle = certify(middle_key, root_file, *authority)
    middle_file = tolar.write("middle.pem", middle + middle_key.read_text())
    holder, root = certify(key, middle_file), (bank.folder / "ca.pem").read_text()
    stranger = certify(make_key(tolar.home, "stranger"), root_file)
    expired = [certify(key, middle_file, days=-1), certify(middle_key, root_file, *authority, days=-1)]

    def check(path):
        tolar.run("change", "ppf", "--cert", path)
        tolar.run("sync")
        assert {request["peer"] for request in bank.requests()} == {"CN=holder"}

    tolar.connect(bank, "ppf")
    for chain in [*itertools.permutations([holder, middle, root]), [holder, stranger, middle],
                  [holder, holder, root, middle, root], [*expired, middle, holder]]:
        path = tolar.write("chain.pem", "".join(chain) + key.read_text())
        check(path)
    assert tolar.run("certificate", "--cert", path).stdout == holder

    archive = tolar.home / "chain.p12"
    tool("openssl", "pkcs12", "-export", "-in", tolar.write("chain.pem", holder + root + stranger + middle),
         "-inkey", key, "-out", archive, "-passout", "pass:")
    check(archive)


@pytest.fixture
def card(ppf):
    """Writes a key or a certificate to a new card."""
    ppf.env["SOFTHSM2_CONF"] = str(ppf.write("softhsm.conf", f"directories.tokendir = {ppf.home}"))
    tool("softhsm2-util", "--init-token", "--free", "--label", "card", "--pin", "1234", "--so-pin", "5678",
         env=ppf.env)
    ppf.write("signing.secret", "1234")
    return lambda what, path, label, number: tool(
        "p11tool", "--login", "--set-pin", "1234", "--write", f"--load-{what}", path, "--label", label,
        "--id", number, "pkcs11:token=card", env=ppf.env)


def send_with(ppf, address, **expected):
    ppf.run("change", "ppf", "--signing-cert", f"pkcs11:token=card{address}")
    return ppf.run("send", ppf.pay()["id"], *ppf.signing, **expected)


def test_a_key_is_found_by_its_certificates_id(ppf, bank, card):
    holder = bank.issue("Card Holder")
    card("privkey", bank.issue("Somebody Else"), "signer", "07")
    card("privkey", holder, "key 2", "0001")
    card("certificate", holder, "signer", "0001")
    addresses = [";object=signer", ";id=%00%01;object=signer;type=cert", ";id=%00%01",
                 ";id=%00%01;object=key%202;type=private"]
    for address in addresses:
        send_with(ppf, address)
    assert len(bank.do("orders")) == len(addresses)
    ppf.write("signing.secret", "4321")
    send_with(ppf, ";object=signer", code=2, says="PIN is wrong")


def test_a_key_with_another_id_is_found_by_its_label_and_must_fit(ppf, bank, card):
    holder, other = bank.issue("Card Holder"), bank.issue("Somebody Else")
    card("certificate", holder, "signer", "01")
    send_with(ppf, ";object=signer", code=2, says="no key with its ID or its label")
    card("privkey", holder, "signer", "02")
    send_with(ppf, ";id=%01;object=signer")
    card("certificate", other, "other", "02")
    send_with(ppf, ";object=other", code=1, says="does not belong")
    assert len(bank.do("orders")) == 1
