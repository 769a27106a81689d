"""Killed processes, a full disk and many processes at once."""

import random
import shutil
import signal
import subprocess
import time

import pytest

from harness import KB_CZK, PLAIN, ROOT, Tolar, day
from released import put_large_release

OWN = ("--account", "19-123457/0800:CZK")
ROUNDS = 70
RELEASED_VERSIONS = [1]


def make_statement(tolar, count, name="a.csv", first=0):
    return tolar.write(name, "Datum;Částka;Zpráva\n" + "".join(
        f"{day(-(i % 300))};-{i + 1},00;Nákup {i}\n" for i in range(first, first + count)))


def check_whole(tolar):
    """Returns the count and the sum of the transactions."""
    assert tolar.sql("PRAGMA integrity_check") == [("ok",)]
    assert tolar.sql("PRAGMA foreign_key_check") == []
    if tolar.sql("PRAGMA user_version") == [(0,)]:
        assert tolar.sql("SELECT name FROM sqlite_schema") == []
        return 0, 0
    tolar.sql("INSERT INTO search (search, rank) VALUES ('integrity-check', 1)")
    [figures] = tolar.sql("SELECT count(*), total(amount) FROM transactions WHERE status != 2")
    assert tolar.sql("SELECT total(amount) FROM day_totals") == [figures[1:]]
    return figures


def kill_again_and_again(tolar, reset, arguments, seed, rounds=ROUNDS):
    """Yields what each kill left, once the next run has been seen to finish the job."""
    dice = random.Random(seed)
    tolar.build = PLAIN

    def run_to_the_end():
        began = time.monotonic()
        tolar.run(*arguments)
        return time.monotonic() - began

    reset()
    usual_time = run_to_the_end()
    expected = check_whole(tolar)
    for _ in range(rounds):
        killed = False
        while not killed:
            reset()
            process = tolar.start(*arguments)
            time.sleep(dice.uniform(0.1, 1) * usual_time)
            process.kill()
            process.communicate()
            killed = process.returncode == -signal.SIGKILL and (tolar.data / "tolar.db").exists()
            if process.returncode == 0:
                reset()
                usual_time = run_to_the_end()
        left = check_whole(tolar)
        run_to_the_end()
        assert check_whole(tolar) == expected
        yield left


def remember(tolar):
    """Returns a function that puts the data folder back as it is now."""
    copy = shutil.copytree(tolar.data, tolar.home / "copy")

    def reset():
        shutil.rmtree(tolar.data)
        shutil.copytree(copy, tolar.data)
    return reset


def test_killed_in_a_sync(kb, bank):
    bank.do("set", page_size=100, unlock_seconds=9000)
    kb.run("change", "kb", "--cert", bank.issue("quick"))
    kb.login(bank)
    truth = sorted(kb.sql("SELECT account_id, date, amount FROM transactions"))
    kb.sql("UPDATE connections SET unlocked_until = unlocked_until + 9000")
    for table in ("coverage", "readings", "sources", "transactions"):
        kb.sql(f"DELETE FROM {table}")
    counts = {count for count, _ in kill_again_and_again(kb, remember(kb), ["sync", "--older"], 1)}
    assert len(counts) > 2
    assert sorted(kb.sql("SELECT account_id, date, amount FROM transactions")) == truth
    assert len(truth) > len(bank.do("entries", account=KB_CZK)) > 1000


def test_killed_in_an_import(tolar):
    tolar.run("import", make_statement(tolar, 500), *OWN)
    arguments = ["import", make_statement(tolar, 3000), *OWN]
    assert {count for count, _ in kill_again_and_again(tolar, remember(tolar), arguments, 2)} <= {500, 3000}
    assert check_whole(tolar) == (3000, -100 * sum(range(3001)))


def test_killed_in_a_first_start(tolar):
    categories = tolar.json("categories")
    for _ in kill_again_and_again(tolar, lambda: shutil.rmtree(tolar.data, True), ["accounts"], 3):
        assert tolar.json("categories") == categories


def test_killed_in_a_migration(tolar):
    def reset():
        shutil.rmtree(tolar.data, True)
        tolar.data.mkdir()
        shutil.copy(ROOT / "tests/releases/1/tolar.db", tolar.data)

    reset()
    before = check_whole(tolar)
    orders = tolar.json("payments")
    for left in kill_again_and_again(tolar, reset, ["accounts"], 4):
        assert left == before and tolar.json("payments") == orders


def test_killed_in_a_long_migration(tolar):
    put_large_release(tolar, 50000)
    tolar.build, reset, before = PLAIN, remember(tolar), check_whole(tolar)
    told = tolar.run("accounts").stderr
    assert all(f"{percent}% Upgrading" in told for percent in (0, 30, 70))
    assert "Upgrading" not in tolar.run("accounts").stderr

    def look():
        return [tolar.json(*words.split()) for words in ("transactions --limit 16", "report", "rules")]

    whole = look()
    for left in kill_again_and_again(tolar, reset, ["accounts"], 5, rounds=6):
        assert left == before and look() == whole
        assert [path.name for path in tolar.data.glob("*version*")] == ["tolar.db.version-1"]


def test_two_processes_migrate_once(tolar):
    put_large_release(tolar, 50000)
    tolar.build = PLAIN
    for process in [tolar.start("accounts") for _ in range(2)]:
        tolar.finish(process)
    shutil.move(tolar.data / "tolar.db.version-1", tolar.data / "tolar.db")
    assert tolar.sql("PRAGMA user_version") == [(1,)]


@pytest.fixture
def small_disk(tolar):
    """Puts the data folder on a disk of 6 MB. Gives a function that runs a shell command there."""
    tolar.data.mkdir()
    script = 'mount -t tmpfs -o size=6m tmpfs "$0" && echo mounted && cat'
    with subprocess.Popen(["unshare", "--map-root-user", "--mount", "sh", "-c", script, tolar.data],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        if not holder.stdout.readline():
            pytest.skip("this system allows no user namespaces")
        tolar.launcher = ["nsenter", f"--target={holder.pid}", "--user", "--mount", "--preserve-credentials"]
        yield lambda command: subprocess.run([*tolar.launcher, f"--wd=/proc/{holder.pid}/root{tolar.data}",
                                              "sh", "-c", command], capture_output=True)


def test_a_full_disk(small_disk, ppf, bank):
    order, before = ppf.pay(), ppf.json("transactions")
    statement = make_statement(ppf, 3000)
    bank.do("book", account=4, minor=-777, days_ago=1, name="Po zaplnění")
    for spare in (0, 40, 400):
        small_disk(f"cat /dev/zero > filler; truncate -s -{spare}K filler")
        ppf.run("import", statement, *OWN, code=1, says="is full")
        if spare == 0:
            ppf.run("sync", code=1, says="is full")
            ppf.run("send", order["id"], *ppf.signing, code=1, says="is full")
        small_disk("rm filler")
        assert ppf.json("transactions") == before
    assert bank.requests("POST") == []

    ppf.run("import", statement, *OWN)
    ppf.run("sync")
    assert len(ppf.json("transactions")) == len(before) + 3001


def test_many_processes_at_a_first_start(tolar):
    tolar.build = PLAIN
    files = [make_statement(tolar, 1000, f"{i}.csv", 500 * i) for i in range(4)]
    for _ in range(5):
        shutil.rmtree(tolar.data, True)
        for process in [tolar.start(*arguments) for file in files
                        for arguments in (["import", file, *OWN], ["transactions", "--limit", 5])]:
            tolar.finish(process)
        assert check_whole(tolar) == (2500, -100 * sum(range(2501)))


def put_released_database(tolar, version):
    tolar.data.mkdir()
    shutil.copy(ROOT / f"tests/databases/version-{version}.db", tolar.data / "tolar.db")
    assert tolar.sql("PRAGMA user_version") == [(version,)]


@pytest.mark.parametrize("version", RELEASED_VERSIONS)
def test_a_database_of_each_released_version_opens_whole(tolar, version):
    put_released_database(tolar, version)
    [noted] = tolar.json("transactions", "--search", "poznamka")
    assert (noted["note"], noted["category"]) == ("Poznámka", "Vlastní")
    assert [connection["name"] for connection in tolar.json("connections")] == ["fio", "kb", "ppf"]
    assert sorted(order["state"] for order in tolar.json("payments")) == ["accepted", "draft", "unknown"]
    assert [len(tolar.json(name)) for name in ("accounts", "standing-orders", "imports")] == [8, 3, 1]
    assert check_whole(tolar) == (49, -2855420)


def test_a_database_of_this_build_opens_whole_and_is_like_an_upgraded_one(at_ppf, tmp_path):
    at_ppf.send(at_ppf.pay(vs="1"))
    at_ppf.lose_reply(at_ppf.pay(vs="2"))
    at_ppf.export(at_ppf.pay(vs="3"))
    at_ppf.run("import", make_statement(at_ppf, 10), *OWN)
    copy = Tolar(tmp_path / "copy")
    copy.data.mkdir()
    shutil.copy(at_ppf.data / "tolar.db", copy.data)
    for name in ("accounts", "transactions", "payments", "imports"):
        assert copy.json(name) == at_ppf.json(name) != []
    assert check_whole(copy) == check_whole(at_ppf)
    assert not list(copy.data.glob("tolar.db.version-*"))

    upgraded = Tolar(tmp_path / "upgraded")
    put_released_database(upgraded, RELEASED_VERSIONS[-1])
    upgraded.run("accounts")
    for query in ("PRAGMA user_version", "SELECT type, name, sql FROM sqlite_schema ORDER BY name"):
        assert copy.sql(query) == upgraded.sql(query)
    assert copy.sql("PRAGMA user_version")[0][0] <= RELEASED_VERSIONS[-1] + 1
