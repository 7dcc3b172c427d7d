"""Rows that are summed at places, checked against pandas and GeoPandas."""

import zipfile

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import territory
from territory import InputError, TerritoryWarning
from territory._cli.main import main
from territory._io.areas import per_area
from territory._io.areas.read import read_areas
from territory._io.places.codes import match_codes
from territory._io.team import read_team

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")

ZIPS = [f"010{60 + at}" for at in range(6)]
PLACES = pd.DataFrame({"GEOID": ZIPS, "lon": -72 + np.arange(6) / 10, "lat": 42.0, "pop": 7})
ROWS = pd.DataFrame(
    [
        ("a", "1060", 1, "Ann", "x"),
        ("b", "01060-1234", 5, "Bo", ""),
        ("c", "01061", 4, "Ann", "x"),
        ("d", "99999", 9, "Bo", "y"),
        ("e", "01063", 3, "Bo", "y"),
        ("f", "010641234", 7, "Bo", ""),
    ],
    columns=["account", "zip", "visits", "rep", "chain"],
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def geonames(*rows):
    text = "".join(f'{c}\t{z}\t"Old" Town\t\t\t\t\t\t\t{y}\t{x}\t4\n' for c, z, x, y in rows)
    with zipfile.ZipFile("DE.zip", "w") as archive:
        archive.writestr("readme.txt", "About these files")
        archive.writestr("DE.txt", text)
    return "DE.zip"


@pytest.mark.parametrize(
    ("codes", "spellings"),
    [
        (["01060", "10600"], ["1060", "1060.0", "01060-1234", "1060-1234", "10601234", "D-01060"]),
        (["00601", "60100"], ["601", "00601 1234", "006011234", "6011234"]),
        (["SW1A", "SW1"], ["sw1a", "SW1A 1AA", "sw1a1aa"]),
        (["SW1A 1AA", "SW1A"], ["sw1a1aa", "SW1A  1AA"]),
        (["K1A", "K1B"], ["K1A 0B1", "k1a0b1"]),
        (["1012", "1013"], ["1012 AB", "1012ab", "NL-1012"]),
        (["114 55", "114 56"], ["11455", "SE-114 55"]),
        (["00-950", "00-951"], ["00950", "950", "PL 00-950"]),
        (["01060", "10600"], ["01060\u20111234", "01060/1234", "01060-123", "MA 01060-1234"]),
        (["75001", "75002"], ["75001 CEDEX 01", "F75001", "75 001"]),
        (["1012", "1013"], ["NL-1012 AB", "CH1012"]),
        (["L-1009", "L-1010"], ["1009", "L1009", "LU-1009"]),
        (["E1 1", "E1 2"], ["E1 1AA", "e11aa"]),
        (["E1", "E11"], ["E1 1AA", "e11aa"]),
    ],
)
def test_spellings_of_a_postcode(codes, spellings):
    assert (
        match_codes([*spellings, "", "0106", "77"], codes).tolist()
        == [0] * len(spellings) + [-1] * 3
    )


def test_a_foreign_code_is_not_taken_for_one_that_lost_its_zero():
    assert (
        match_codes(["A-1067", "1067 AB", "01067 Total"], ["01067", "01069"]).tolist() == [-1] * 3
    )


def test_the_sheet_with_the_postcodes_is_read():
    with pd.ExcelWriter("book.xlsx") as book:
        pd.DataFrame({"rep": ["Ann"], "region": "N", "sales": 1}).to_excel(book, sheet_name="sum")
        ROWS[["zip"]].add_prefix("billing ").to_excel(book, sheet_name="list")
    assert len(read_areas("book.xlsx", places=PLACES, on="Billing Zip=GEOID").ids) == 4


def test_a_base_is_spelt_like_any_postcode():
    team = pd.DataFrame({"name": ["Ann", "Bo"], "base": ["01061-1234", "-71.5 42"]})
    bases = [each.base for each in read_team(team, read_areas(ROWS, places=PLACES, on="zip"))]
    assert bases == ["01061", (-71.5, 42)]


def test_places_without_coordinates_are_not_told_to_use_places():
    with pytest.raises(InputError, match="no coordinates") as error:
        territory.read(ROWS, places=PLACES[["GEOID"]], on="zip", k=2)
    assert "--places" not in str(error.value)


def test_a_road_map_for_rows_without_coordinates_tells_of_places(folder):
    (folder / "map.osm").write_text("<osm/>")
    with pytest.raises(InputError, match=r"--places FILE.*geonames"):
        territory.read(ROWS, roads="map.osm", k=2)


def test_namesakes_are_pointed_out():
    towns = pd.DataFrame({"town": ["Au", "Au", "Hof"], "lon": [8, 14, 12], "lat": 50})
    with pytest.warns(TerritoryWarning, match="rows for Au that lie over"):
        read_areas(pd.DataFrame({"town": ["Au", "Hof"]}), places=towns, on="town")
    with pytest.warns(TerritoryWarning, match="'Billing Country' US, DE"):
        read_areas(ROWS.assign(**{"Billing Country": ["US", "DE"] * 3}), places=PLACES, on="zip")


@pytest.mark.parametrize("mark", [(0, 0), (0, 99.999999), ("not found", "not found")])
def test_faults_of_a_place_without_rows_do_no_harm(mark):
    places = PLACES.astype(object)
    places.loc[5, ["lon", "lat"]], places.loc[2, "pop"] = mark, None
    areas = read_areas(ROWS, places=places, on="zip", activity="pop")
    assert areas.activity.ravel().tolist() == [7] * 4


@pytest.mark.parametrize(
    "columns",
    [
        {"lon": [1.5, 0, 1.2], "lat": [1.5, 0, 1.2]},
        {"lat/long": ["1.5, 1.5", "", "1.2, 1.2"]},
        {"wkt": ["POINT (1.5 1.5)", "", "POINT (1.2 1.2)"]},
    ],
)
def test_a_row_that_was_not_geocoded_is_in_no_polygon(columns):
    polygon = geopandas.GeoDataFrame(geometry=[shapely.box(-1, -1, 2, 2)], crs=4326)
    with pytest.warns(TerritoryWarning, match="1 of 3 rows"):
        assert read_areas(pd.DataFrame(columns), places=polygon).rows.area.tolist() == [0, -1, 0]


def test_a_loose_match_must_be_the_only_one():
    assert match_codes(["E11", "e 11", "001067"], ["E1 1", "E11", "1067", "01067"]).tolist() == [
        1,
        -1,
        -1,
    ]


def test_rows_are_summed_and_come_back_with_their_territory(folder):
    with pytest.warns(
        TerritoryWarning, match=r"1 of 6 rows \(31.0% of 'visits'\): row 4 \(d, 99999"
    ):
        instance = territory.read(
            ROWS, 2, places=PLACES, on="zip", activity="visits,count", epsilon=1
        )
    assert instance.ids == ("01060", "01061", "01063", "01064")
    assert instance.activity.tolist() == [[6, 2], [4, 1], [3, 1], [7, 1]]
    plan = territory.evaluate(instance, [0, 0, 1, 1])
    assert plan.to_frame()["territory"].fillna(-1).tolist() == [0, 0, 0, -1, 1, 1]
    plan.write("plan.csv")
    written = pd.read_csv("plan.csv", dtype=str, keep_default_na=False)
    assert (
        written.to_numpy().tolist()
        == ROWS.assign(t=[*"000", "", *"11"]).astype(str).to_numpy().tolist()
    )
    assert pd.read_csv("plan.places.csv")[["visits", "territory"]].sum().tolist() == [20, 2]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".gpkg", ".geojson", ".kml", ".zip"])
@pytest.mark.parametrize("columns", [["account", "zip"], ["zip"]])
def test_our_output_reads_back_as_the_same_plan(suffix, columns):
    instance = territory.read(ROWS[columns], 2, places=PLACES, on="zip")
    territory.evaluate(instance, [0, 1, 1, 0]).write(f"plan{suffix}")
    assert territory.evaluate(instance, f"plan{suffix}").labels.tolist() == [0, 1, 1, 0]


def test_a_plan_by_places_has_those_without_rows():
    rows, places = ROWS.rename(columns={"account": "id"}), PLACES.rename(columns={"GEOID": "id"})
    instance = territory.read(rows, 2, places=places, on="zip=id", all_places=True)
    territory.evaluate(instance, [0, 0, 1, 1, 1, 0]).write("plan.csv")
    assert territory.evaluate(instance, "plan.places.csv").labels.tolist() == [0, 0, 1, 1, 1, 0]
    assert territory.evaluate(instance, "plan.csv").labels[[0, 1, 3, 4, 5]].tolist() == [
        0,
        0,
        1,
        1,
        1,
    ]


def test_places_without_rows_and_the_places_own_columns():
    areas = read_areas(ROWS, places=PLACES, on="zip=geoid", all_places=True, activity="pop,count")
    assert areas.activity.T.tolist() == [[7] * 6, [2, 1, 0, 1, 1, 0]]
    team = pd.DataFrame({"name": ["Ann", "Bo"], "base": ["1060", "01065"]})
    pd.DataFrame({"from": ZIPS[:-1], "to": ZIPS[1:]}).to_csv("pairs.csv", index=False)
    instance = territory.read(
        ROWS, places=PLACES, on="zip", territories=team, neighbours="pairs.csv"
    )
    assert sorted(instance.neighbours.tolist()) == [[0, 1], [1, 2], [2, 3]]
    assert territory.kated(instance, threads=1, generations=1).labels.tolist() == [0, 0, 1, 1]


def test_geonames_as_downloaded():
    saxony = [("DE", "01067", 13.0, 51), ("DE", "01067", 13.2, 51), ("DE", "01069", 14, 51)]
    rows = pd.DataFrame({"PLZ": [1067, 1069, 1069], "country": ["de", "DE", "FR"]})
    world = geonames(*saxony, ("DE", "01099", "", ""), ("FR", "01069", 5, 46))
    areas = read_areas(rows, places=world, on="plz")
    assert (areas.ids, areas.coordinates.tolist()) == (("01067", "01069"), [[13.1, 51], [14, 51]])
    assert areas.frame["place name"][0] == '"Old" Town'
    assert read_areas(rows, places=world, on="country,plz").ids[1:] == ("DE 01069", "FR 01069")
    with pytest.raises(InputError, match=r"several countries.*--on 'PLZ,country'"):
        read_areas(rows[1:], places=world, on="plz")


@pytest.mark.parametrize("separator", ["\t", "|"])
def test_the_gazetteer_as_downloaded(folder, separator):
    lines = [
        ["GEOID", "ALAND", "INTPTLAT", "INTPTLONG      "],
        ["01060", "1061", "42.3", "-72.6  "],
    ]
    (folder / "gaz.txt").write_text("\n".join(map(separator.join, lines)))
    assert read_areas(ROWS, places="gaz.txt", on="zip").coordinates.tolist() == [[-72.6, 42.3]]


def test_rows_fall_into_polygons_as_in_a_spatial_join():
    chance = np.random.default_rng(3)
    boxes = [shapely.box(4e5 + x * 1e3, 565e4 + y * 1e3, 401e3 + x * 1e3, 5651e3 + y * 1e3)
             for x in range(4) for y in range(3)]  # fmt: skip
    zones = geopandas.GeoDataFrame({"code": list("abcdefghijkl")}, geometry=boxes, crs=25833)
    x, y = chance.uniform((3.995e5, 565e4), (4.04e5, 5.653e6), (200, 2)).T
    points = geopandas.GeoDataFrame(geometry=shapely.points(x, y), crs=25833)
    rows = points.to_crs(4326).get_coordinates().set_axis(["lon", "lat"], axis=1)
    rows.loc[0, "lon"] = np.nan
    expected = points[1:].sjoin(zones, how="left")["code"]
    instance = territory.read(rows, 2, places=zones)
    assert dict(zip(instance.ids, instance.activity, strict=True)) == dict(expected.value_counts())
    plan = territory.kated(instance, threads=1, generations=1)
    plan.write("plan.gpkg")
    written = geopandas.read_file("plan.gpkg", layer="areas")
    assert written["place"].fillna("").tolist() == ["", *expected.fillna("")]
    assert geopandas.read_file("plan.gpkg", layer="territories").area.sum() == pytest.approx(12e6)


def test_each_kind_of_column_combines_in_its_own_way():
    areas = read_areas(ROWS.assign(minutes=[60, 0, 1, 1, 1, 1]), places=PLACES, on="zip")
    assert per_area.agreed(areas, "chain") == ["x", "x", "y", ""]
    with pytest.raises(InputError, match=r"rows 1 \(Ann\), 2 \(Bo\).*'rep'.*'01060'"):
        per_area.agreed(areas, "rep")
    with pytest.warns(TerritoryWarning, match=r"01060.*changes 1 of the rows"):
        assert per_area.heaviest(areas, "rep") == ["Bo", "Ann", "Bo", "Bo"]
    assert per_area.linked(areas, ["p", "q", "p", "r", "q", ""]) == ["p", "p", "p", ""]
    assert per_area.summed(areas, "visits").tolist() == [6, 4, 3, 7]
    assert per_area.averaged(areas, "minutes", "visits").tolist() == [10, 1, 1, 1]
    instance = territory.read(ROWS, places=PLACES, on="zip", current=ROWS["rep"], max_moved=1)
    assert territory.evaluate(instance, ["Ann", "Ann", "Bo", "Bo"]).moved == 6 / 20


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, r"--places FILE --on COLUMN.*geonames\.org"),
        ({"on": "zip"}, "need --places"),
        ({"places": PLACES}, "no coordinates.*--on 'zip'"),
        ({"places": PLACES, "on": "rep"}, "No column of .* holds the values of 'rep'"),
        ({"places": PLACES, "on": "zip=pop"}, "No row .* matches"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        territory.read(ROWS, 2, **options)


def test_a_chain_ties_its_places_together():
    rows = ROWS.assign(chain=["x", "", "", "", "", "x"])
    instance = territory.read(rows, 2, places=PLACES, on="zip", activity="count", together="chain")
    labels = territory.kated(instance, threads=1, generations=1).labels
    assert labels[0] == labels[3] != labels[1] == labels[2]


def test_the_command_line(capsys):
    ROWS.to_csv("rows.csv", index=False)
    PLACES.to_csv("plan.places.csv", index=False)
    words = "solve rows.csv --places plan.places.csv --on zip -k 2 --generations 1 --threads 1 -o"
    assert main([*words.split(), "plan.csv"]) == 2
    assert "overwrite an input" in capsys.readouterr().err
    assert main([*words.split(), "plan.xlsx", "--all-places", "--report", "r.html"]) == 0
    sheets = pd.read_excel("plan.xlsx", sheet_name=None, engine="openpyxl")
    assert {name: len(sheet) for name, sheet in sheets.items()} == {
        "areas": 6,
        "territories": 2,
        "places": 6,
    }


def test_a_refund_is_set_against_its_place():
    rows = pd.DataFrame({"zip": ["01060"] * 3 + ["01061"], "sales": [0.3, -0.1, -0.2, 4]})
    options = {"places": PLACES, "on": "zip", "activity": "sales"}
    assert territory.read(rows, 1, **options).activity.tolist() == [0, 4]
    rows.loc[3, "sales"] = -4
    with pytest.raises(InputError, match=r"row 4.*less than 0 in 01061"):
        territory.read(rows, 1, **options)


def test_an_empty_plan_is_named_as_such(capsys):
    PLACES.assign(rep="").to_csv("places.csv", index=False)
    assert main(["evaluate", "places.csv", "rep"]) == 2
    assert "rep gives no area a territory" in capsys.readouterr().err
