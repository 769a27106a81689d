"""What is shipped: layers, translations, desktop data and the installed programs."""

import collections
import graphlib
import os
import re
import shutil

from harness import PLAIN, ROOT, Tolar, program, tool

APP = "io.github.tolar_app.Tolar"
LAYERS = {"core": "", "store": "core", "security": "core", "formats": "core", "demo": "core",
          "net": "core security", "banks": "core security net",
          "services": "core store security formats net banks", "cli": "core services", "ui": "core services"}


def test_includes_point_one_way():
    for path in (ROOT / "src").rglob("*.[ch]"):
        layer, text = path.relative_to(ROOT / "src").parts[0], path.read_text()
        used = set(re.findall(r'#include "(\w+)/', text.replace('"banks/registry.h"', "")))
        assert used <= {layer, *LAYERS[layer].split()}, path
        assert layer == "ui" or not re.search("#include <(gtk/|adwaita)", text), path
        assert layer == "store" or "<sqlite3" not in text, path
    assert "gtk" not in tool("ldd", program("tolar-cli"))
    assert "webkit" not in tool("ldd", program("tolar"))


def test_no_modules_include_each_other():
    """A module is x.c, x.h and x-private.h."""
    def module(name):
        return re.sub(r"(-private)?\.[ch]$", "", name)

    uses = collections.defaultdict(set)
    for path in (ROOT / "src").rglob("*.[ch]"):
        own = module(str(path.relative_to(ROOT / "src")))
        uses[own] |= set(map(module, re.findall(r'#include "(\w+/.*)"', path.read_text()))) - {own}
    assert "core/values/money" in uses["core/payments/order"]
    graphlib.TopologicalSorter(uses).prepare()


def test_czech_is_complete(tmp_path):
    marked = {str(path.relative_to(ROOT)) for path in (ROOT / "src").rglob("*.*")
              if re.search(r"\b(N_|N?C_|_|ngettext) \(|translatable", path.read_text())}
    assert marked <= set((ROOT / "po/POTFILES").read_text().split())
    tool("xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kNC_:1c,2", "-kC_:1c,2",
         "-f", "po/POTFILES", "-o", tmp_path / "tolar.pot", cwd=ROOT)
    tool("msgcmp", ROOT / "po/cs.po", tmp_path / "tolar.pot")
    tool("msgfmt", "--check", "-o", tmp_path / "cs.mo", ROOT / "po/cs.po")


def test_desktop_data_is_valid():
    assert "error" not in tool("desktop-file-validate", PLAIN / f"data/{APP}.desktop")
    tool("appstreamcli", "validate", "--no-net", PLAIN / f"data/{APP}.metainfo.xml")


def test_manual_and_completion_know_every_command(tolar):
    commands = set(re.findall(r"^  ([a-z-]+)", tolar.run("--help").stdout, re.MULTILINE))
    manual = (ROOT / "data/tolar-cli.1").read_text().replace("\\-", "-")
    assert commands <= set(re.findall(r"[a-z-]+", " ".join(re.findall(r"^\.B .*", manual, re.MULTILINE))))

    def complete(*words):
        script = (f'source data/tolar-cli.bash; COMP_WORDS=(x "$@"); COMP_CWORD=$#;'
                  f' _tolar_cli {program("tolar-cli")}; echo "${{COMPREPLY[@]}}"')
        return set(tool("bash", "-c", script, "-", *words, cwd=ROOT, env=tolar.env).split())
    assert complete("") == commands
    assert complete("payments", "re") == {"reopen", "repeat", "review"}
    assert complete("connect", "fio", "--to") == {"--token-file"}


def test_installed_programs_do_the_main_job(tmp_path):
    tool("meson", "install", "-C", PLAIN, "--no-rebuild", "--destdir", tmp_path / "root")
    programs = next(tmp_path.glob("root/**/bin"))
    assert {path.name for path in programs.iterdir()} == {"tolar", "tolar-cli", "tolar-demo-bank"}
    tour = shutil.copy(ROOT / "build-aux/tour", tmp_path)
    env = Tolar(tmp_path / "home").env | {"PATH": f"{programs}:{os.environ['PATH']}"}
    output = tool(tour, env=env, cwd=tmp_path)
    assert "Kavárna Na Rohu" in output and re.search(r"domestic +(Paid|Waiting).* 1234.50 CZK", output)
