"""Spreadsheets as people save them give the same areas as a clean file, or a clear refusal."""

import csv
import gzip
import io
import random

import numpy as np
import openpyxl
import pandas as pd
import pytest

from territory import InputError, TerritoryWarning
from territory._io.areas.per_area import agreed
from territory._io.areas.read import read_areas
from territory._io.tables.read import read_table

HEADER = ["plz", "town", "einwohner", "lat", "lon"]
ROWS = [
    ["01067", "Dresden, Altstadt", 11957, 51.06019, 13.71117],
    ["02826", "Görlitz", 1500, 51.15, 14.98],
    ["04109", 'Leipzig "Süd"', 830, 51.3397, 12.3731],
]


def spelt(separator=",", mark=".", thousands="", end="\n", quoting=csv.QUOTE_MINIMAL):
    def cell(value):
        if isinstance(value, str):
            return value
        return f"{value:,}".translate({ord(","): thousands, ord("."): mark})

    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=end, quoting=quoting)
    writer.writerows([HEADER, *([cell(value) for value in row] for row in ROWS)])
    return text.getvalue()


@pytest.fixture
def saved(tmp_path):
    def save(content, name="areas.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def assert_saxony(areas):
    assert areas.ids == ("01067", "02826", "04109")
    assert areas.activity.tolist() == [[11957], [1500], [830]]
    assert areas.coordinates.tolist() == [[13.71117, 51.06019], [14.98, 51.15], [12.3731, 51.3397]]
    assert areas.geographic
    assert agreed(areas, "town") == [row[1] for row in ROWS]


def test_any_mix_of_spellings_reads_alike(saved):
    chance = random.Random(1)
    for _ in range(120):
        separator = chance.choice(",;\t|")
        mark = chance.choice(".,")
        thousands = chance.choice(["", " ", "\xa0", "'", "," if mark == "." else "."])
        end = chance.choice(["\n", "\r\n", "\r"])
        text = spelt(separator, mark, thousands, end, chance.choice([0, 1]))
        text = text.replace("einwohner", chance.choice(["EINWOHNER", " Einwohner "]))
        title = chance.choice(["", f"Saxony, by postcode{end}", f"Date{separator}2024{end}{end}"])
        text = chance.choice(["", f"sep={separator}{end}"]) + title + text
        text += chance.choice(["", end, separator * 4 + end])
        encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
        assert_saxony(read_areas(saved(text.encode(encoding))))


def test_a_guessed_code_page_is_announced_and_can_be_named(saved):
    with pytest.warns(TerritoryWarning, match=r"cp1252.*Görlitz"):
        assert_saxony(read_areas(saved(spelt().encode("cp1252"))))
    assert_saxony(read_areas(saved(spelt().encode("cp850")), encoding="cp850"))
    towns = ["Москва", "Новосибирск", "Екатеринбург", "Нижний Новгород"]
    with pytest.warns(TerritoryWarning):
        assert list(read_areas(saved("\n".join(["id", *towns]).encode("cp1251"))).ids) == towns


def test_gzip_and_a_wrong_ending(saved, tmp_path):
    assert_saxony(read_areas(saved(gzip.compress(spelt().encode()), "areas.csv.gz")))
    assert_saxony(read_areas(saved(spelt("\t"), "export.xls")))
    assert_saxony(read_areas(workbook(tmp_path / "export.csv", a=[HEADER, *ROWS])))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1.234,5", "7"], [1234.5, 7]),
        (["1.234.567", "1.500"], [1234567, 1500]),
        (["12,34,567", "1,500"], [1234567, 1500]),
        (["0,500", "1,500"], [0.5, 1.5]),
        (["$1,200.50", "$ 3"], [1200.5, 3]),
        (["1 200,50 €", "−3 €"], [1200.5, -3]),
        (["50%", "1E+3"], [0.5, 1000]),
        (["#N/A", "inf"], [np.nan, np.inf]),
    ],
)
def test_numbers(saved, cells, values):
    table = read_table(saved("id;v\n" + "".join(f"a;{cell}\n" for cell in cells)))
    np.testing.assert_array_equal(table.numbers("v"), values)


def test_a_lone_thousands_mark_needs_the_users_word(saved):
    path = saved("id;demand\na;1.234\nb;7\n")
    with pytest.raises(InputError, match=r"row 2.*'1\.234' is ambiguous.*--decimal"):
        read_areas(path)
    assert read_areas(path, decimal=",").activity.ravel().tolist() == [1234, 7]
    assert read_areas(path, decimal=".").activity.ravel().tolist() == [1.234, 7]
    assert read_areas(saved("id,demand\na,1.234\nb,7\n")).activity[0, 0] == 1.234


def test_pasted_coordinates_do_not_turn_thousands_into_decimals(saved):
    path = saved("id;lat;lon;demand\na;51.06019;13.711;12.500\nb;51.1;13.812;830\n")
    with pytest.raises(InputError, match="ambiguous"):
        read_areas(path)
    areas = read_areas(path, decimal=",")
    assert areas.activity.ravel().tolist() == [12500, 830]
    assert areas.coordinates[:, 0].tolist() == [13.711, 13.812]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("id,demand\n", "no rows"),
        ("1,2.5,3.5\n2,4.5,5.5\n", "no header"),
        ("id,demand\na,1\n\nb,2\na,3\n", r"rows 2 \(a\), 5 \(a\): duplicate"),
        ("plz,demand\n1,1\n2,2\n1,3\n", "duplicate ids in 'plz'"),
        ("id,demand\na,1\n,2\n", "row 3: the id"),
        ("id,demand\na,1\nb,\nc,n/a\n", r"rows 3 \(b\), 4 \(c\).*--missing 0"),
        ("id,demand\na,1\nb,-2\n", r"row 3 \(b\).*negative"),
        ("id,demand\na,1\nb,1_0\n", "row 3.*'1_0' is not a number"),
        ("id;demand\na;1,5\nb;2.5\n", "row 3.*another decimal mark"),
        ("id,demand\na,$1\nb,€2\n", "row 3.*currencies"),
        ("id,demand\na,1\nb,2,5\nc,3\n", "row 3: 3 cells"),
        ('id,demand,note\na,1,"5 inch\nb,2,x\nc,3,y\n', "row 2: a quotation mark"),
        ('id,demand,note\na,1,x\nb,2,"5 inch\nc,3,y\n', "row 3: a quotation mark"),
        ('id,demand,note\na,1,"5 inch\nb,2,"7 inch\nc,3,y\n', "row 2: a quotation mark"),
        ("id\nKöln\n".encode() + "Görlitz\nZürich\n".encode("cp1252"), "row 3.*not utf-8"),
        (b"id\nTo\xeb " + "Bänä-Fuçfä\n".encode(), "row 2.*not utf-8"),
        (spelt().replace("Gör", "G\0r"), "row 3: a NUL"),
        ('{"type": "FeatureCollection"}', "holds JSON"),
        ("id,demand,demand\na,1,2\n", "2 different columns"),
        ("id,lat,lon\na,1,2\nb,,3\n", r"row 3 \(b\).*missing"),
        ("id,lat,lgn\na,1,2\n", "'lat' but not its partner"),
        ("<html><table></table>", "HTML"),
        (bytes(range(256)), "not a text file"),
        (b"PK\x03\x04 cut short", "as a workbook"),
    ],
)
def test_refusals_name_the_row_and_the_cause(saved, content, message):
    with pytest.raises(InputError, match=message):
        read_areas(saved(content))


def test_a_total_is_left_out_aloud_but_a_customer_of_that_name_stays(saved):
    with pytest.warns(TerritoryWarning, match=r"row 5.*Total"):
        assert_saxony(read_areas(saved(spelt() + "Total,,14287,,\n")))
    with pytest.warns(TerritoryWarning, match=r"row 6.*Source"):
        assert_saxony(read_areas(saved(spelt() + "\nSource: the census\n")))
    assert read_areas(saved("id,demand\nBP,1\nShell,2\nTotal,7\n")).ids == ("BP", "Shell", "Total")


def test_a_line_break_in_a_cell_is_kept_and_stray_quotes_are_pointed_out(saved):
    address = "ACME\nMain St 1, Altstadt, Dresden, DE"
    areas = read_areas(saved(f'id,demand,visits,address\na,1,2,"{address}"\nb,2,3,x\n'))
    assert agreed(areas, "address") == [address, "x"]
    with pytest.warns(TerritoryWarning, match=r"row 2.*join 2 lines"):
        read_areas(saved('id,demand,note\na,1,"Old Mill\nb,2,pipe 5"\nc,3,y\n'))


def test_data_that_sounds_like_a_header_is_data(saved):
    table = read_table(saved("Nr,Kind,Desk\n1,Lead,Service\n2,Customer,Sales\n3,Lead,Sales\n"))
    assert table.texts("Nr") == ["1", "2", "3"]


def test_ids_that_look_alike_are_alike(saved):
    with pytest.raises(InputError, match="duplicate"):
        read_areas(saved("id\nSão Paulo\nSa\u0303o\xa0Paulo\u200b\n"))


def test_both_coordinates_in_one_cell(saved):
    def coordinates(title, cell):
        return read_areas(saved(f"id;{title}\na;{cell}\n")).coordinates.tolist()

    assert coordinates("Lat/Long", "51.05, -13.74") == [[-13.74, 51.05]]
    assert coordinates("lnglat", "(-13.74 51.05)") == [[-13.74, 51.05]]
    with pytest.warns(TerritoryWarning, match="latitude, then longitude"):
        assert coordinates("GPS", "51.05,-13.74") == [[-13.74, 51.05]]
    assert read_areas(saved("id;Location\na;Dresden\n")).coordinates is None


def test_notes_say_which_columns_were_used(saved):
    areas = read_areas(saved("Customer ID,Store Lat,Store Lng,Sales (EUR),Visits\n7,1,2,30,4\n"))
    said = " ".join(areas.notes)
    assert all(name in said for name in ("Customer ID", "Store Lat", "Store Lng", "Sales (EUR)"))
    assert areas.coordinates.tolist() == [[2, 1]]
    assert areas.activity.tolist() == [[30]]

    bare = read_areas(saved("zip,street\n" + "1,a\n2,b\n" * 3))
    assert (bare.ids, bare.id_column, bare.coordinates) == (tuple("123456"), None, None)
    assert bare.activity.sum() == 6
    assert "counts 1" in " ".join(bare.notes)


def test_named_columns(saved):
    path = saved("id,revenue,visits\nNA,5,\nnull,6,2\n")
    areas = read_areas(path, activity="Revenue, visits", missing=0)
    assert areas.ids == ("NA", "null")
    assert areas.activity.tolist() == [[5, 0], [6, 2]]
    with pytest.raises(InputError, match="Did you mean 'revenue'"):
        read_areas(path, activity="revenu")


def test_workbook_with_a_cover_sheet_titles_and_text_numbers(tmp_path):
    rows = [[None, *row] for row in (HEADER, ROWS[0], [], *ROWS[1:])]
    rows[3][3] = " 1 500"
    path = workbook(tmp_path / "a.xlsx", About=[["Our plan"]], Data=[[], ["Saxony"], *rows])
    assert_saxony(read_areas(path))
    assert list(read_table(path).rows) == [4, 6, 7]
    with pytest.raises(InputError, match=r"no sheet 'Date'.*About, Data"):
        read_areas(path, layer="Date")


def test_excels_postcode_format_keeps_its_zero(tmp_path):
    path = workbook(tmp_path / "a.xlsx", a=[HEADER, *([int(r[0]), *r[1:]] for r in ROWS)])
    book = openpyxl.load_workbook(path)
    for cell in book["a"]["A"]:
        cell.number_format = "00000"
    book.save(path)
    assert_saxony(read_areas(path))


def test_dataframes_keep_their_index_and_are_not_changed():
    frame = pd.DataFrame(ROWS, columns=HEADER).set_index("plz")
    before = frame.copy()
    assert_saxony(read_areas(frame))
    pd.testing.assert_frame_equal(frame, before)
    assert read_areas(pd.DataFrame({"id": [1.0, 2.0]}, index=[9, 4])).ids == ("1", "2")


def test_what_cannot_fit_is_refused_with_its_size(tmp_path):
    huge = tmp_path / "huge.csv"
    with huge.open("wb") as file:
        file.truncate(2**40)  # sparse: takes no room
    with pytest.raises(InputError, match=r"huge\.csv.*\d.*iB"):
        read_areas(huge)

    path = workbook(tmp_path / "stray.xlsx", a=[HEADER, *ROWS])
    book = openpyxl.load_workbook(path)
    book["a"]["XFD1048576"] = "oops"
    book.save(path)
    with pytest.raises(InputError, match="XFD1048576"):
        read_areas(path)


@pytest.mark.parametrize(
    ("name", "rows", "id_column", "measure"),
    [
        ("plz_einwohner", 8170, "plz", "einwohner"),
        ("zuordnung_plz_ort", 12871, None, "count"),
        ("us_tracts", 74002, None, "POPULATION"),
        ("flanders", 30000, "id", "demand"),
        ("poa_hexgrid", 1227, "id", "population"),
    ],
)
def test_public_tables_agree_with_pandas(shared, name, rows, id_column, measure):
    path = shared / "data" / "areas" / f"{name}.csv"
    areas = read_areas(path)
    plain = pd.read_csv(path, dtype=str, keep_default_na=False)
    assert (len(areas.ids), areas.id_column, areas.measure_names) == (rows, id_column, (measure,))
    assert areas.frame.to_numpy().tolist() == plain.to_numpy().tolist()
    assert areas.activity.ravel().tolist() == plain.assign(count=1)[measure].map(float).tolist()
