"""Logging in to KB, and reading from it."""

import re
import stat
import urllib.parse

import pytest

from harness import DAY, KB_CZK, KB_EUR, day, tool


def stored(tolar, name="Běžný účet", currency="CZK"):
    rows = tolar.json("transactions", "--account", tolar.account(name, currency))
    return sorted([row["date"], row["amount"]] for row in rows)


def truth(bank, account=KB_CZK):
    return sorted(bank.do("entries", account=account))


def from_dates(requests):
    return [re.search(r"fromDate=([\d-]+)", request["line"])[1] for request in requests]


def test_login_fetches_two_years_of_each_sub_account(tolar, bank):
    bank.do("set", page_size=100)
    tolar.connect(bank, "kb")
    tolar.run("sync", code=3, says="Log in")
    tolar.login(bank)

    accounts = tolar.json("accounts")
    assert [account["currency"] for account in accounts] == ["CZK", "EUR", "USD", "CZK"]
    assert len({account["iban"] for account in accounts}) == 2
    assert all(account["available"] and account["booked"] for account in accounts)
    assert accounts[0]["credit_line"] == "20000.00"
    assert stored(tolar) == truth(bank) and len(truth(bank)) > 1000
    assert stored(tolar, currency="EUR") == truth(bank, KB_EUR)
    assert from_dates(bank.requests("/transactions"))[0] == day(-730)


def test_routine_sync_stays_within_90_days_and_doubles_nothing(kb, bank):
    kb.sql("UPDATE coverage SET last_day = last_day - 200")
    bank.do("advance", seconds=400)
    kb.run("sync", says="is not fetched")
    assert min(from_dates(bank.requests("/transactions"))) >= day(-90)
    assert stored(kb) == truth(bank)


def test_running_out_of_time_keeps_what_came_and_a_login_fills_the_gap(tolar, bank):
    bank.do("set", page_size=200)
    tolar.connect(bank, "kb")
    bank.fault("/transactions", skip=3, status=400,
               body={"errors": [{"error": "NARR", "message": "ACCESS_TOKEN_EXPIRED"}]})
    tolar.login(bank, code=3, says="five minutes")
    assert 600 < len(stored(tolar)) < len(truth(bank))
    assert "Log in again" in tolar.run("transactions", "--from", day(-700)).stderr
    assert tolar.run("transactions", "--from", day(-30)).stderr == ""

    bank.do("advance", seconds=400)
    tolar.run("sync", "--older", code=3)
    bank.requests()
    tolar.login(bank)
    assert stored(tolar) == truth(bank)
    assert f"toDate={day(-90)}" not in bank.requests("/transactions")[0]["line"]
    assert tolar.run("transactions").stderr == ""


def test_new_account_ids_after_a_login_are_the_same_accounts(kb, bank):
    before = kb.json("accounts")
    bank.do("advance", seconds=5)
    kb.login(bank)
    assert [account["id"] for account in kb.json("accounts")] == [a["id"] for a in before]
    assert stored(kb) == truth(bank)


def test_tokens_refresh_and_none_is_lost_to_two_processes(kb, bank):
    for _ in range(2):
        bank.do("advance", seconds=3601)
        for process in [kb.start("sync") for _ in range(3)]:
            kb.finish(process)
        assert [request["status"] for request in bank.requests("/token")] == [200]


def test_a_refresh_without_a_new_refresh_token_keeps_the_old(kb, bank):
    bank.fault("/my/accounts", status=401)
    bank.fault("/token", status=200, body={"access_token": "short-lived", "expires_in": 3600})
    kb.run("sync", code=1, says="does not accept")
    kb.run("sync")


def test_withdrawn_consent_asks_for_a_login_and_keeps_the_data(kb, bank):
    bank.do("withdraw")
    kb.run("sync", code=3, says="consent has expired")
    assert kb.json("connections")[0]["state"] == "login-needed"
    assert stored(kb) == truth(bank)
    kb.login(bank)
    assert kb.json("connections")[0]["state"] == "ok"


def test_warns_two_weeks_before_the_consent_ends(kb):
    assert kb.json("connections")[0]["consent_ends"] in (day(179), day(180), day(181))
    kb.sql(f"UPDATE connections SET logged_in_at = logged_in_at - {165 * DAY}")
    assert "consent" not in kb.run("sync").stderr
    kb.sql(f"UPDATE connections SET logged_in_at = logged_in_at - {2 * DAY}")
    kb.run("sync", says="Log in again to renew")


def test_refused_and_forged_logins_store_nothing(tolar, bank):
    tolar.connect(bank, "kb")
    tolar.login(bank, answer="refuse", code=1, says="refused")
    tolar.login(bank, edit=lambda address: address + "x", code=2, says="state")
    tolar.login(bank, edit=lambda address: address.replace("/tolar", "/tolar.evil"), code=2)
    assert bank.requests("/token") == []
    assert tolar.json("connections")[0]["state"] == "login-needed"


def test_pending_item_keeps_its_id_and_note_when_booked(kb, bank):
    pending = bank.do("book", account=KB_CZK, minor=-45000, pending=True, name="Zkušební bistro")
    gone = bank.do("book", account=KB_CZK, minor=-1100, pending=True, name="Zkušební hotel")
    kb.run("sync")
    [before] = kb.json("transactions", "--search", "zkusebni BISTRO", "--status", "pending")
    kb.run("annotate", before["id"], "--note", "Oběd s klientem")

    bank.do("unbook", id=pending)
    bank.do("unbook", id=gone)
    bank.do("book", account=KB_CZK, minor=-45000, name="Zkušební bistro")
    kb.run("sync")
    [after] = kb.json("transactions", "--search", "zkušební")
    assert (after["id"], after["status"]) == (before["id"], "booked")
    assert kb.json("transactions", "--search", "obed klient") == [after]


def test_a_missed_transaction_shows_as_a_difference(kb, bank):
    assert kb.json("accounts")[0]["difference"] is None
    bank.do("book", account=KB_CZK, minor=-12345, days_ago=40)
    kb.run("sync", says="differs")
    assert kb.json("accounts")[0]["difference"] == "-123.45"


def test_reads_are_retried_briefly(kb, bank):
    bank.fault("/my/accounts", status=503)
    bank.fault("/balance", drop="at-once")
    kb.run("sync")
    ids = [dict(request["headers"])["x-request-id"] for request in bank.requests()]
    assert len(set(ids)) == len(ids)


def test_a_long_retry_after_ends_the_sync_and_is_honoured(kb, bank):
    bank.fault("/balance", status=429, retry_after="600")
    kb.run("sync", code=4, says="later")
    assert bank.requests()[-1]["line"].count("/balance") == 1
    kb.run("sync", code=4, says="later")
    assert bank.requests() == []
    assert kb.json("connections")[0]["state"] == "later"


def test_one_refused_account_does_not_stop_the_others(kb, bank):
    bank.do("book", account=KB_EUR, minor=777, name="Po odmítnutí")
    bank.fault("currency=CZK", times=99, status=400, body={"errors": [{"code": "AC12"}]})
    result = kb.run("sync", code=1, says="type of account")
    request_id = dict(bank.requests("currency=CZK")[0]["headers"])["x-request-id"]
    assert request_id in result.stderr
    assert len(kb.json("transactions", "--search", "odmitnuti")) == 1


def test_a_malformed_reply_is_a_failure_and_loses_nothing(kb, bank):
    bank.do("book", account=KB_CZK, minor=-100, pending=True, name="Čeká")
    kb.run("sync")
    for body in ["", "<html>Maintenance</html>", "{}", "[" * 100000, '{"transactions": 3}',
                 '{"transactions": [{"amount": {"value": "x", "currency": "CZK"}}]}']:
        bank.fault("/transactions", status=200, body=body)
        kb.run("sync", code=1)
    assert stored(kb) == truth(bank)


def test_standing_orders_are_kept_until_the_bank_drops_them(kb, bank):
    assert [order["interval"] for order in kb.json("standing-orders")] == [
        "monthly", "monthly", "half-yearly"]
    detail = kb.json("standing-orders", "880103")
    assert (detail["amount"], detail["vs"], len(detail["breaks"])) == ("900.00", "311", 1)
    assert day() <= detail["next_date"] <= day(31) < detail["valid_until"]

    bank.do("set", standing_orders=1)
    kb.run("sync")
    assert [order["id"] for order in kb.json("standing-orders")] == ["880101"]


def test_disconnect_revokes_and_keeps_the_history(kb, bank):
    count = len(kb.json("transactions"))
    bank.fault("/revoke", status=503)
    kb.run("disconnect", "kb", code=4, says="could not be revoked")
    size = (kb.home / "keyring").stat().st_size
    kb.run("disconnect", "kb")
    assert 204 in [request["status"] for request in bank.requests("/revoke")]
    assert (kb.home / "keyring").stat().st_size < min(size, 100)
    assert kb.json("connections") == [] and len(kb.json("transactions")) == count

    kb.connect(bank, "kb")
    kb.login(bank)
    assert len(kb.json("transactions")) == count
    kb.run("disconnect", "kb", "--delete-history", code=2, says="--yes")
    kb.run("disconnect", "kb", "--delete-history", "--yes")
    assert kb.json("transactions") == []


def test_no_secret_reaches_the_data_folder_or_a_log(tolar, bank):
    tolar.env["G_MESSAGES_DEBUG"] = "tolar"
    archive = tolar.home / "client.p12"
    tool("openssl", "pkcs12", "-export", "-in", bank.info["kb"]["cert"], "-out", archive,
         "-passout", "pass:tajné heslo")
    texts = tolar.connect(bank, "kb", cert=archive, password="tajné heslo").stderr
    tolar.env.pop("G_MESSAGES_DEBUG")
    texts += tolar.login(bank).stderr
    requests = bank.requests()
    token = dict(requests[-1]["headers"])["Authorization"].split()[1]
    bank.fault("/my/accounts", status=400, body={"errors": [{"error": "NARR", "message": token}]})
    result = tolar.run("sync", code=1, env={"G_MESSAGES_DEBUG": "all"})

    code = urllib.parse.parse_qs(next(r["body"] for r in requests if "/token" in r["line"]))["code"]
    files = [path for path in tolar.data.rglob("*") if path.is_file()]
    everything = (texts + result.stdout + result.stderr).encode()
    everything += b"".join(path.read_bytes() for path in files)
    for secret in (token, code[0], "tajné heslo", bank.info["kb"]["client-secret"], "PRIVATE KEY"):
        assert secret.encode() not in everything
    assert {stat.S_IMODE(path.stat().st_mode) for path in files} == {0o600}


def test_reading_needs_no_keyring_and_a_sync_says_that_it_does(kb):
    missing = {"SECRET_BACKEND": "service", "DBUS_SESSION_BUS_ADDRESS": "unix:path=/nonexistent"}
    assert len(kb.json("accounts", env=missing)) == 4
    kb.run("sync", env=missing, code=1, says="keyring")
    kb.run("sync")


@pytest.mark.parametrize("environment, path", [("cz", "/serverapi/"), ("cz-sandbox", "/sandbox/")])
def test_each_environment_has_its_paths_and_each_connection_its_certificate(
        tolar, bank, environment, path):
    tolar.connect(bank, "kb", environment=environment, cert=bank.issue("Provider"))
    tolar.connect(bank, "ppf")
    tolar.login(bank)
    bank.requests()
    tolar.run("sync")
    assert {(path in request["line"], request["peer"]) for request in bank.requests()} == {
        (True, "CN=Provider"), (False, "CN=Tolar Demo Client")}
