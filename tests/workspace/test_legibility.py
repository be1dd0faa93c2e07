"""What a newcomer has to read and hit on the plan is in view, uncovered, and does what it seems to."""

from playwright.sync_api import expect

BOXES = "elements => elements.map((each) => each.getBoundingClientRect().toJSON())"


def boxes(page, selector):
    return page.locator(selector).evaluate_all(BOXES)


def middle(box):
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def holds(box, point):
    return box["left"] <= point[0] <= box["right"] and box["top"] <= point[1] <= box["bottom"]


def test_the_names_that_findings_use_are_shown_and_no_badge_covers_them(opened, page):
    """With no crossovers, trains of one direction cannot reach the loop.

          ________
    -----/--------\\-----
    --------------------
    """
    space = opened()
    space.draw("track", ((0, 0), (80, 0)), ((0, 1), (80, 1)))
    expect(page.locator(".plan .provisional").first).to_be_hidden()
    space.draw("loop", ((20, 0), (60, -1)))
    expect(page.locator(".findings .finding").first).to_contain_text("?")
    expect(page.locator(".stand-ins")).to_be_visible()
    expect(page.locator(".plan [data-group=tracks] .provisional").first).to_be_visible()
    badges, names = boxes(page, ".badge .head"), boxes(page, ".plan .name")
    assert badges and not any(holds(badge, middle(name)) for badge in badges for name in names)
    page.keyboard.press("KeyV")
    page.mouse.click(*middle(badges[0]))
    expect(page.locator(".findings.open")).to_be_visible()


def test_a_siding_is_marked_by_its_end_and_the_station_stays_in_view(opened, page):
    space = opened()
    space.draw("track", ((0, 0), (80, 0)))
    space.draw("loop", ((8, 0), (40, 1)))
    space.draw("deadEnd", ((50, 0), (74, -1)))
    tracks = space.station()["tracks"]
    space.tool("mark")
    space.click((60, -1))
    expect(page.locator(".inspector h2")).to_have_text("Під’їзна колія")
    assert space.station()["tracks"] == tracks

    (window,) = boxes(page, ".plan")
    row = space.pixel((0, 1))[1] - space.pixel((0, 0))[1]
    axis = space.station()["axis"]
    space.press("Comma")
    assert space.pixel((0, 1))[1] - space.pixel((0, 0))[1] > 1.5 * row
    assert all(holds(window, space.pixel((x, 0))) for x in (0, axis))
    page.click("[name=right-throat]")
    assert all(holds(window, space.pixel((x, 0))) for x in (axis, 80))

    space.press("KeyF", "Escape", "Escape", "Shift+KeyH")
    assert all(holds(window, space.pixel(at)) for line in space.station()["lines"] for at in line)


def test_on_an_upright_tablet_the_plan_has_the_width_and_a_tap_after_a_quick_stroke_counts(opened, page):
    page.set_viewport_size({"width": 820, "height": 1100})
    space = opened()
    assert boxes(page, ".plan")[0]["width"] == 820
    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(*places):
        for index, (x, y) in enumerate(places):
            kind = "touchMove" if index else "touchStart"
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    tool = middle(boxes(page, ".tools [data-tool=loop]")[0])
    touch(*[space.pixel((x, 0)) for x in range(0, 81, 16)])
    touch(tool)
    expect(page.locator(".plan")).to_have_attribute("data-tool", "loop")
