"""The app in a real browser."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from app_client import running, towns
from browsing import HOSTILE, colour_at, on_map, pixel_of

pytestmark = pytest.mark.usefixtures("work_folder")
expect.set_options(timeout=30_000)
MAP = "app/board.js"


@pytest.fixture
def page(browser):
    """Fails on any script error, breach of the page's policy, or request to anybody else."""
    page, troubles = browser.new_page(viewport={"width": 1300, "height": 850}), []
    page.on("pageerror", troubles.append)
    page.on("console", lambda line: "Content Security" in line.text and troubles.append(line.text))
    own = ("http://127.0.0.1:", "data:", "blob:")
    page.on("request", lambda r: r.url.startswith(own) or troubles.append(r.url))
    yield page
    page.close()
    assert troubles == []


def drop(page, files):
    carried = page.evaluate_handle(
        """files => {
            const carried = new DataTransfer();
            for (const name in files) carried.items.add(new File([files[name]], name));
            return carried;
        }""",
        files,
    )
    page.dispatch_event("body", "drop", {"dataTransfer": carried})


def loads(page):
    return expect(page.locator("#team .measure > :first-child"))


def test_from_a_dropped_file_to_the_download(page):
    table = towns().rename(columns={"visits": "calls made"}).astype({"calls made": object})
    flawed = table.copy()
    flawed.loc[5, "calls made"] = -3
    with running() as app:
        page.goto(app.address)
        page.wait_for_selector("#drop")
        drop(
            page, {"team.csv": "name\nAnn\nBob\nCy\nDi\n", "towns.csv": flawed.to_csv(index=False)}
        )
        expect(page.locator("#field-id")).to_contain_text("id (recognised)")
        expect(page.locator("#file-territories")).to_contain_text("team.csv")
        page.get_by_role("checkbox", name="calls made").check()
        expect(page.locator("#form-error")).to_contain_text("row 7 (c05): 'calls made' is -3")
        drop(page, {"towns.csv": table.to_csv(index=False)})
        expect(page.locator("#form-error")).to_be_hidden()
        page.get_by_label("Today's owner").select_option("rep")
        page.get_by_role("button", name="Design territories").click()
        expect(page.locator("#verdict")).to_have_text("Every rule holds")
        loads(page).to_have_text(["32 calls made"] * 4)

        page.get_by_role("button", name="Lasso").click()
        (left, low), (_, high) = pixel_of(page, 24, MAP), pixel_of(page, 25, MAP)
        page.mouse.move(left - 20, low + 20)
        page.mouse.down()
        for corner in [(left + 20, low + 20), (left + 20, high - 20), (left - 20, high - 20)]:
            page.mouse.move(*corner)
        page.mouse.up()
        expect(page.locator("#selected")).to_have_text("2 areas")
        page.get_by_role("button", name="Give the selection to Cy").click()
        loads(page).to_have_text([f"{load} calls made" for load in (28, 32, 36, 32)])
        expect(page.locator("#violations")).to_contain_text("'Cy' has 36 calls made")
        page.click("#undo")
        expect(page.locator("#verdict")).to_have_text("Every rule holds")
        assert colour_at(page, 25, MAP) == colour_at(page, 0, MAP) != colour_at(page, 56, MAP)
        page.click("#redo")
        expect(page.locator("#verdict")).to_have_text("2 rules broken")

        page.reload()
        page.get_by_role("button", name="Rebalance around my changes").click()
        expect(page.locator("#message")).to_contain_text("2 areas moved")
        page.mouse.click(*pixel_of(page, 25, MAP))
        expect(page.locator("#selected-detail")).to_have_text("2 calls made · in Cy")

        page.get_by_role("button", name="Compare").click()
        page.fill("#scenario-name", "Cy takes the town")
        page.keyboard.press("Enter")
        expect(page.locator("#scenarios th[scope=col]")).to_have_count(3)
        expect(page.locator("#sides .tag")).to_have_count(8)
        page.keyboard.press("Escape")

        page.get_by_role("button", name="Download").click()
        expect(page.locator("#command")).to_contain_text("--activity 'calls made'")
        with page.expect_download() as download:
            page.get_by_role("button", name="CSV").click()
        plan = pd.read_csv(download.value.path())
    assert download.value.suggested_filename == "plan.csv"
    assert list(plan["id"]) == list(table["id"])
    assert list(plan["territory"][[24, 25]]) == ["Cy", "Cy"]
    assert list(plan["territory"].value_counts()) == [16] * 4


def test_the_example_by_keyboard_alone(page):
    def tab_to(selector):
        for _ in range(80):
            if page.locator(f"{selector}:focus").count():
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab does not lead to {selector}")

    def press(*keys, then):
        for key in keys:
            page.keyboard.press(key)
        expect(page.locator("#message")).to_contain_text(then)

    with running({"time_limit": 200, "threads": 1}) as app:
        page.goto(app.address)
        page.wait_for_selector("#example")
        tab_to("#example")
        page.keyboard.press("Enter")
        page.wait_for_selector("#field-k")
        tab_to("#design")
        page.keyboard.press("Enter")
        expect(page.locator("#progress-detail")).to_contain_text("Every rule holds")
        page.keyboard.press("Enter")  # Stop has the focus
        expect(page.locator("#verdict")).to_have_text("Every rule holds")

        page.keyboard.type("/A017\n")
        expect(page.locator("#receiver")).to_be_focused()
        press("Enter", then="Gave 1 area")
        press("Control+z", then="Undone")
        page.keyboard.type("m\n")
        expect(page.locator("#selection")).to_be_visible()
        tab_to("#lock")
        press("Enter", then="Locked 1 area")
        tab_to("#person-0")
        page.keyboard.press("Enter")
        tab_to("#person-name")
        press(*"Zoe", "Enter", then="to Zoe")
        expect(page.locator("#person-name")).to_be_focused()
        tab_to("#remove-person")
        press("Enter", then="Removed Zoe")
        press(*"Ed", "Enter", then="Added Ed")
        tab_to("#open-downloads")
        page.keyboard.press("Enter")
        expect(page.locator("#download-xlsx")).to_be_focused()


def test_a_refused_value_holds_the_start_and_a_lost_server_is_told(page):
    with running() as app:
        app.upload("areas", "towns.csv", towns().to_csv(index=False))
        app.post("answer", k="4")
        page.goto(app.address)
        page.fill("#field-k", "2.5")
        page.click("#design")
        expect(page.locator("#form-error")).to_contain_text("whole number")
        expect(page.locator("#field-k")).to_be_focused()
        assert not app.settled()["planned"]
        page.fill("#field-k", "2")
        page.click("#design")
        expect(page.locator("#team > li")).to_have_count(2)
        page.route("**/api/improve*", lambda route: route.abort())
        page.click("#improve")
        expect(page.locator("#message")).to_contain_text("no longer runs")


def test_areas_are_clear_of_the_bars_and_names_stay_in_sight(page):
    with running() as app:
        app.upload("areas", "towns.csv", towns().to_csv(index=False))
        app.post("answer", current="rep")
        app.search("start", how="today")
        page.goto(app.address)
        expect(page.locator("#map .tag")).to_have_count(4)
        page.mouse.click(*pixel_of(page, 24, MAP))
        assert pixel_of(page, 24, MAP)[1] + 20 < page.locator("#selection").bounding_box()["y"]
        page.keyboard.press("Escape")
        # Some of Ann's areas stay in sight, but not the spot of her name.
        on_map(page, MAP, "void map.leaflet.setView([map.scene.y[27], map.scene.x[27]])")
        on_map(page, MAP, "void map.leaflet.zoomIn(1.5, { animate: false })")
        expect(page.locator("#map .tag", has_text="Ann")).to_be_in_viewport(ratio=1)


def test_hostile_text_stays_text(page):
    table = towns().rename(columns={"visits": HOSTILE[1]})
    table["rep"] = table["rep"].map(dict(zip(["Ann", "Bob", "Cy", "Di"], HOSTILE, strict=True)))
    table.loc[0, "id"] = HOSTILE[0]
    with running() as app:
        app.upload("areas", "<img src=x>.csv", table.to_csv(index=False))
        app.post("answer", current="rep", activity=[HOSTILE[1]])
        page.goto(app.address)
        expect(page.locator("#preview")).to_contain_text(HOSTILE[0])
        page.click("#today")
        expect(page.locator("#team strong")).to_have_count(4)
        assert sorted(page.locator("#team strong").all_text_contents()) == sorted(HOSTILE)
        page.mouse.move(*pixel_of(page, 0, MAP))
        expect(page.locator("#map .tip")).to_contain_text(HOSTILE[0])
        page.fill("#find", "script")
        expect(page.locator("#found")).to_contain_text(HOSTILE[0])
        page.keyboard.press("Enter")
        page.click("#give")
        expect(page.locator("#violations")).to_contain_text("window.hacked")
        app.post("save_scenario", name=HOSTILE[1])
        page.click("#open-comparison")
        expect(page.locator("#scenarios")).to_contain_text(HOSTILE[1])
    assert page.locator("img, a:not(.leaflet-control a)").count() == 0
    assert page.evaluate("window.hacked") is None
