"""Helps for the tests of pages. `module` names the script that exports the page's map."""

import time

HOSTILE = [
    "</script><script>window.hacked=1</script>",
    '<img src=x onerror="window.hacked=1">',
    "<a href='javascript:window.hacked=1'>x</a>",
    "{{ 7*7 }} <!-- $\\frac$ %{x}",
]


def until(condition, seconds=60):
    """The limit is against hangs."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def on_map(page, module, expression):
    """Once the map has been painted."""
    return page.evaluate(
        f"""async () => {{
            const {{ map }} = await import("{module}");
            for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
            return {expression};
        }}"""
    )


def pixel_of(page, area, module):
    spot, frame = on_map(page, module, f"map.pixelOf({area})"), page.locator("#map").bounding_box()
    return frame["x"] + spot["x"], frame["y"] + spot["y"]


def colour_at(page, area, module):
    channels = page.locator("#map canvas").evaluate(
        """(canvas, [x, y]) => {
            const { left, top } = canvas.getBoundingClientRect();
            return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
        }""",
        list(pixel_of(page, area, module)),
    )
    return "#" + bytes(channels[:3]).hex()
