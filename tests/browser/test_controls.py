"""Typing, links and history."""

from playwright.sync_api import expect

import frictionlab
from support.servers import until


def summary(**settings):
    return frictionlab.solve("border-delays", **settings).summary


def test_a_typed_value_between_steps_is_used_as_typed(visit):
    visit.open("/border-delays").enter("delay_days", "7.25").shows(summary(delay_days=7.25))
    assert visit.link == {"delay_days": "7.25"}
    expect(visit.box("delay_days")).to_have_value("7.25")


def test_nothing_interferes_with_typing_and_leaving_the_box_enters_it(visit):
    box = visit.open("/border-delays").box("delay_days")
    box.clear()
    box.press_sequentially("0.001", delay=60)
    expect(box).to_have_value("0.001")
    assert visit.text("#summary") == summary(delay_days=7)
    box.press("Tab")
    visit.shows(summary(delay_days=0.001))


def test_a_refused_value_stays_in_its_box_with_a_message_and_no_figures(visit):
    visit.open("/border-delays")
    for text, words in (("99", "got 99"), ("", "empty"), ("<b>soon</b>", "<b>soon</b>")):
        visit.enter("delay_days", text)
        expect(visit.page.locator("#error-delay_days")).to_contain_text(words)
        visit.settled("error")
        assert visit.text("#summary").startswith(
            "“Border delay” must be a number from 0 to 35 days"
        )
        expect(visit.box("delay_days")).to_have_value(text)
        expect(visit.page.locator("#tiles")).to_be_hidden()
        expect(visit.page.locator("#chart-path")).to_be_hidden()
        assert visit.link == {"delay_days": "7"}
    visit.press("Undo").shows(summary(delay_days=7))
    expect(visit.box("delay_days")).to_have_value("7")
    expect(visit.page.locator("#error-delay_days")).to_be_empty()


def test_the_link_holds_whichever_linked_setting_was_set(visit):
    visit.open("/border-delays").enter("psi", "1").shows(summary(delay_days=0))
    assert visit.link == {"psi": "1"}
    expect(visit.thumb("delay_days")).to_have_attribute("aria-valuenow", "0")
    visit.drag("delay_days", 10).shows(summary(delay_days=10))
    assert visit.link == {"delay_days": "10"}


def test_back_and_forward_undo_and_redo_a_whole_drag(visit):
    visit.open("/border-delays").drag("delay_days", 12, 20, 25).shows(summary(delay_days=25))
    visit.press("A 10% tariff").shows(summary(tariff_pct=10))
    visit.page.go_back()
    visit.shows(summary(delay_days=25)).press("Undo").shows(summary(delay_days=7))
    visit.page.go_forward()
    visit.shows(summary(delay_days=25))
    expect(visit.box("delay_days")).to_have_value("25")
    visit.press("Reset").shows(summary(delay_days=7))


def test_picking_a_country_replaces_a_typed_delay_for_today(visit):
    visit.open("/border-delays?baseline_delay_days=30&delay_days=7").pick("country", "Ghana")
    visit.shows(summary(country="GHA", delay_days=7))
    visit.page.get_by_text("Assumptions", exact=True).click()
    visit.page.get_by_role("switch", name="Hours worked are fixed").press("Space")
    visit.shows(summary(country="GHA", delay_days=7, fixed_labour=True))
    assert visit.link == {"country": "GHA", "delay_days": "7", "fixed_labour": "true"}


def test_a_damaged_link_opens_and_names_what_was_left_out(visit):
    visit.open("/border-delays?tariff_pct=5&delay_days=99&<i>colour=red")
    visit.shows(summary(tariff_pct=5))
    notice = visit.text("#link-problems")
    assert "'<i>colour'" in notice
    assert "delay_days" in notice


def test_an_unknown_page_says_so(visit):
    visit.open("/nowhere", state=None)
    expect(visit.page.get_by_role("heading", level=1)).to_have_text("There is no such page")


def test_after_a_fast_drag_the_thumb_the_box_and_the_answer_agree(visit):
    track = visit.open("/border-delays").page.locator("#slider-delay_days").bounding_box()
    mouse, y = visit.page.mouse, track["y"] + track["height"] / 2
    for start, end in ((0.9, 0.31), (0.5, 1.2)):
        mouse.move(track["x"] + start * track["width"], y)
        mouse.down()
        mouse.move(track["x"] + end * track["width"], y, steps=15)
        days = visit.box("delay_days").input_value()
        assert abs(float(days) - 35 * min(max(end, 0), 1)) < 1
        expect(visit.thumb("delay_days")).to_have_attribute("aria-valuenow", days)
        mouse.up()
        assert visit.shows(summary(delay_days=days)).link == {"delay_days": days}


def test_a_finger_moves_a_slider(visitor, server):
    phone = visitor(server, width=390, has_touch=True).open("/border-delays")
    phone.page.locator("#slider-delay_days").tap()
    phone.shows(summary(delay_days=17.5))

    touch = phone.context.new_cdp_session(phone.page)

    def swipe(element, across, down):
        box = element.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        for step, kind in enumerate(("touchStart", *["touchMove"] * 5)):
            points = [{"x": x + across * step / 5, "y": y + down * step / 5}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    swipe(phone.thumb("delay_days"), 180, 0)
    phone.shows(summary(delay_days=35))
    scrolled = phone.page.evaluate("scrollY")
    swipe(phone.page.locator("#slider-tariff_pct"), 0, -100)
    until(lambda: phone.page.evaluate("scrollY") > scrolled, "the page to scroll")
    assert phone.settled().link == {"delay_days": "35"}


def test_a_slider_wins_over_text_left_in_its_linked_box_and_over_back(visit):
    visit.open("/border-delays").box("delay_days").fill("3")
    visit.page.locator("#slider-psi").click(delay=150)
    until(lambda: "psi" in visit.link, "the link to follow")
    assert visit.settled().link == {"psi": visit.thumb("psi").get_attribute("aria-valuenow")}

    visit.drag("delay_days", 20, release=False).shows(summary(delay_days=20))
    visit.page.go_back()
    track = visit.settled().page.locator("#slider-delay_days").bounding_box()
    visit.page.mouse.move(track["x"] + track["width"] + 20, track["y"], steps=3)
    visit.page.mouse.up()
    visit.shows(summary(delay_days=35))
    expect(visit.thumb("delay_days")).to_have_attribute("aria-valuenow", "35")
