"""Certificates, ours and the server's."""

import contextlib
import socket
import subprocess
import time

from harness import Bank, Server, tool

APACHE = """
ServerName 127.0.0.1
Listen 127.0.0.1:{port}
PidFile {folder}/apache.pid
ErrorLog {folder}/apache.log
Mutex file:{folder}
LoadModule mpm_prefork_module /usr/lib/apache2/modules/mod_mpm_prefork.so
LoadModule authz_core_module /usr/lib/apache2/modules/mod_authz_core.so
LoadModule alias_module /usr/lib/apache2/modules/mod_alias.so
LoadModule ssl_module /usr/lib/apache2/modules/mod_ssl.so
CustomLog {folder}/access.log "%{{SSL_PROTOCOL}}x %{{SSL_CLIENT_S_DN_CN}}x %>s"
SSLEngine on
SSLProtocol TLSv1.2
SSLCertificateFile {folder}/server.pem
SSLCACertificateFile {folder}/ca.pem
<Location /PPFminiAPI>
  SSLVerifyClient require
</Location>
AliasMatch ^/PPFminiAPI {folder}/accounts.json
"""


@contextlib.contextmanager
def apache(folder):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (folder / "apache.conf").write_text(APACHE.format(port=port, folder=folder))
    (folder / "accounts.json").write_text('{"accounts": []}')
    with subprocess.Popen(["/usr/sbin/apache2", "-X", "-f", folder / "apache.conf"],
                          start_new_session=True) as process:
        try:
            while not (folder / "apache.pid").exists():
                assert process.poll() is None
                time.sleep(0.05)
            yield f"https://127.0.0.1:{port}"
        finally:
            process.terminate()


def test_apache_gets_the_certificate_by_renegotiation(tolar, bank):
    with apache(bank.folder) as origin:
        tolar.connect(bank, "ppf", api_url=origin)
        # glib-networking leaks when it renegotiates.
        tolar.run("sync", env={"LSAN_OPTIONS": "detect_leaks=0"})
    assert (bank.folder / "access.log").read_text() == "TLSv1.2 Tolar Demo Client 200\n"


def test_two_identities_never_mix(tolar, bank, tmp_path):
    seen = []

    def answer(request):
        seen.append((request.connection.version(), request.headers["hostClientId"],
                     request.connection.getpeercert()["subject"][0][0][1]))
        return 200, {"accounts": []}

    with Server(bank, answer) as server, Bank(tmp_path / "other") as other:
        for name in ("one", "two"):
            tolar.connect(bank, "ppf", name, api_url=server.origin, client_id=name,
                          cert=bank.issue(name))
        tolar.connect(bank, "ppf", "wary", api_url=server.origin, ca_file=other.folder / "ca.pem")
        tolar.run("sync", code=1, says="cannot be trusted")
    assert seen == [("TLSv1.3", "one", "one"), ("TLSv1.3", "two", "two")]


def test_an_unknown_server_gets_nothing_until_its_fingerprint_is_confirmed(tolar, bank):
    tolar.connect(bank, "ppf", ca_file=None)
    tolar.run("sync", code=1, says="not from a trusted authority")
    fingerprint = tolar.run("fingerprint", "ppf").stdout.strip()
    assert bank.requests() == []
    assert fingerprint in tool("openssl", "x509", "-in", bank.folder / "server.pem", "-noout",
                               "-fingerprint", "-sha256")

    tolar.run("change", "ppf", "--fingerprint", fingerprint)
    tolar.run("sync")
    bank.requests()
    tolar.run("change", "ppf", "--fingerprint", "AB" * 32)
    tolar.run("sync", code=1, says="another certificate")
    assert bank.requests() == []


def test_certificate_files_with_passwords(tolar, bank):
    pem = bank.info["ppf"]["cert"]
    for name, options in [("new", []), ("old", ["-legacy"])]:
        archive = tolar.home / f"{name}.p12"
        tool("openssl", "pkcs12", "-export", "-in", pem, "-out", archive, "-passout", "pass:abc",
             *options)
        tolar.connect(bank, "ppf", name, cert=archive, password="abd", code=2, says="password")
        tolar.connect(bank, "ppf", name, cert=archive, password="abc")
        archive.unlink()
    key = tool("openssl", "ec", "-in", pem, "-aes256", "-passout", "pass:abc")
    tolar.connect(bank, "ppf", "pem", password="abc",
                  cert=tolar.write("locked.pem", tool("openssl", "x509", "-in", pem) + key))
    tolar.run("sync")
    assert [connection["state"] for connection in tolar.json("connections")] == ["ok"] * 3


def test_bad_certificates_are_named(tolar, bank, tmp_path):
    tolar.connect(bank, "ppf", cert=bank.issue("old", days=-1), code=2, says="expired")
    tolar.connect(bank, "ppf", cert=bank.folder / "ca.pem", code=2, says="key")
    tolar.connect(bank, "ppf", cert=tolar.write("notes.txt", "hello"), code=2, says="PKCS#12")
    tolar.connect(bank, "ppf", api_url="http://example.org", code=2, says="https")
    assert tolar.json("connections") == []

    with Bank(tmp_path / "other") as other:
        tolar.connect(bank, "ppf", cert=other.info["ppf"]["cert"])
    assert "certificate" in tolar.run("sync", code=None).stderr
    assert tolar.json("accounts") == []


def test_a_renewed_certificate_is_swapped_in(tolar, bank):
    tolar.connect(bank, "ppf", cert=bank.issue("ending", days=20), says="Swap in a renewed one")
    tolar.run("change", "ppf", "--cert", bank.issue("renewed"))
    assert "Swap" not in tolar.run("sync").stderr
    assert {request["peer"] for request in bank.requests()} == {"CN=renewed"}


def test_no_network_is_temporary(tolar, bank):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        tolar.connect(bank, "ppf", api_url=f"https://127.0.0.1:{silent.getsockname()[1]}")
        tolar.run("sync", code=4, says="cannot be reached")
