"""Slow, late and failed answers, from a model that gives them on request."""

from playwright.sync_api import expect

from support.servers import until


def test_a_late_answer_never_replaces_a_newer_one(visitor, drill):
    visit = visitor(drill).open("/drill?size=2").enter("seconds", "1.5")
    visit.drag("size", 30, 90, 50).enter("seconds", "0")
    visit.shows("Size 50 raises output by 100.0%.")
    assert drill.solve("drill?size=2&seconds=1.5").status == 200
    assert visit.settled().drawn("path")[0]["y"] == [100, 100]
    assert visit.link == {"size": "50", "seconds": "0"}


def test_a_slow_solve_dims_the_old_charts_shows_progress_and_can_be_cancelled(visitor, drill):
    visit = visitor(drill).open("/drill?size=3")
    cancelled = len(drill.jobs("cancelled"))
    visit.enter("seconds", "500").settled("solving")
    expect(visit.page.locator("#progress-results")).to_contain_text("Drilling")
    expect(visit.page.locator("#progress-results progress")).to_be_visible()
    expect(visit.page.locator("#summary")).to_have_css("opacity", "0.45")
    expect(visit.page.locator("#chart-path")).to_be_visible()
    visit.press("Cancel").shows("Size 3 raises output by 6.00%.")
    expect(visit.box("seconds")).to_have_value("0")
    until(lambda: len(drill.jobs("cancelled")) > cancelled, "the worker to drop the job")


def test_cancelling_the_first_solve_or_leaving_the_page_frees_the_worker(visitor, drill):
    for leave in (lambda v: v.press("Cancel").settled("error"), lambda v: v.page.close()):
        cancelled = len(drill.jobs("cancelled"))
        visit = visitor(drill).open("/drill?size=4&seconds=500", "solving")
        expect(visit.page.locator("#progress-results")).to_contain_text("Drilling")
        leave(visit)
        until(lambda n=cancelled: len(drill.jobs("cancelled")) > n, "the worker to drop the job")


def test_a_failed_solve_gives_its_reason_and_no_old_figures(visitor, drill):
    visit = visitor(drill).open("/drill?size=5").pick("fault", "cap").settled("error")
    assert visit.text("#summary") == "The drill did not settle in 5 steps."
    expect(visit.page.locator("#tiles")).to_be_hidden()
    expect(visit.page.locator("#chart-path")).to_be_hidden()
    visit.pick("fault", "none").shows("Size 5 raises output by 10.0%.")
    expect(visit.page.locator("#chart-path")).to_be_visible()


def test_a_move_overtakes_an_answer_that_is_stuck_on_its_way(visitor, drill):
    visit = visitor(drill).open("/drill?size=6").settled(region="curve")
    stuck = []
    visit.page.route(
        "**/_dash-update-component",
        lambda route: (
            stuck.append(route) if '"size":"7"' in route.request.post_data else route.continue_()
        ),
    )
    visit.enter("size", 7).enter("size", 8).shows("Size 8 raises output by 16.0%.")
    with visit.page.expect_response(lambda response: response.request == stuck[0].request):
        stuck[0].fulfill(response=stuck[0].fetch())
    visit.settled(region="curve")
    assert visit.text("#summary") == "Size 8 raises output by 16.0%."
    expect(visit.box("size")).to_have_value("8")
