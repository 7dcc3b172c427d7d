"""The manual's commands: those on the example files run, and the others at least parse."""

import inspect
import re
import runpy
import shlex
import shutil
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pytest

import territory
from territory._cli.arguments import parser
from territory._cli.main import main

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
ROOT = Path(__file__).parents[1]
TUTORIALS = ROOT / "docs/tutorials"
GUIDES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES = [*GUIDES, *sorted(TUTORIALS.glob("*.md")), ROOT / "CONTRIBUTING.md"]
# Quick and repeatable, for a command that sets no budget of its own.
BUDGET = ["--generations", "4", "--threads", "2"]


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", text_of(page), re.DOTALL))


def commands(page):
    lines = blocks(page, "sh").replace("\\\n", " ").splitlines()
    return [line for line in lines if line.startswith("territory ")]


def run_commands(page):
    """Each must end with status 0, or the one that its comment names."""
    for line in commands(page):
        arguments = shlex.split(line, comments=True)[1:]
        options = vars(parser().parse_args(arguments))
        # The app runs until Ctrl-C, and has its own tests.
        if options["command"] == "app" or not options.get("areas", "").startswith("examples/"):
            continue
        searches = options["command"] in ("design", "solve", "tradeoff")
        if searches and not options.keys() & {"time_limit", "generations", "method"}:
            arguments += BUDGET
        status = re.search(r"#.*status (\d)", line)
        assert main(arguments) == (int(status[1]) if status else 0), line


def run_python(page):
    names = {}
    exec(blocks(page, "python"), names)
    return names


@pytest.mark.parametrize("page", [p for p in GUIDES if commands(p)], ids=lambda page: page.name)
def test_commands(page):
    run_commands(page)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python(page):
    assert run_python(ROOT / page)["plan"].feasible


def test_the_planner_gets_a_realignment_and_hands_it_over(capsys):
    run_commands(TUTORIALS / "planner.md")
    assert re.search(r"^East +56 +7[67]\b", capsys.readouterr().out, re.MULTILINE)
    plan = pd.read_excel("realigned.xlsx", engine="openpyxl")
    changed = plan["rep"] != plan["territory"]
    assert 0 < plan["visits"][changed & plan["rep"].notna()].sum() <= 0.15 * plan["visits"].sum()
    assert (plan["keep"].dropna() == plan["territory"][plan["keep"].notna()]).all()
    assert len(pd.read_csv("handover/changes.csv")) == changed.sum()
    for name, rows in plan.groupby("territory"):
        assert len(pd.read_excel(f"handover/{name}.xlsx", engine="openpyxl")) == len(rows)


def test_the_analyst_saves_travel_by_road_and_keeps_to_the_counties(capsys):
    run_commands(TUTORIALS / "analyst.md")
    assert float(re.search(r"Travel falls by ([\d.]+)%", capsys.readouterr().out)[1]) > 5
    assert gpd.read_file("plan.gpkg", layer="territories").explode().shape[0] == 6
    names = run_python(TUTORIALS / "analyst.md")
    assert names["plan"].feasible
    assert (names["assigned"].groupby("territory")["county"].nunique() == 1).all()


def test_the_researcher_gets_a_bound_and_a_comparison():
    run_commands(TUTORIALS / "researcher.md")
    names = run_python(TUTORIALS / "researcher.md")
    assert names["plan"].feasible
    assert names["bound"] <= names["plan"].objective <= 1.02 * names["bound"]
    assert [name for name, plan in names["plans"].items() if not plan.feasible] == ["own"]


def test_the_generator_makes_the_examples(tmp_path):
    runpy.run_path("examples/generate.py")["main"](tmp_path)
    assert text_of(tmp_path / "sites.csv") == text_of(ROOT / "examples/sites.csv")
    made, kept = (pd.read_csv(f, index_col=0) for f in ("times.csv", "examples/times.csv"))
    pd.testing.assert_frame_equal(made, kept, rtol=0.1)  # the router's speeds may be tuned


def test_the_reference_has_every_public_name_and_member():
    listed = re.findall(r"^::: territory\.(\w+)$", text_of(ROOT / "docs/reference.md"), re.M)
    assert sorted(listed) == sorted(territory.__all__)
    for public in (territory, territory.Instance, territory.Plan):
        names = [name for name in dir(public) if not name.startswith("_")]
        assert [name for name in names if not getattr(public, name).__doc__] == []


@pytest.mark.parametrize("command", ["design", "app", "solve"])
def test_help_starts_with_the_five_options_that_matter(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = re.findall(r"^  (-[\w-]+)", capsys.readouterr().out, re.MULTILINE)
    assert flags[:5] == ["-k", "--activity", "--roads", "-o", "--report"]


def test_every_argument_of_read_is_described():
    described = re.findall(r"^ +(\w+): ", territory.read.__doc__ + territory.Instance.__doc__, re.M)
    assert inspect.signature(territory.read).parameters.keys() - set(described) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", text_of(page)):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            titles = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]
