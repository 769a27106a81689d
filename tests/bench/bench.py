"""Measures the release build beside its peers, and prints a Markdown table."""

import collections
import pathlib
import shutil
import statistics
import subprocess
import sys
import tempfile
import time

import history
from harness import ROOT, Bank, Tolar, program, tool
from released import put_large_release
from screen import Screen

RELEASE = ROOT / "_build/release"
SMALL, LARGE = 100_000, 1_000_000


def report(what, ours, peer, figure, unit, at_most=None, at_least=None):
    target = f"≤ {at_most}{unit}" if at_most else f"≥ {at_least}{unit}" if at_least else ""
    is_missed = figure > (at_most or figure) or figure < (at_least or figure)
    digits = 2 if figure < 10 and unit == "×" else 1
    print(f"| {what} | {ours} | {peer} | {figure:.{digits}f}{unit} | {target}{' **missed**' * is_missed} |",
          flush=True)


def show(seconds):
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.2f} s"


def timed(command, env):
    began = time.perf_counter()
    subprocess.run(list(map(str, command)), env=env, check=True, stdout=subprocess.DEVNULL,
                   stderr=subprocess.DEVNULL)
    return time.perf_counter() - began


def medians(rounds, *measures):
    """In turn, so that a busy moment of the machine falls on all alike."""
    return [statistics.median(times) for times in zip(*([measure() for measure in measures]
                                                        for _ in range(rounds)))]


class Firm(Tolar):
    """A history of one size: as a file, and imported."""

    def __init__(self, folder, size):
        super().__init__(folder / str(size))
        self.size, self.build = size, RELEASE
        self.csv, self.homebank = self.home / "history.csv", self.home / "history.xhb"
        entries = list(history.invent(size))
        self.terms = history.choose_terms(entries)
        history.write_csv(entries, self.csv)
        history.write_homebank(entries[:SMALL], self.homebank)
        self.time_import()
        assert self.sql("SELECT count(*), sum(amount) FROM transactions") == [
            (size, sum(entry.minor for entry in entries))]

    def command(self, name, *arguments):
        return [program(name, RELEASE), "--data-dir", self.data, *arguments]

    def time_import(self):
        shutil.rmtree(self.data, ignore_errors=True)
        return timed(self.command("tolar-cli", "import", self.csv), self.env)


def open_screen(firm):
    settings = firm.home / ".config/glib-2.0/settings/keyfile"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text("[io/github/tolar_app/Tolar]\nlast-page=('history', 0)\n")
    return Screen(firm.home, firm.env | {"GSETTINGS_BACKEND": "keyfile"})


def bench_start(small, large):
    with open_screen(small) as screen:
        commands = [[RELEASE / "tests/bench/empty-window"], ["homebank", small.homebank],
                    small.command("tolar"), large.command("tolar")]
        pictures, sizes = zip(*map(screen.settle, commands))
        empty, homebank, *ours = medians(15, *(
            lambda pair=pair: screen.time_start(*pair) for pair in zip(commands, pictures)))
    for firm, seconds in zip((small, large), ours):
        report(f"Start to first rows, {firm.size:,}", show(seconds), f"empty window {show(empty)}",
               seconds / empty, "×", at_most=1.15)
    report(f"Start to first rows, {SMALL:,}", show(ours[0]), f"HomeBank {show(homebank)}",
           ours[0] / homebank, "×", at_most=0.7)
    for firm, size in zip((small, large), sizes[2:]):
        report(f"Memory above the empty window, {firm.size:,}", f"{size:.0f} MB",
               f"empty window {sizes[0]:.0f} MB", size - sizes[0], " MB", at_most=40)


def bench_window(small, large):
    steps = [f"{kind} type {term}" for kind, terms in large.terms.items() for term in terms * 2]
    steps += [f"scrolling scroll {pixels}" for pixels in [40] * 150 + [700] * 50]
    steps += [f"jumping jump {index * 0.618 % 1:.4f}" for index in range(1, 100)] + ["jumping jump 1"]
    steps += [f"overview-{name} overview {period}" for name, period in (("year", 4), ("all", 0))] * 5
    with open_screen(large) as screen:
        lines = tool(RELEASE / "tests/bench/probe", "--data-dir", large.data, input="\n".join(steps),
                     env=screen.env).splitlines()
    assert len(lines) == len(steps)
    ready, drawn = collections.defaultdict(list), collections.defaultdict(list)
    for step, line in zip(steps, lines):
        for times, text in zip((ready, drawn), line.split()):
            times[step.split()[0]].append(float(text))

    for kind in large.terms:
        ours, whole = (statistics.quantiles(times[kind], n=20)[-1] for times in (ready, drawn))
        report(f"Keystroke to first rows, {kind} terms, 95th percentile",
               f"{ours:.1f} ms; painted at {whole:.0f} ms", "", ours, " ms", at_most=16)
    for kind in ("scrolling", "jumping"):
        report(f"Longest stall while {kind}",
               f"{max(ready[kind]):.1f} ms; with GTK's frame {max(drawn[kind]):.0f} ms", "",
               max(ready[kind]), " ms", at_most=16)
    for kind, period in (("overview-year", "12 months"), ("overview-all", "ten years")):
        ours = statistics.median(drawn[kind])
        report(f"Overview drawn, {period}", f"{ours:.0f} ms", "", ours, " ms", at_most=100)


def bench_search(small, large):
    journal = small.write("history.journal", small.run("export", "--format", "ledger").stdout)
    for kind, term in (("rare", small.terms["rare"][0]), ("common", "Kavárna")):
        commands = (small.command("tolar-cli", "transactions", "--search", term),
                    ["ledger", "-f", journal, "register", "^assets", "and", "payee", term])
        counts = [len(tool(*command, env=small.env).splitlines()) for command in commands]
        assert counts[0] - 1 == counts[1] > 0, counts
        ours, ledger = medians(7, *(lambda command=command: timed(command, small.env)
                                    for command in commands))
        report(f"`transactions --search`, {kind} term ({counts[1]:,} found), {SMALL:,}", show(ours),
               f"`ledger register` {show(ledger)}", ledger / ours, "×", at_least=25)


def bench_import(small, large):
    hledger = timed(["hledger", "-f", small.csv, "print"], small.env)
    ours, million = medians(3, small.time_import, large.time_import)
    report(f"CSV import, {SMALL:,}", show(ours), f"`hledger print` {show(hledger)}", hledger / ours, "×",
           at_least=15)
    report(f"CSV import, {LARGE:,}", show(million), f"itself at {SMALL:,}", million / ours, "×", at_most=12)


def bench_upgrade(small, large):
    tolar = Tolar(large.home / "upgrade")
    put_large_release(tolar, LARGE)
    seconds = timed([program("tolar-cli", RELEASE), "--data-dir", tolar.data, "accounts"], tolar.env)
    report(f"Upgrade from schema version 1, {LARGE:,}", show(seconds), "", seconds, " s", at_most=60)


def time_curl(bank, requests, env):
    """One process and one connection, as Tolar has."""
    command = []
    for request in requests:
        method, place = request["line"].split(" ", 1)
        command += ["--next", "--noproxy", "*", "--cacert", bank.folder / "ca.pem",
                    "--cert", bank.folder / "client.pem", "-X", method, bank.info["kb"]["api-url"] + place]
        command += [word for name, value in request["headers"] for word in ("-H", f"{name}: {value}")]
        command += ["--data-binary", request["body"]] if request["body"] else []
    return timed(["curl", *command[1:]], env)


def time_first_sync(folder):
    tolar = Tolar(folder / "home")
    tolar.build = RELEASE
    with Bank(folder / "bank", "--transactions", "8612", build=RELEASE) as bank:
        tolar.connect(bank, "kb")
        process = tolar.start("login", "kb")
        redirect = bank.answer_login(process.stdout.readline().strip())
        bank.do("set", latency=50)
        bank.requests()
        began = time.perf_counter()
        tolar.finish(process, typed=redirect)
        ours = time.perf_counter() - began

        requests = bank.requests()
        assert len({request["line"] for request in requests}) == len(requests), "a request was repeated"
        # The login's code is spent, and offering it again would end the consent.
        requests[0]["body"] = requests[0]["body"].replace("code=", "code=x")
        requests[0]["headers"] = [pair for pair in requests[0]["headers"] if pair[0] != "Content-Length"]
        curl = time_curl(bank, requests, tolar.env)
        assert [request["status"] for request in bank.requests()[1:]] == [200] * (len(requests) - 1)
    return ours, curl, len(requests), len(tolar.json("transactions"))


def bench_sync(*_):
    rounds = []
    for _ in range(5):
        with tempfile.TemporaryDirectory() as folder:
            rounds.append(time_first_sync(pathlib.Path(folder)))
    ours, curl, n_requests, count = map(statistics.median, zip(*rounds))
    report(f"First sync, {count:,} transactions in {n_requests} requests", show(ours), f"`curl` {show(curl)}",
           ours / curl, "×", at_most=1.15)


def main(names):
    parts = {"start": bench_start, "window": bench_window, "search": bench_search, "import": bench_import,
             "upgrade": bench_upgrade, "sync": bench_sync}
    if not set(names) <= set(parts):
        sys.exit(f"Usage: build-aux/bench [{'|'.join(parts)}]...")
    with tempfile.TemporaryDirectory(dir=RELEASE) as folder:
        firms = [Firm(pathlib.Path(folder), size) for size in (SMALL, LARGE)] if names != ["sync"] else []
        print("| What | Tolar | Beside | Result | Target |\n|---|---|---|---|---|")
        for name in names or parts:
            parts[name](*firms)


if __name__ == "__main__":
    main(sys.argv[1:])
