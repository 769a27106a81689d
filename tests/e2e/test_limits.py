"""Banks and files past every limit are refused soon, in bounded memory, and nothing is lost."""

import io
import itertools
import os
import struct
import time
import zipfile
import zlib

import pytest

from harness import PLAIN, Server

MB = 1024 * 1024
OWN = ("--account", "19-123457/0800:CZK")
ENTRY = {"amount": {"value": 1, "currency": "CZK"}, "creditDebitIndicator": "DBIT", "status": "BOOK",
         "bookingDate": {"date": "2026-01-02"}}


def refuse(tolar, *arguments, **expected):
    """Under the caps. Processor time, unlike the clock, does not depend on what else runs."""
    tolar.build, tolar.launcher = PLAIN, ["prlimit", f"--data={1024 * MB}", "--cpu=10"]
    tolar.run(*arguments, **expected)
    tolar.launcher = []


def stream(request, pieces, pause=0.0, headers=()):
    request.send_response(200)
    for header in headers:
        request.send_header(*header)
    request.end_headers()
    for piece in pieces:
        request.wfile.write(piece)
        time.sleep(pause)


def page(request, is_new=True, **members):
    number = int(request.query.get("page", 0))
    entries = [ENTRY | {"entryReference": f"{number * is_new}-{i}"} for i in range(500)]
    return 200, {"pageNumber": number, "nextPage": number + 1, "transactions": entries} | members


def zeros(megabytes):
    packer = zlib.compressobj(wbits=31)
    return b"".join(packer.compress(bytes(MB)) for _ in range(megabytes)) + packer.flush()


BANKS = {
    "stalls": (lambda request: request.rfile.read() and None, 4, "in time"),
    "drips": (lambda request: stream(request, [b" "] * 600, 0.1), 4, "in time"),
    "never ends": (lambda request: stream(request, [b" " * MB] * 2000), 1, "too large"),
    "packs a bomb": (lambda request: stream(request, [zeros(100)], 0, [("Content-Encoding", "gzip")]),
                     1, "too large"),
    "sends countless values": (lambda _: (200, b'{"transactions":[' + b"{}," * 10**7 + b"{}]}"), 1, "reply"),
    "nests deeply": (lambda _: (200, b'{"a":' * MB + b"1" + b"}" * MB), 1, "reply"),
    "returns to the first page": (lambda request: page(request, pageNumber=0), 1, "do not advance"),
    "repeats a page": (lambda request: page(request, is_new=False), 1, "do not advance"),
    "has no last page": (page, 1, "do not advance"),
}


@pytest.mark.parametrize("name", BANKS)
def test_a_bank_that(tolar, bank, name):
    misbehave, code, says = BANKS[name]
    is_sane = True

    def answer(request):
        if request.place.endswith("/token"):
            return 200, {"access_token": "a", "refresh_token": "r", "expires_in": 3600}
        if request.place.endswith("/accounts"):
            return 200, {"accounts": [{"id": "a", "currency": "CZK",
                                       "identification": {"iban": "CZ6508000000192000145399"}}]}
        if request.place.endswith("/balance"):
            return 200, {"balances": [ENTRY | {"type": {"codeOrProprietary": {"code": "CLAV"}}}]}
        if request.place.endswith("/standingorders"):
            return 200, {"standingOrders": []}
        return (200, {"transactions": [ENTRY | {"status": "PDNG"}]}) if is_sane else misbehave(request)

    with Server(bank, answer) as server:
        tolar.connect(bank, "kb", api_url=server.origin)
        tolar.login(bank)
        before, is_sane = tolar.json("transactions"), False
        refuse(tolar, "sync", code=code, says=says, env={"TOLAR_TIMEOUT": "1"} if code == 4 else None)
    assert tolar.json("transactions") == before != []


def archive(megabytes):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bundle:
        with bundle.open("a.isdoc", "w") as entry:
            entry.writelines(itertools.repeat(b" " * MB, megabytes))
    return packed.getvalue()


def picture(side):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0))
            + chunk(b"IDAT" + zlib.compress(bytes(side * (side // 8 + 1)), 1)) + chunk(b"IEND"))


ENTITIES = "".join(f'<!ENTITY e{i} "{f"&e{i - 1};" * 10}">' for i in range(1, 12))
STATEMENT, PAYMENTS = ["import", *OWN], ["payments", "import"]
FILES = {
    "rows": (STATEMENT, lambda: "Datum;Částka\n" + "2026-01-02;1\n" * 2_000_001, "too large"),
    "line": (STATEMENT, lambda: "Datum;Částka\n2026-01-02;1\n2026-01-02;" + "1" * 50 * MB, "megabyte"),
    "quotation": (STATEMENT, lambda: 'Datum;Částka\n2026-01-02;"' + ("x" * 99 + "\n") * 500_000, "megabyte"),
    "entities": (STATEMENT, lambda: f'<!DOCTYPE a [<!ENTITY e0 "x">{ENTITIES}]><a>&e11;</a>',
                 "document type"),
    "nesting": (STATEMENT, lambda: "<a>" * MB + "</a>" * MB, "XML"),
    "elements": (STATEMENT, lambda: "<a>" + "<b/>" * 10**7 + "</a>", "too large"),
    "attributes": (STATEMENT, lambda: "<a " + "".join(f'a{i}="" ' for i in range(10**6)) + "/>", "too large"),
    "archive": (PAYMENTS, lambda: archive(1100), "too large"),
    "picture": (PAYMENTS, lambda: picture(30000), "million pixels"),
    "orders": (PAYMENTS, lambda: "SPD*1.0*ACC:CZ6508000000192000145399\n" * 850_000, "too large"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_with_too_much(tolar, name):
    command, make, says = FILES[name]
    path = tolar.write("large", make())
    refuse(tolar, *command, path, code=2, says=says)
    path.unlink()
    assert tolar.json("accounts") == []


def test_a_huge_or_endless_file(tolar):
    sparse = tolar.write("large", "")
    os.truncate(sparse, 3000 * MB)
    for command, path in itertools.product((STATEMENT, PAYMENTS), (sparse, "/dev/zero")):
        refuse(tolar, *command, path, code=2, says="larger than 256 MB")
