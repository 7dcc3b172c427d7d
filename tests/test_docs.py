"""The manual's commands: those on the example files run, and the others at least parse."""

import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest

from territory._cli.arguments import parser
from territory._cli.main import main

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [shlex.split(line)[1:] for line in lines if line.startswith("territory ")]


@pytest.mark.parametrize("page", [p for p in PAGES if commands(p)], ids=lambda page: page.name)
def test_commands(page):
    for command in commands(page):
        areas = vars(parser().parse_args(command)).get("areas", "")
        if areas.startswith("examples/") and command[0] != "app":  # that one runs until Ctrl-C
            assert main(command) == 0, command


def test_the_realignment_keeps_its_promises():
    for command in commands(ROOT / "docs/realignment.md"):
        assert main(command) == 0
    plan = pd.read_excel("realigned.xlsx", engine="openpyxl")
    moved = plan["rep"].notna() & (plan["rep"] != plan["territory"])
    assert 0 < plan["visits"][moved].sum() <= 0.13 * plan["visits"].sum()
    assert (plan["keep"].dropna() == plan["territory"][plan["keep"].notna()]).all()


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python(page):
    names = {}
    exec("".join(blocks(ROOT / page, "python")), names)
    assert names["plan"].feasible


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
