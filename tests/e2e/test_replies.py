"""The banks' published replies, served over TLS to the real client."""

import datetime
import json
import re

from harness import SAMPLES, Server, day, needs_samples, total

pytestmark = needs_samples


def read(name):
    """A sample as one page, with its numbers as they were written."""
    text = (SAMPLES / name).read_text()
    text = re.sub(r'"pageCount"\s*:\s*\d+', '"pageCount": 1', text)
    text = re.sub(r'"totalCount"\s*:\s*\d+', '"totalCount": 1', text)
    return re.sub(r'"nextPage"\s*:\s*\d+', '"nextPage": 0', text)


def read_recent(name):
    """The same, with its days moved so that the newest is last week."""
    pattern = r"20[012]\d-\d\d-\d\d"
    parse = datetime.date.fromisoformat
    shift = parse(day(-7)) - parse(max(re.findall(pattern, read(name))))
    return re.sub(pattern, lambda found: (parse(found[0]) + shift).isoformat(), read(name))


def replay_kb(tolar, bank, folder, standing_orders, balance):
    accounts = json.loads(read(f"{folder}/accounts.json"))["accounts"]

    def answer(request):
        currency = request.query.get("currency")
        if request.place.endswith("/token"):
            return 200, {"access_token": "a", "refresh_token": "r", "expires_in": 3600}
        if request.place.endswith("/accounts"):
            return 200, read(f"{folder}/accounts.json").encode()
        if request.place.endswith("/balance"):
            return 200, read(balance).replace("USD", currency).encode()
        if request.place.endswith("/standingorders"):
            return 200, read(standing_orders).encode()
        if "/standingorders/" in request.place:
            listed = request.place.rsplit("/", 1)[1]
            return 200, read("kb/standing-order.json").replace("33838828", listed).encode()
        if len(accounts) > 1 and accounts[0]["id"] in request.place:
            return 200, {"transactions": []}
        return 200, read_recent(f"{folder}/transactions.json").encode()

    with Server(bank, answer) as server:
        tolar.connect(bank, "kb", api_url=server.origin)
        tolar.login(bank)
        tolar.run("sync")
    return tolar.json("accounts"), tolar.json("transactions")


def test_kb(tolar, bank):
    accounts, rows = replay_kb(tolar, bank, "kb", "kb/standing-orders.json", "kb/balance.json")
    ibans = [account["iban"] for account in accounts]
    assert sorted(map(ibans.count, set(ibans))) == [1, 3]
    assert accounts[0]["available"] == "6157.08"
    assert len(rows) == 7
    assert {currency: str(total(row for row in rows if row["currency"] == currency))
            for currency in ("CZK", "EUR", "USD")} == {
        "CZK": "-339.24", "EUR": "37.06", "USD": "-1.24"}

    sepa = next(row for row in rows if row["amount"] == "-88.01")
    assert (sepa["vs"], sepa["ks"], sepa["ss"]) == ("999999999", "3333", "111111")
    assert (sepa["original_amount"], sepa["exchange_rate"]) == ("-3.33", "26.4292")
    orders = tolar.json("standing-orders")
    assert [(order["amount"], order["valid_until"]) for order in orders] == [
        ("999.00", "2022-11-30"), ("1.69", "2022-11-30")]


def test_the_open_banking_standard(tolar, bank):
    accounts, rows = replay_kb(tolar, bank, "cobs", "cobs/standingorders.json",
                               "cobs/balances.json")
    assert (len(rows), str(total(rows))) == (7, "1858179.59")
    assert "-4520.15" in (accounts[0]["available"], accounts[0]["booked"])


def test_ppf(tolar, bank):
    replies = {"accounts": "accounts", "balance": "balance", "ipo": "instant-accepted",
               "dpo": "domestic-accepted"}
    bodies = []

    def answer(request):
        name = request.place.rsplit("/", 1)[1]
        if name == "intradayTransactions":
            return 200, {"page": []}
        if name == "transactions":
            return 200, read_recent("ppf/transactions.json").encode()
        bodies.append(request.body)
        text = read(f"ppf/{replies[name]}.json")
        return 400 if "validationErrors" in text else 200, text.encode()

    def pay(kind, code=0):
        order = tolar.json("pay", "--from", "9959040004/6000", "--to", "19-123457/0800",
                           "--amount", "2", "--kind", kind, "--vs", "1", "--ks", "2", "--ss", "3",
                           "--message", "m")
        return tolar.json("send", order["id"], "--yes", "--password-file",
                          tolar.write("pin", "demo"), code=code)[0]

    with Server(bank, answer) as server:
        tolar.connect(bank, "ppf", api_url=server.origin)
        tolar.run("sync")
        assert [account["booked"] for account in tolar.json("accounts")] == ["137696.50"]
        [row] = tolar.json("transactions")
        assert (row["amount"], row["vs"], row["ks"], row["ss"]) == ("-1.00", None, None, None)

        order = pay("domestic")
        assert (order["state"], order["bank_id"]) == ("accepted", "301.33.1750918.1")
        example = json.loads(read("ppf/domestic-order.json"))
        assert set(json.loads(bodies[-1])) == set(example) - {"clientReference"}
        assert pay("instant")["state"] == "done"
        replies["dpo"] = "wrong-value-date"
        assert pay("domestic", code=1)["state"] == "rejected"
        replies["dpo"] = "duplicate-reference"
        assert pay("domestic")["state"] == "accepted"
