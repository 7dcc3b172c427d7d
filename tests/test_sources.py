"""Archives, KML, geodatabases and awkward paths give the same areas as a plain file."""

import datetime
import gzip
import json
import shutil
import tarfile
import zipfile

import geopandas
import numpy as np
import pandas as pd
import pyarrow
import pyarrow.parquet
import pyogrio
import pytest
import shapely

import territory
from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.assignment import read_assignment

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")

IDS = ("01", "Köln", "03", "04")
CSV = "id,pop,lon,lat\n" + "".join(f"{id},{at + 1},{at}.5,50.5\n" for at, id in enumerate(IDS))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def squares(**fields):
    boxes = [shapely.box(x, 50, x + 1, 51) for x in range(4)]
    return geopandas.GeoDataFrame(
        {"id": IDS, "pop": [1, 2, 3, 4], **fields}, geometry=boxes, crs=4326
    )


def assert_squares(areas):
    assert areas.ids == IDS
    assert areas.activity.ravel().tolist() == [1, 2, 3, 4]
    np.testing.assert_allclose(areas.coordinates, [[x + 0.5, 50.5] for x in range(4)])


def zipped(name, members):
    with zipfile.ZipFile(name, "w") as archive:
        for member, content in members.items():
            archive.writestr(member, content)
    return name


def plan_of(source, labels=(0, 0, 1, 1)):
    return territory.evaluate(territory.read(source, k=2), labels)


@pytest.mark.parametrize("name", ["Zones.ZIP", "download", "a!b;c.zip"])
@pytest.mark.parametrize("inside", ["", "data/2024/", "data\\", "../"])
def test_a_zipped_shapefile_wherever_it_lies(folder, name, inside):
    squares().to_file("z.shp")
    members = {inside + part.name.upper(): part.read_bytes() for part in folder.glob("z.*")}
    clutter = {"__MACOSX/._Z.SHP": "x", "readme.txt": "x", "Z.shp.xml": "x", "notes.csv": "x"}
    assert_squares(read_areas(zipped(name, members | clutter)))


def test_packed_tables_and_the_choice_among_them(folder):
    assert_squares(read_areas(zipped("a.zip", {"x/areas.CSV": CSV, "README.txt": "Hello"})))
    (folder / "a.geojson.GZ").write_bytes(gzip.compress(squares().to_json().encode()))
    assert_squares(read_areas("a.geojson.GZ"))
    squares().to_file("a.gpkg")
    with tarfile.open("a.tar.gz", "w:gz") as archive:
        archive.add("a.gpkg", "deep/a.gpkg")
    assert_squares(read_areas("a.tar.gz"))
    zipped("two.zip", {"north.csv": CSV, "south.csv": "id\nx\n"})
    with pytest.raises(InputError, match=r"north\.csv, south\.csv.*--layer"):
        read_areas("two.zip")
    assert_squares(read_areas("two.zip", layer="North"))
    with pytest.raises(InputError, match="file of its own"):  # --layer is for the areas alone
        read_assignment("two.zip", read_areas("a.zip"))
    with pytest.raises(InputError, match=r"holds only a\.pdf, b\.png"):
        read_areas(zipped("none.zip", {"a.pdf": "", "b.png": ""}))


def test_a_file_geodatabase_as_a_folder_and_zipped():
    squares().astype({"pop": "int32"}).to_file("sales.gdb", driver="OpenFileGDB", layer="zones")
    assert_squares(read_areas("sales.gdb/"))
    assert_squares(read_areas(shutil.make_archive("sales.gdb", "zip", ".", "sales.gdb")))
    assert_squares(read_areas(shutil.copytree("sales.gdb", "new!old;.gdb")))


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".fgb", ".geojson"])
def test_a_path_is_read_whole(folder, suffix):
    squares().to_file(f"areas{suffix}", **({"SPATIAL_INDEX": "NO"} if suffix == ".fgb" else {}))
    (folder / "Q1!").mkdir()
    for part in list(folder.glob("areas.*")):
        part.rename(folder / "Q1!" / f"a;b!{part.name}")
    squares()[:2].to_file(f"areas{suffix}")
    assert_squares(read_areas(f"Q1!/a;b!areas{suffix}"))


@pytest.mark.parametrize("suffix", [".gpkg", ".geojson", ".zip", ".kml", ".KMZ"])
@pytest.mark.parametrize("stem", ["new!areas", "areas.gpkg;2"])
def test_a_path_is_written_whole_and_reads_back(folder, stem, suffix):
    squares().to_file("areas.gpkg")
    before = (folder / "areas.gpkg").read_bytes()
    plan_of("areas.gpkg").write(stem + suffix)
    assert (folder / "areas.gpkg").read_bytes() == before
    assert_squares(areas := read_areas(stem + suffix))
    assert read_assignment(stem + suffix, areas).areas == list("0011")


@pytest.mark.skipif(pyogrio.__gdal_version__ < (3, 11), reason="older ones lose fields in KML")
def test_kml_agrees_with_gdal_in_both_directions():
    holed = squares(note=["<b>&", "", "=1", "\x01"])
    holed.geometry = holed.difference(shapely.box(0.1, 50.1, 0.2, 50.2))
    holed[:3].rename(columns={"id": "code"}).to_file("gdal.kml", driver="KML")
    areas = read_areas("gdal.kml")
    assert (areas.ids, areas.frame["note"][0]) == (IDS[:3], "<b>&")
    assert shapely.equals(areas.geometry.array, holed.geometry.array[:3]).all()

    plan_of(holed).write("ours.kml")
    outlines = geopandas.read_file("ours.kml", layer="territories")
    np.testing.assert_allclose(shapely.area(outlines.geometry.array), [1.99, 2])
    assert tuple(geopandas.read_file("ours.kml", layer="areas")["Name"]) == IDS


def test_archives_as_portals_pack_them(folder):
    inner = (folder / zipped("inner.zip", {"a.csv": CSV})).read_bytes()
    squares().to_file("z.gdb", driver="OpenFileGDB")
    for members in (
        {"data/inner.zip": inner, "readme.txt": "x"},
        {"a.csv.gz": gzip.compress(CSV.encode())},
        {"Licence holders.csv": CSV, "readme.txt": "x"},
        {part.name: part.read_bytes() for part in (folder / "z.gdb").iterdir()},
    ):
        assert_squares(read_areas(zipped("a.zip", members)))


def test_a_name_that_fits_two_packed_files_is_no_choice():
    zipped("a.zip", {"2023/a.csv": "id\nx\n", "2024/a.csv": CSV})
    with pytest.raises(InputError, match=r"2023/a\.csv, 2024/a\.csv"):
        read_areas("a.zip", layer="a")
    assert_squares(read_areas("a.zip", layer="2024/a.csv"))


def test_kml_with_an_undeclared_prefix_and_markup_in_the_balloon(folder):
    (folder / "a.kml").write_text(
        '<kml><Document xsi:schemaLocation="a b"><Placemark><address>1 Elm St</address>'
        "<description><![CDATA[Call first<table><tr><td><b>pop</b></td><td>7</td></tr>"
        '<tr><td>web</td><td><a href="x">x.org</a></td></tr></table>]]></description>'
        "<Point><coordinates>13,51</coordinates></Point></Placemark></Document></kml>"
    )
    assert read_areas("a.kml").frame.to_dict("records") == [
        {"description": "Call first", "address": "1 Elm St", "pop": "7", "web": "x.org"}
    ]


def test_kml_with_folders_and_with_fields_in_the_balloon():
    def folder(name, marks):
        marks = "".join(
            f"<Placemark><name>n</name><description><![CDATA[<table><tr class='a'>\n<td>{field}"
            f"</td>\n<td>{id}</td>\n</tr></table>]]></description>"
            f"<Point><coordinates> 13.7, 51.{at},0 </coordinates></Point></Placemark>"
            for at, (field, id) in enumerate(marks)
        )
        return f"<Folder><name>{name}</name>{marks}</Folder>"

    def kmz(*folders):
        return zipped("a.kmz", {"doc.kml": f"<kml>{''.join(folders)}</kml>", "icon.png": ""})

    ann, bo = folder("Ann", [("ID", "01"), ("ID", "A&amp;B")]), folder("Bo", [("ID", "03")])
    with pytest.warns(TerritoryWarning, match="one table"):
        areas = read_areas(kmz(ann, bo))
    assert areas.ids == ("01", "A&B", "03")
    assert areas.frame["folder"].tolist() == ["Ann", "Ann", "Bo"]
    with pytest.raises(InputError, match=r"Ann, Depots.*--layer"):
        read_areas(kmz(ann, folder("Depots", [("Size", "9")])))
    assert read_areas("a.kmz", layer="ann").coordinates.tolist() == [[13.7, 51.0], [13.7, 51.1]]


def test_a_shapefile_keeps_text_that_starts_with_spaces():
    plan_of(squares(town=["   Aue", "Hof", "Ulm", "Au"])).write("plan.zip")
    assert read_areas("plan.zip").frame["town"].tolist() == ["Aue", "Hof", "Ulm", "Au"]


def test_a_shapefile_takes_the_polygon_of_a_collection():
    layer = squares()
    layer.loc[0, "geometry"] = shapely.GeometryCollection(
        [shapely.Point(0.5, 50.5), layer.geometry[0]]
    )
    plan_of(layer).write("plan.zip")
    assert_squares(read_areas("plan.zip"))


def test_a_shapefile_says_what_it_cannot_hold():
    layer = squares(customer_name=["ä" * 200] * 4, customer_number=[2**62 + 1] * 4)
    layer.loc[3, "geometry"] = shapely.Point(3.5, 50.5)
    with pytest.warns(TerritoryWarning) as caught:
        plan_of(layer).write("plan.zip")
    said = " ".join(str(each.message) for each in caught)
    assert all(part in said for part in ("'customer_1'", "254 bytes", "tiny polygons"))
    first = pyogrio.read_dataframe("plan.zip", layer="areas").iloc[0]
    assert first[["customer_n", "customer_1"]].tolist() == ["ä" * 127, str(2**62 + 1)]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_shapefile_without_its_code_page(folder, encoding):
    squares().to_file("a.shp", encoding=encoding)
    (folder / "a.cpg").unlink()
    assert_squares(read_areas("a.shp"))


@pytest.mark.parametrize("suffix", [".gpkg", ".parquet"])
def test_typed_cells_come_out_as_they_went_in(folder, suffix):
    fields = {
        "big": pd.array([2**53 + 1, None, 1, 2]),
        "open": pd.array([True, None, False, True]),
        "rate": np.float32([0.1, 2e-5, 1, 1]),
    }
    if suffix == ".gpkg":
        squares(**fields).to_file("a.gpkg")
    else:
        table = pyarrow.table({"x": range(4), "y": range(4), **fields})
        pyarrow.parquet.write_table(table, "a.parquet")
    plan = plan_of(f"a{suffix}")
    plan.write("plan.csv")
    lines = [line.split(",")[2:5] for line in (folder / "plan.csv").read_text("utf-8").splitlines()]
    assert lines[1:3] == [["9007199254740993", "True", "0.1"], ["", "", "0.00002"]]
    plan.write("plan.geojson")
    features = json.loads((folder / "plan.geojson").read_text("utf-8"))["features"]
    assert [each["properties"]["big"] for each in features] == [2**53 + 1, None, 1, 2]


def test_geojson_properties_and_dates_keep_their_types(folder):
    properties = [
        {"tags": ["a", 1], "odd": odd, "note": "", "text": "[1]"} for odd in (1, "x", 2.5, None)
    ]
    content = json.loads(squares().to_json(drop_id=True))
    for feature, more in zip(content["features"], properties, strict=True):
        feature["properties"] |= more
    (folder / "a.geojson").write_text(json.dumps(content))
    plan_of("a.geojson").write("plan.geojson")
    written = json.loads((folder / "plan.geojson").read_text("utf-8"))["features"]
    assert [each["properties"] | {"territory": 0} for each in written] == [
        each["properties"] | {"territory": 0} for each in content["features"]
    ]

    days = [datetime.date(2024, 1, 2), None] * 2
    squares(day=days, big=pd.array([2**53 + 1, None] * 2)).to_file("a.gpkg", use_arrow=True)
    plan_of("a.gpkg").write("plan.gpkg")
    table = pyogrio.read_arrow("plan.gpkg", layer="areas")[1].to_pydict()
    assert (table["day"], table["big"][:2]) == (days, [2**53 + 1, None])
