"""GIS layers, coordinate systems and shared borders."""

import json

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import territory
from territory import InputError
from territory._geo.borders import border_pairs
from territory._io.areas.read import read_areas

DRESDEN = np.array([[13.70, 51.05], [13.72, 51.06], [13.74, 51.04], [13.76, 51.07], [13.8, 51.0]])


def layer(crs=4326):
    frame = {"id": ["01", "02", "03", "04", "05"], "population": [5, 4, 3, 2, 1]}
    return geopandas.GeoDataFrame(frame, geometry=shapely.points(DRESDEN), crs=4326).to_crs(crs)


def table(points, x="lon", y="lat"):
    return pd.DataFrame(np.asarray(points), columns=[x, y])


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".parquet", ".shp.zip"])
@pytest.mark.parametrize("crs", [4326, 25833, 3857, 31469])
def test_every_format_in_any_system(tmp_path, suffix, crs):
    path = tmp_path / f"areas{suffix}"
    layer(crs).to_parquet(path) if suffix == ".parquet" else layer(crs).to_file(path)
    areas = read_areas(path)
    assert areas.ids == ("01", "02", "03", "04", "05")
    assert areas.activity.ravel().tolist() == [5, 4, 3, 2, 1]
    assert areas.geographic
    np.testing.assert_allclose(areas.coordinates, DRESDEN, atol=1e-6)


def test_columns_are_planar_until_their_system_is_named():
    metres = table(layer(25833).get_coordinates(), "x", "y")
    assert not read_areas(metres).geographic
    np.testing.assert_allclose(read_areas(metres, crs="EPSG:25833").coordinates, DRESDEN)


def test_angles_and_wkt():
    angles = read_areas(table([["51°30'W", "S 30° 15' 36\""], ["51,25°W", "-30.5°"]]))
    np.testing.assert_allclose(angles.coordinates, [[-51.5, -30.26], [-51.25, -30.5]])
    wkt = read_areas(pd.DataFrame({"WKT": ["POLYGON ((0 0, 2 0, 2 4, 0 4, 0 0))"]}))
    assert wkt.coordinates.tolist() == [[1, 2]]


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (table([[37.7, -122.4], [37.8, -122.3]]), {}, "look swapped"),
        (table([[44.1, -70.2], [44.3, -69.8]]), {}, "Antarctica"),
        (table([*DRESDEN, [51.05, 13.73]]), {}, "row 6.*swapped"),
        (table([*DRESDEN, [0, 0]]), {}, "row 6.*geocoding"),
        (table([*DRESDEN, [13.7, 5105]]), {}, "row 6.*out of range"),
        (table(DRESDEN), {"x": "lat", "y": "lon"}, "swapped"),
        (table(DRESDEN), {"x": "lon"}, "both"),
        (table(layer(25833).get_coordinates()), {}, "metres"),
        (layer(25833).set_crs(4326, allow_override=True), {}, "metres"),
        (layer().set_crs(25833, allow_override=True), {}, "look like degrees"),
        (table(layer(25833).get_coordinates(), "y", "x"), {"crs": 25833}, "swapped"),
        (layer(), {"crs": "Gauss"}, "Unknown coordinate system"),
        (layer().set_geometry([None, *layer().geometry[1:]]), {}, r"row 1 \(01\).*geometry"),
    ],
)
def test_wrong_coordinates_are_caught(source, options, message):
    with pytest.raises(InputError, match=message):
        read_areas(source, **options)


def test_naming_the_system_confirms_unlikely_places():
    assert read_areas(table([[44.1, -70.2]]), crs=4326).coordinates.tolist() == [[44.1, -70.2]]


def test_geojson_keeps_feature_ids_and_properties_as_written(tmp_path):
    features = [
        {
            "type": "Feature",
            "id": 70 + at,
            "properties": {"since": "2024/01/02", "account": account},
            "geometry": {"type": "Point", "coordinates": [13.7, 51.0 + at]},
        }
        for at, account in enumerate([2**60 + 1, None])
    ]
    path = tmp_path / "a.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), "utf-16")
    areas = read_areas(path)
    assert areas.frame.to_numpy().tolist() == [
        [70, "2024/01/02", 2**60 + 1],
        [71, "2024/01/02", None],
    ]
    assert areas.ids == ("70", "71")


def test_layers_must_be_chosen_and_files_whole(tmp_path):
    path = tmp_path / "a.gpkg"
    layer().to_file(path, layer="all")
    layer()[:2].to_file(path, layer="few")
    with pytest.raises(InputError, match=r"all, few.*--layer"):
        read_areas(path)
    assert read_areas(path, layer="few").ids == ("01", "02")

    layer().to_file(tmp_path / "a.shp")
    (tmp_path / "a.dbf").unlink()
    with pytest.raises(InputError, match=r"needs a\.dbf"):
        read_areas(tmp_path / "a.shp")
    for name in ("b.gpkg", "b.geojson", "b.parquet", "b.zip"):
        (tmp_path / name).write_text("{ not a layer")
        with pytest.raises(InputError, match=name):
            read_areas(tmp_path / name)


def test_a_bow_tie_is_repaired_and_a_crescent_gets_a_point_inside():
    bow = shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    crescent = shapely.box(10, 0, 20, 10) - shapely.box(11, 1, 20, 9)
    areas = read_areas(geopandas.GeoDataFrame(geometry=[bow, crescent]))
    assert areas.geometry.area.tolist() == [2, 28]
    assert crescent.contains(shapely.Point(areas.coordinates[1]))
    assert "Repaired the invalid geometry of row 1." in areas.notes


@pytest.mark.parametrize("scale", [1e-3, 1, 1e4])
@pytest.mark.parametrize("noise", [0, 1e-9, 3e-4])
def test_a_grid_borders_like_a_rook_despite_gaps_and_overlaps(scale, noise):
    chance = np.random.default_rng(0)
    cells = [(x, y) for x in range(6) for y in range(5)]
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    shapes = [
        shapely.Polygon((square + cell + chance.uniform(-noise, noise, (4, 2))) * scale)
        for cell in cells
    ]
    rook = [
        [u, v]
        for u, (x, y) in enumerate(cells)
        for v, (p, q) in enumerate(cells)
        if u < v and abs(x - p) + abs(y - q) == 1
    ]
    assert border_pairs(shapes).tolist() == rook


def test_t_junctions_and_enclaves_border_but_a_strait_does_not():
    boxes = [(0, 0, 10, 10), (10, 2, 12, 4), (4, 4, 5, 5), (12.1, 2, 14, 4)]
    assert border_pairs([shapely.box(*box) for box in boxes]).tolist() == [[0, 1], [0, 2]]


@pytest.mark.parametrize(
    ("name", "activity"),
    [("RI_tract.shp", "DP0010001"), ("NY8_utm18.gpkg", "POP8"), ("London.geojson", "POPULATION")],
)
@pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
def test_public_polygons_give_feasible_plans(shared, tmp_path, name, activity):
    path = shared / "data" / "polygons" / name
    instance = territory.read(path, k=6, activity=activity, balance="both")
    plan = territory.kated(instance, threads=1, generations=2)
    assert plan.feasible
    plan.write(tmp_path / "plan.gpkg")
    loads = geopandas.read_file(tmp_path / "plan.gpkg", layer="areas").groupby("territory")[
        activity
    ]
    assert len(loads) == 6
    assert (abs(loads.sum() / loads.sum().mean() - 1) < 0.0501).all()
