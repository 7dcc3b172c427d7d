"""Trip tables and matrices as GIS and routing tools write them."""

import datetime

import numpy as np
import pandas as pd
import pytest

from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.travel import time_source

IDS = ["C1", "C2", "C3", "C4"]
MINUTES = np.array([[0, 26, 17, 95], [26, 0, 40, 61], [17, 40, 0, 5], [95, 61, 5, 0]])
SQUARE = pd.DataFrame(MINUTES, IDS, IDS)


def read(tmp_path, text, ids=IDS, **options):
    if isinstance(text, str):
        (tmp_path / "times.csv").write_text(text, encoding="utf-8")
        text = tmp_path / "times.csv"
    source = time_source(read_areas(pd.DataFrame({"id": ids})), times=text, **options)
    return source.among(np.arange(len(ids))).tolist(), source.unit


def trips(header, row, ids=IDS, minutes=MINUTES):
    lines = [
        row.format(
            a=ids[u], b=ids[v], i=u + 1, j=v + 1, t=t, s=60 * t, d=t / 3, h=t // 60, m=t % 60
        )
        for (u, v), t in np.ndenumerate(minutes)
    ]
    return "\n".join([header, *lines])


@pytest.mark.parametrize(
    ("header", "row", "unit"),
    [
        ("origin_zip,dest_zip,miles,minutes", "{a},{b},{d},{t}", "min"),
        ("zip1,zip2,km,drive_min", "{a},{b},{d},{t}", "min"),
        ("origin_id,destination_id,entry_cost,network_cost,total_cost", "{a},{b},0,{d},{t}", ""),
        ("FROM_ID,TO_ID,DURATION_H,DIST_KM", "{a},{b},{t},{d}", "h"),
        ("from_id,to_id,travel_time_p50", "{a},{b},{t}", ""),
        ("seq,start_vid,end_vid,agg_cost", "1,{a},{b},{t}", ""),
        ("InputID,TargetID,Distance", "{a},{b},{t}", ""),
        ("OriginOID,DestinationOID,OriginName,DestinationName,Total_Time,Total_Distance",
         "{j},{j},{a},{b},{t},{d}", ""),
        ("ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_Minutes,Shape_Length",
         "1,{a} - {b},{j},{j},1,{t},{d}", "min"),
        ("from_lat,to_lat,from,to,departure_time,time_zone,duration", "1,2,{a},{b},8,1,{t}", ""),
        ("from,to,hours,minutes", "{a},{b},{d},{t}", "min"),
        ("Kunde,Partner,Entfernung,Fahrzeit (Minuten)", "{a},{b},{d},{t}", "min"),
        ("from,to,km", "{a},{b},{t}", "km"),
        ("OID_,Name,OriginID,Destinatio,Destinat_1,Total_Trav", "1,{a} - {b},{j},{j},1,{t}", ""),
        ("Name,OriginID,DestinationID,Total_Minutes,Total_WalkTime",
         "Location {i} - Location {j},{i},{j},{t},<Null>", "min"),
        ("OID,INPUT_FID,NEAR_FID,DISTANCE", "1,{i},{j},{t}", ""),
        ("origin,destination,totalWalkDuration,travelDuration", "{a},{b},0,{t}", ""),
        ("from,to,time,duration_s", "{a},{b},2024-01-02 08:{m:02}:00,{t}", "s"),
        ("from,to,time,fuel_cost,km", "{a},{b},08:00,{d},{t}", "km"),
        (",Var1,Var2,value", "7,{a},{b},{t}", ""),
    ],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
def test_headings(tmp_path, header, row, unit):
    assert read(tmp_path, trips(header, row)) == (MINUTES.tolist(), unit)


@pytest.mark.parametrize(("heading", "cell"), [("time", "08:00"), ("departure", "08:{m:02}")])
def test_times_of_day_are_no_travel_times(tmp_path, heading, cell):
    with pytest.raises(InputError, match="no heading that says time"):
        read(tmp_path, trips(f"from,to,{heading}", "{a},{b}," + cell))


def test_a_tools_own_row_numbers_stand_for_the_areas_in_order(tmp_path):
    text = trips("OriginID,DestinationID,DestinationRank,Total_TravelTime", "{i},{j},1,{t}")
    with pytest.warns(TerritoryWarning, match="numbered from 1"):
        assert read(tmp_path, text)[0] == MINUTES.tolist()


def test_arcgis_names_that_hold_a_dash(tmp_path):
    ids = ["A - East", "A", "B", "C - D"]
    text = trips("Name,OriginID,DestinationID,Total_Minutes", "{a} - {b},{j},{j},{t}", ids)
    assert read(tmp_path, text, ids)[0] == MINUTES.tolist()


def test_minutes_that_are_only_left_over_are_refused(tmp_path):
    with pytest.raises(InputError, match="splits its times"):
        read(tmp_path, trips("from,to,hours,minutes", "{a},{b},{h},{m}"))


def test_columns_without_a_header_go_by_the_names_that_the_error_gives(tmp_path):
    ids, minutes = list("abcdef"), abs(np.arange(6)[:, None] - np.arange(6))
    text = trips("", "{a},{b},{t},{d}", ids, minutes)
    with pytest.raises(InputError, match="It has column 1, column 2, column 3, column 4"):
        read(tmp_path, text, ids)
    assert read(tmp_path, text, ids, travel_columns="column 3")[0] == minutes.tolist()


def test_a_status_explains_a_zero_but_spoils_no_time(tmp_path):
    text = trips("from,to,time,status", "{a},{b},{t},no tolls")
    with pytest.warns(TerritoryWarning, match="one direction"):
        times, _ = read(tmp_path, text.replace("26,no tolls", "0,OVER_QUERY_LIMIT", 1))
    assert times == MINUTES.tolist()


def test_a_square_whose_headings_r_respelt(tmp_path):
    ids = ["01067", "Bad Elster", "c", "d"]
    text = pd.DataFrame(MINUTES, ids, ["X01067", "Bad.Elster", "c", "d"]).to_csv()
    assert read(tmp_path, text, ids)[0] == MINUTES.tolist()


def test_columns_can_be_named(tmp_path):
    text = trips("p,q,peak_time,night_time", "{a},{b},{d},{t}")
    with pytest.raises(InputError, match=r"several columns.*--travel-columns 'peak_time'"):
        read(tmp_path, text)
    for named in ("night_time", "p, q, Night Time", ["p", "q", "night_time"]):
        assert read(tmp_path, text, travel_columns=named)[0] == MINUTES.tolist()
    with pytest.raises(InputError, match=r"no column 'nite_time'. Did you mean 'night_time'"):
        read(tmp_path, text, travel_columns="nite_time")


@pytest.mark.parametrize(
    "cell",
    ["{h}:{m:02}:00", "0 days {h:02}:{m:02}:00", "PT{h}H{m}M", "{h} hour {m} mins", "{s}s",
     "{h}h{m:02}", "1899-12-30 {h:02}:{m:02}:00"],
)  # fmt: skip
def test_clock_times_and_durations(tmp_path, cell):
    text = trips("origin,destination,duration", "{a},{b}," + cell)
    assert read(tmp_path, text) == ((60 * MINUTES).tolist(), "s")
    times, unit = read(tmp_path, text, time_unit="min")
    assert unit == "min" and np.allclose(times, MINUTES)


def test_a_clock_time_of_two_parts(tmp_path):
    with pytest.warns(TerritoryWarning, match="hours and minutes"):
        assert read(tmp_path, trips("from,to,time", "{a},{b},{h}:{m:02}"))[0][0][3] == 5700
    assert read(tmp_path, trips("from,to,time (mm:ss)", "{a},{b},{h}:{m:02}"))[0][0][3] == 95


def test_durations_in_typed_cells(tmp_path):
    clocks = SQUARE.map(lambda minutes: datetime.time(*divmod(minutes, 60)))
    clocks.to_excel(tmp_path / "times.xlsx")
    spans = pd.to_timedelta(SQUARE.stack(), "min").rename("time").rename_axis(["from", "to"])
    spans.reset_index().assign(km=1).to_parquet(tmp_path / "times.parquet")
    for source in (tmp_path / "times.xlsx", tmp_path / "times.parquet", spans.unstack()):
        assert read(tmp_path, source) == ((60 * MINUTES).tolist(), "s")


def test_a_bare_number_among_clock_times_is_refused(tmp_path):
    text = trips("from,to,time", "{a},{b},{h}:{m:02}:00").replace("0:26:00", "26", 1)
    with pytest.raises(InputError, match="row 3: 26 has no unit"):
        read(tmp_path, text)


@pytest.mark.parametrize(
    "mark",
    ["4294967.295", "71582.788", "35791394.1", "No route", "ZERO_RESULTS", "<Null>", "#VALUE!",
     "#DIV/0!", "#¡VALOR!", "Err:502", "1.#INF", "Unable to route", "unroutable"],
)  # fmt: skip
def test_marks_of_no_route(tmp_path, mark):
    for text in (trips("from,to,time", "{a},{b},{t}"), SQUARE.to_csv()):
        with pytest.raises(InputError, match=r"no route.*'C1' and 'C4'"):
            read(tmp_path, text.replace("95", mark))


@pytest.mark.filterwarnings("ignore:.*spells")
@pytest.mark.parametrize("spell", [str, str.lower])
@pytest.mark.parametrize(
    "layout",
    [
        lambda square: square.assign(notes=["", "by ferry", "", "ask Al"]).to_csv(),
        lambda square: square.assign(notes="").to_csv(index_label="id"),
        lambda square: square.assign(notes="checked").to_csv(index=False),
        lambda square: square.set_index([list("wxyz")], append=True).to_csv(),
        lambda square: square.set_index([list("wxyz")], append=True).swaplevel().to_csv(),
        lambda square: square.assign(id=IDS).to_csv(index=False),
        lambda square: square.to_csv() + "remarks,new,,old,\n",
    ],
)
def test_a_square_among_notes_and_names(tmp_path, layout, spell):
    assert read(tmp_path, spell(layout(SQUARE)))[0] == MINUTES.tolist()


@pytest.mark.parametrize("cell", ["{t}", "{h}:{m:02}:00"])
def test_a_large_table_of_trips(tmp_path, cell):
    ids = [f"{number:05}" for number in range(160)]
    minutes = abs(np.arange(160)[:, None] - np.arange(160))
    text = trips("origin_zip,dest_zip,miles,minutes", "{a},{b},{d}," + cell, ids, minutes)
    assert len(text) > 500_000
    order = np.roll(np.arange(160), 7)
    times, _ = read(tmp_path, text, [ids[at] for at in order], time_unit="min")
    assert np.allclose(times, minutes[np.ix_(order, order)])
