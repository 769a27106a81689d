"""The programs under test, and servers for them to talk to."""

import datetime
import http.client
import http.server
import json
import os
import pathlib
import sqlite3
import ssl
import subprocess
import threading
import urllib.parse
import zoneinfo
from decimal import Decimal

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
SANITIZED = ROOT / "_build/test"
# For what runs hundreds of times.
PLAIN = ROOT / "_build/plain"
SAMPLES = ROOT.parent / "shared/samples"
needs_samples = pytest.mark.skipif(not SAMPLES.is_dir(), reason="the samples are absent")

EXCUSE_LIBSECRET = {"LD_PRELOAD": str(SANITIZED / "tests/libsecret-leak.so"),
                    "ASAN_OPTIONS": "verify_asan_link_order=0"}
SECRETS = {"password", "client-secret", "token"}
KB_CZK, KB_EUR, KB_USD, KB_SAVINGS, PPF_CZK, PPF_EUR, FIO = range(7)
PAYEE = "19-123457/0800"
DAY = 86400


def day(offset=0):
    today = datetime.datetime.now(zoneinfo.ZoneInfo("Europe/Prague")).date()
    return (today + datetime.timedelta(days=offset)).isoformat()


def total(rows):
    return sum(Decimal(row["amount"]) for row in rows)


def tool(*arguments, **options):
    """Runs a program that we did not write, and returns its output."""
    result = subprocess.run(list(map(str, arguments)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def program(name, build=PLAIN):
    folder = {"tolar": "ui", "tolar-cli": "cli", "tolar-demo-bank": "demo"}[name]
    return str(build / "src" / folder / name)


def base_environment(home):
    """Keeps a program away from the user's own data, keyring and session."""
    kept = {name: os.environ[name] for name in ("PATH", "LOCPATH") if name in os.environ}
    return kept | {
        "HOME": str(home),
        "LANG": "C.UTF-8",
        "G_DEBUG": "fatal-criticals",
        "G_SLICE": "always-malloc",
        "GIO_USE_VFS": "local",
        "GSETTINGS_BACKEND": "memory",
        "LSAN_OPTIONS": f"suppressions={ROOT}/tests/leaks.supp:print_suppressions=0",
        "UBSAN_OPTIONS": "halt_on_error=1",
        "SECRET_BACKEND": "file",
        "SECRET_FILE_TEST_PATH": f"{home}/keyring",
        "SECRET_FILE_TEST_PASSWORD": "test",
    }


def sanitize(env):
    """Naming a stack's functions takes most of a short run, so reports give addresses for addr2line.
    Only the leak that LOCPATH causes must be excused by a name."""
    env = EXCUSE_LIBSECRET | env
    if any("cs_CZ" in value for value in env.values()):
        return env
    env.pop("LOCPATH", None)
    return env | {"ASAN_OPTIONS": env["ASAN_OPTIONS"] + ":symbolize=0"}


class Bank:
    """tolar-demo-bank."""

    def __init__(self, folder, *options, build=PLAIN):
        self.folder = folder
        self.process = subprocess.Popen(
            [program("tolar-demo-bank", build), str(folder), *options], text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=base_environment(folder))
        self.info = json.loads(self.process.stdout.readline())
        self.do("set", fio_pause=0)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate(timeout=20)
        assert self.process.returncode == 0

    def do(self, verb, **members):
        print(json.dumps({"do": verb, **members}), file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline())
        assert not isinstance(answer, dict), answer
        return answer

    def fault(self, on, body=None, **members):
        text = body if body is None or isinstance(body, str) else json.dumps(body)
        self.do("fault", on=on, body=text, **members)

    def requests(self, part=""):
        return [request for request in self.do("requests") if part in request["line"]]

    def answer_login(self, address, answer="allow"):
        """Does what a browser does, and returns the address that it ends on."""
        url = urllib.parse.urlsplit(address)
        context = ssl.create_default_context(cafile=self.folder / "ca.pem")
        connection = http.client.HTTPSConnection(url.netloc, context=context)
        connection.request("POST", f"{url.path}?{url.query}", f"answer={answer}")
        location = connection.getresponse().getheader("Location")
        connection.close()
        return location

    def issue(self, name, days=300):
        """A PEM file with a new key, and a certificate from the bank's authority."""
        path = self.folder / f"{name}.pem"
        request = tool("openssl", "req", "-new", "-newkey", "ec", "-pkeyopt",
                       "ec_paramgen_curve:P-256", "-nodes", "-keyout", path, "-subj", f"/CN={name}")
        certificate = tool("openssl", "x509", "-req", "-CA", self.folder / "ca-key.pem",
                           "-days", days, input=request)
        path.write_text(certificate + path.read_text())
        return path


class Tolar:
    """tolar-cli with a data folder and a keyring of its own."""

    def __init__(self, home):
        self.home = home
        self.data = home / "data"
        self.env = base_environment(home)
        self.build = SANITIZED
        self.launcher = []
        home.mkdir(exist_ok=True)

    def start(self, *arguments, env=None):
        env = self.env | (env or {})
        return subprocess.Popen(
            list(map(str, [*self.launcher, program("tolar-cli", self.build), "--data-dir", self.data,
                           *arguments])),
            env=sanitize(env) if self.build == SANITIZED else env, text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def finish(self, process, code=0, says="", typed=""):
        out, err = process.communicate(typed, timeout=120)
        assert "ERROR: AddressSanitizer" not in err and "runtime error" not in err, err
        assert "LeakSanitizer" not in err, err
        assert code is None or process.returncode == code, err
        assert says in err, err
        return subprocess.CompletedProcess(process.args, process.returncode, out, err)

    def run(self, *arguments, env=None, **expected):
        return self.finish(self.start(*arguments, env=env), **expected)

    def json(self, *arguments, **expected):
        return json.loads(self.run(*arguments, "--json", **expected).stdout)

    def write(self, name, contents, encoding="utf-8"):
        path = self.home / name
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode(encoding))
        return path

    def options(self, values):
        for key, value in values.items():
            if value is not None and key in SECRETS:
                yield from (f"--{key}-file", self.write(f"{key}.secret", value + "\n"))
            elif value is not None:
                yield from (f"--{key}", value)

    def connect(self, bank, kind, name=None, code=0, says="", **changes):
        values = bank.info[kind] | {key.replace("_", "-"): value for key, value in changes.items()}
        return self.run("connect", kind, name or kind, *self.options(values), code=code, says=says)

    def login(self, bank, name="kb", answer="allow", edit=str, **expected):
        process = self.start("login", name)
        address = process.stdout.readline().strip()
        assert address, process.stderr.read()
        return self.finish(process, typed=edit(bank.answer_login(address, answer)), **expected)

    def account(self, name, currency="CZK"):
        found = next(account for account in self.json("accounts")
                     if (account["name"], account["currency"]) == (name, currency))
        return f"{found['iban']}:{currency}"

    def sql(self, script):
        with sqlite3.connect(self.data / "tolar.db") as database:
            rows = database.execute(script).fetchall()
        database.close()
        return rows


class Server(http.server.ThreadingHTTPServer):
    """HTTPS with a bank's certificates. `answer` turns a request into a status and a body."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def serve(self):
            url = urllib.parse.urlsplit(self.path)
            self.place, self.query = url.path, dict(urllib.parse.parse_qsl(url.query))
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            reply = self.server.answer(self)
            if reply is not None:
                body = reply[1] if isinstance(reply[1], bytes) else json.dumps(reply[1]).encode()
                self.send_response(reply[0])
                self.send_header("Content-Length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)

        do_GET = do_POST = serve

        def log_message(self, *_):
            pass

    def __init__(self, bank, answer, wants_certificate=True):
        super().__init__(("127.0.0.1", 0), self.Handler)
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=bank.folder / "ca.pem")
        context.load_cert_chain(bank.folder / "server.pem")
        context.verify_mode = ssl.CERT_REQUIRED if wants_certificate else ssl.CERT_NONE
        self.socket = context.wrap_socket(self.socket, server_side=True)
        self.answer = answer
        self.origin = f"https://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def handle_error(self, *_):
        pass
