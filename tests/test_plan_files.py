"""Writing plans, and reading the files that refer to areas by id."""

import os

import geopandas
import numpy as np
import openpyxl
import pandas as pd
import pytest
import shapely

import territory
from territory import InputError, TerritoryWarning
from territory._base.atomic import atomic
from territory._io.areas.read import read_areas
from territory._io.assignment import read_assignment
from territory._io.output import check_output
from territory._io.pairs import read_pairs
from territory._io.team import read_team

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")

AREAS = """\
id,lon,lat,demand,zip,note,change
007,-51.20,-30.10,1.50,01067,=1+1,-3
=2+2,-51.21,-30.11,1.50,01069,"São, João",-0.5
@c,-51.40,-30.30,2,10115,<r>x</r>,
-4,-51.41,-30.32,1,10117,http://example.org,12
"""
LABELS = [0, 0, 1, 1]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "areas.csv").write_text(AREAS, "utf-8")
    return tmp_path


def plan_of(source="areas.csv", **options):
    return territory.evaluate(territory.read(source, k=2, **options), LABELS)


def read_labels(source, areas):
    return read_assignment(source, areas).areas


def names_of(plan):
    return [plan.instance.names[label] for label in plan.labels]


def test_csv_keeps_every_spelling_and_disarms_formulas(folder):
    plan = plan_of()
    plan.write("plan.csv")
    safe = AREAS.replace("=", "'=").replace("@", "'@").splitlines()
    ends = ["territory", *names_of(plan)]
    assert (folder / "plan.csv").read_text("utf-8").splitlines() == [
        f"{line},{end}" for line, end in zip(safe, ends, strict=True)
    ]


def test_csv_from_a_german_excel_opens_there_again(folder):
    lines = ["Name;;Umsatz;x;y", "Köln;a;1.200,5;0;0", "B;;1;0;1", "C;;1;5;5", "D;;1.200,5;5;6"]
    (folder / "kunden.csv").write_bytes("\r\n".join(lines).encode("cp1252"))
    plan_of("kunden.csv").write("plan.csv")
    written = (folder / "plan.csv").read_bytes()
    assert written.startswith(b"\xef\xbb\xbf")
    assert [line.rpartition(";")[0] for line in written.decode("utf-8-sig").splitlines()] == lines


def test_xlsx_has_numbers_as_numbers_and_no_formula(folder):
    plan_of().write("plan.xlsx")
    book = openpyxl.load_workbook("plan.xlsx")
    rows = list(book["areas"].values)
    assert rows[1][:-1] == ("007", -51.2, -30.1, 1.5, "01067", "=1+1", -3)
    assert [row[0] for row in rows[1:]] == ["007", "=2+2", "@c", "-4"]
    assert rows[3][4:7] == ("10115", "<r>x</r>", None)
    assert {cell.data_type for row in book["areas"].rows for cell in row} == {"s", "n"}
    assert book["territories"].max_row == 3


@pytest.mark.parametrize("suffix", [".gpkg", ".geojson"])
def test_points_get_outlines_that_hold_their_own_areas_only(folder, suffix):
    plan_of().write(f"plan{suffix}")
    areas = geopandas.read_file(f"plan{suffix}", layer="areas")
    second = "plan.gpkg" if suffix == ".gpkg" else "plan.territories.geojson"
    outlines = geopandas.read_file(second, layer="territories")
    assert areas.crs == outlines.crs == "EPSG:4326"
    assert areas["zip"].tolist() == ["01067", "01069", "10115", "10117"]
    assert areas["demand"].tolist() == [1.5, 1.5, 2, 1]
    inside = areas.sjoin(outlines, predicate="within")
    assert inside["territory_right"].tolist() == areas["territory"].tolist()


@pytest.mark.parametrize("points", [[(0, 0), (1, 0), (2, 0), (3, 0)], [(1, 1)] * 4])
def test_outlines_of_collinear_and_equal_points(folder, points):
    instance = territory.Instance([1] * 4, k=2, coordinates=points)
    territory.evaluate(instance, LABELS).write("plan.gpkg")
    outlines = geopandas.read_file("plan.gpkg", layer="territories").geometry
    assert all(outlines[t].contains(shapely.Point(p)) for t, p in zip(LABELS, points, strict=True))


def test_polygons_are_merged_in_their_own_system_and_awkward_fields_survive(folder):
    boxes = [
        shapely.box(400_000 + x, 5_650_000, 400_100 + x, 5_650_100) for x in range(0, 400, 100)
    ]
    fields = {"fid": list("wxyz"), "geom": [1] * 4, "Territory": list("aabb"), "tags": [[1]] * 4}
    plan_of(geopandas.GeoDataFrame(fields, geometry=boxes, crs=25833)).write("plan.gpkg")
    outlines = geopandas.read_file("plan.gpkg", layer="territories")
    assert outlines.crs == "EPSG:25833"
    assert outlines.area.tolist() == [20_000, 20_000]
    first = geopandas.read_file("plan.gpkg", layer="areas").iloc[0]
    assert first[["fid", "geom", "previous_Territory", "tags"]].tolist() == ["w", 1, "a", "[1]"]


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx", ".geojson", ".gpkg"])
@pytest.mark.parametrize("with_ids", [True, False])
def test_our_own_output_reads_back_as_a_plan_and_as_areas(folder, suffix, with_ids):
    if not with_ids:
        pd.read_csv("areas.csv")[["lon", "lat", "demand"]].to_csv("areas.csv", index=False)
    plan, areas = plan_of(), read_areas("areas.csv")
    plan.write(f"plan{suffix}")
    assert read_labels(f"plan{suffix}", areas) == names_of(plan)
    again = read_areas(f"plan{suffix}")
    assert again.ids == areas.ids
    np.testing.assert_array_equal(again.activity, areas.activity)
    np.testing.assert_allclose(again.coordinates, areas.coordinates)


def test_inputs_are_never_overwritten(folder):
    os.symlink("areas.csv", "soft.csv")
    os.link("areas.csv", "hard.csv")
    plan = plan_of()
    for path in ("areas.csv", f"../{folder.name}/areas.csv", "soft.csv", "hard.csv"):
        with pytest.raises(InputError, match="overwrite an input"):
            plan.write(path)
    assert (folder / "areas.csv").read_text("utf-8") == AREAS
    for name in ("a.shp", "a.dbf"):
        (folder / name).touch()
    with pytest.raises(InputError, match="overwrite an input"):
        check_output("a.dbf", ["a.shp"])
    plan.write("b.geojson")
    with pytest.raises(InputError, match="overwrite an input"):
        territory.evaluate(territory.read("b.territories.geojson", k=2), [0, 1]).write("b.geojson")


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("no/plan.csv", "does not exist"),
        (".", "folder"),
        ("p.doc", "end in"),
        ("x" * 300 + ".csv", "long"),
    ],
)
def test_bad_output_paths(folder, path, message):
    with pytest.raises(InputError, match=message):
        check_output(path, [], [".csv"])
    assert os.listdir() == ["areas.csv"]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(folder):
    with pytest.raises(InputError, match="No space"), atomic("areas.csv") as temporary:
        temporary.write_text("half")
        raise OSError(28, "No space left on device")
    assert os.listdir() == ["areas.csv"]
    assert (folder / "areas.csv").read_text("utf-8") == AREAS


@pytest.fixture
def read(tmp_path):
    frame = {"plz": ["01", "02", "03"], "lon": [13, 13.1, 13.2], "lat": 51, "a": 1, "b": 2}
    areas = read_areas(pd.DataFrame(frame), activity="a,b")

    def read(reader, text):
        (tmp_path / "other.csv").write_text(text)
        return reader(tmp_path / "other.csv", areas)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "from,to\n03,01\n01,02\n",
        "03,01\n01,02\n",
        "03 01\n01 02\n",
        "Neighbours\n\nleft;right\n03;01\n01;02\n",
        "km,To,From\n5,01,03\n6,02,01\n",
        "County Name|County GEOID|Neighbor Name|Neighbor GEOID\nC|03|A|01\nA|01|B|02\n",
        "focal,neighbor,weight\n03,01,1\n03,02,0\n01,02,0.5\n",
    ],
)
def test_pairs_are_ids_with_or_without_a_header(read, text):
    assert read(read_pairs, text).tolist() == [[2, 0], [0, 1]]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("w.gal", "0 3 zones plz\n01 2\n02\n03\n02 0\n\n03 0\n"),
        ("w.GAL", "3\n0 2\n1 2\n1 0\n2 0\n"),
        ("w.gal", "0 3 zones serial\n9 2\n8 7\n"),
        ("w.gwt", "0 3 zones Unknown\n1 1 1\n1 2 0.5\n1 3 0\n"),
        (
            "w.csv",
            "OID_,src_b,nbr_b,src_plz,nbr_plz,LENGTH\n1,5,5,1,2,9\n2,5,5,1,3,9\n3,5,5,2,3,0\n",
        ),
        ("w.csv", "src_FID,nbr_FID\n0,1\n0,2\n"),
        ("w.csv", "Field1,SERIAL,NID,WEIGHT\n0,9,8,0.5\n0,9,7,0.5\n"),
    ],
)
def test_neighbours_as_gis_tools_save_them(tmp_path, name, text):
    areas = read_areas(pd.DataFrame({"plz": ["01", "02", "03"], "serial": [9, 8, 7], "b": 5}))
    (tmp_path / name).write_text(text)
    assert read_pairs(tmp_path / name, areas).tolist() == [[0, 1], [0, 2]]


def test_faulty_neighbours_get_advice_that_helps(tmp_path):
    areas = read_areas(pd.DataFrame({"id": list("abc"), "tag": list("xyz")}))
    for name, text, message in [
        ("w.gal", "3\na 1\nb c\n", "from row 2.*number of neighbours"),
        ("w.swm", "VERSION@10.1\n\0\0", "Matrix to Table"),
        ("w.csv", "from,to\nx,y\n", "use --id 'tag'"),
        ("w.csv", "from,to\na,q\n", r"Correct or remove the row\.$"),
    ]:
        (tmp_path / name).write_text(text)
        with pytest.raises(InputError, match=message):
            read_pairs(tmp_path / name, areas)


@pytest.mark.parametrize(
    "text", ["03,b\n01,a\n02,a\n", "b 03\na 01\na 02\n", "09,a\n1,a\n2,a\n3,b\n", "a\na\nb\n"]
)
def test_a_plan_needs_no_header(read, text):
    assert read(read_labels, text) == ["a", "a", "b"]


def test_a_plan_of_three_columns_without_a_header(tmp_path):
    (tmp_path / "p.csv").write_text("d,Di,S\na,Al,N\nb,Bo,N\nc,Cy,S\n")
    with pytest.warns(TerritoryWarning, match="'column 3' was taken"):
        labels = read_labels(tmp_path / "p.csv", read_areas(pd.DataFrame({"id": list("abcd")})))
    assert labels == list("NNSS")


def test_a_plan_may_go_by_postcode_where_the_areas_are_customers():
    areas = read_areas(pd.DataFrame({"id": list("abc"), "zip": ["02", "01", "02"]}))
    assert read_labels(pd.DataFrame({"ZIP": [1, 2], "who": ["Al", "Bo"]}), areas) == [
        "Bo",
        "Al",
        "Bo",
    ]


def test_last_years_plan_has_closed_accounts_and_lacks_new_ones(folder):
    (folder / "old.csv").write_text("id,rep\n007,Al\ngone,Al\n@c,Bo\nlost,Bo\n'=2+2,Al\n")
    with pytest.warns(TerritoryWarning) as caught:
        instance = territory.read("areas.csv", current="old.csv")
    said = " ".join(str(each.message) for each in caught)
    assert "has 2 that areas.csv no longer has, left out as closed: gone, lost." in said
    assert "no territory for 1, taken as new: -4." in said
    plan = territory.evaluate(instance, "old.csv")
    assert names_of(plan) == ["Al", "Al", "Bo", "Bo"]
    assert plan.compare().new_areas.tolist() == [3]
    with pytest.raises(InputError, match="overwrite an input"):
        plan.write("old.csv")
    with pytest.raises(InputError, match=r"file zap does not exist.*Did you mean 'zip'"):
        territory.evaluate(instance, "zap")


@pytest.mark.parametrize("column", ["customer", "street"])
def test_parting_the_rows_of_one_customer_or_place_is_pointed_out(column):
    orders = pd.DataFrame({"order id": range(4), column: list("aaab"), "x": [0, 0, 0, 9], "y": 0})
    with pytest.warns(TerritoryWarning, match=f"1 of (the )?2 .*--together '{column}'"):
        territory.kated(territory.read(orders, k=2), threads=1, generations=1)


def test_a_plan_is_matched_by_id_even_after_excel_dropped_the_zeros(read):
    assert read(read_labels, "code,agent\n03,Cy\n01,Al\n02,Bo\n") == ["Al", "Bo", "Cy"]
    with pytest.warns(TerritoryWarning, match="'3' was taken for '03'"):
        assert read(read_labels, "plz,territory\n3,Cy\n1,Al\n2,Bo\n") == ["Al", "Bo", "Cy"]


@pytest.mark.parametrize("encoding", ["cp1250", "utf-8"])
def test_the_users_word_on_spelling_holds_for_the_team_too(folder, encoding):
    (folder / "team.csv").write_bytes("```csv\nname;max\nDvořák;1.200\n```\n".encode(encoding))
    areas = read_areas("areas.csv", encoding="cp1250", decimal=",")
    assert read_team("team.csv", areas) == [territory.Territory("Dvořák", max=1200)]


def test_a_sorted_plan_without_ids_is_matched_by_its_other_columns():
    rows = pd.DataFrame({"x": [0.1, 0.2, 0.3], "y": 0})
    plan = rows.assign(territory=["c", "a", "b"]).sort_values("territory")
    assert read_labels(plan, read_areas(rows)) == ["c", "a", "b"]


def test_team(read):
    text = 'Name;Share;min;max b;Base\nAl;0,5;1;;02\nBo;;;9;"13,2 51"\nCy;150%;;;\n'
    assert read(read_team, text) == [
        territory.Territory("Al", share=0.5, min=1, base="02"),
        territory.Territory("Bo", max=(None, 9), base=(13.2, 51)),
        territory.Territory("Cy", share=1.5),
    ]
    assert read(read_team, "name\nAl Ray\nBo Lee\n")[1].name == "Bo Lee"
    assert read(read_team, "name,base_lat,base_lon\nAl,51,13\n")[0].base == (13, 51)


@pytest.mark.parametrize(
    ("reader", "text", "message"),
    [
        (read_pairs, "from,to\n01,02\n02,09\n", r"row 3 \(09\): no such area"),
        (read_pairs, "08,09\n01,02\n", r"row 1 \(08\): no such area"),
        (read_pairs, "a,b,c\n01,02,03\n", "two columns"),
        (read_labels, "plz,territory\n08,a\n09,b\n", "no such area"),
        (read_labels, "plz,territory\n01,a\n02,a\n03,b\n01,b\n", r"rows 2 \(01\), 5 \(01\)"),
        (read_labels, "plz,a,b\n01,1,2\n", "no column 'territory'"),
        (read_labels, "territory\na\nb\n", "2 rows for 3 areas"),
        (read_team, "name\nAl\nAl\n", "name of its own"),
        (read_team, "name,base\nAl,99\n", "row 2: the base '99'"),
        (read_team, "name,base\nAl,51 13\n", "longitude first"),
    ],
)
def test_companion_refusals(read, reader, text, message):
    with pytest.raises(InputError, match=message):
        read(reader, text)
