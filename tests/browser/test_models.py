"""Every model's page, against the real server and queue."""

import pytest
from playwright.sync_api import expect

import frictionlab
from frictionlab.cache.config import Config
from frictionlab.cache.jobs import Job
from frictionlab.cache.queue import JobQueue
from frictionlab.solvers.core.charts import LineChart
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.core.wording import exact
from frictionlab.solvers.registry import MODELS
from support.scenarios import at, every_model, sliders
from support.servers import until


def require_shown(visit, model, result):
    visit.shows(result.summary)
    tiles = visit.page.locator("#tiles .value").all_inner_texts()
    assert tiles == [result.headline[key].text for key in model.tiles]
    for name, chart in result.charts.items():
        assert visit.text(f"#title-{name}") == chart.title
    name, chart = next((n, c) for n, c in result.charts.items() if isinstance(c, LineChart))
    assert chart.lines[0].values in [trace["y"] for trace in visit.drawn(name)]


def test_an_adviser_cuts_kenyas_delay_to_a_week(visit, server):
    visit.open("/border-delays?delay_days=20").pick("country", "Kenya")
    expect(visit.box("baseline_delay_days")).to_have_value("22.52")
    before = {name: visit.settled().drawn(name) for name in ("path", "types", "channels")}
    jobs = len(server.jobs())

    visit.drag("delay_days", 15, release=False)
    visit.shows(frictionlab.solve("border-delays", country="KEN", delay_days=15).summary)
    visit.page.mouse.up()
    visit.drag("delay_days", 7)
    result = frictionlab.solve("border-delays", country="KEN", delay_days=7)
    require_shown(visit, MODELS["border-delays"], result)
    assert all(visit.drawn(name) != old for name, old in before.items())
    assert len(server.jobs()) > jobs
    assert visit.link == {"country": "KEN", "delay_days": "7"}
    assert "tuned" in visit.text("#context")
    expect(visit.box("psi")).to_have_value("0.5781")


@every_model
def test_the_page_follows_its_sliders_and_its_link_restores_it(model, visit, visitor, server):
    settings = dict(model.presets[0].settings)
    visit.open(f"/{model.id}")
    require_shown(visit, model, frictionlab.solve(model.id, **settings))
    assert visit.link == as_text(settings)
    for chart in visit.page.locator(".card:visible .plot").all()[:2]:
        box = chart.bounding_box()
        assert box["y"] + box["height"] <= 900, "The first row of charts needs scrolling."

    visit.settled(region="curve").require_accessible()

    main = model.lever
    visit.thumb(main.name).press("Home")
    visit.thumb(main.name).press("ArrowRight")
    other = next(s for s in sliders(model) if s.group != "policy" and not (s.link or s.fact))
    visit.enter(other.name, exact(at(other, 0.37)).replace(".", ","))
    expect(visit.box(other.name)).to_have_value(exact(at(other, 0.37)))
    edited = visit.settled().link
    assert float(edited[main.name]) == pytest.approx(main.low + main.step)
    assert float(edited[other.name]) == at(other, 0.37)
    result = frictionlab.solve(model.id, **edited)
    require_shown(visit, model, result)

    phone = visitor(server, width=390).open(visit.page.url.removeprefix(server.url))
    require_shown(phone, model, result)
    assert phone.page.evaluate("document.documentElement.scrollWidth") == 390

    visit.tab("Table")
    expect(visit.page.locator("#tables table")).to_have_count(
        len(result.charts) + 1 + bool(result.fit)
    )
    assert all(figure.text in visit.text("#tables") for figure in result.headline.values())


def test_the_home_page_answers_each_question(visit):
    visit.open("/", region="home")
    for model in MODELS.values():
        summary = frictionlab.solve(model.id, preset=model.presets[0].name).summary
        assert visit.text(f"#answer-{model.id}") == summary
        assert visit.drawn(model.id)
    visit.page.get_by_role("link", name=MODELS["border-delays"].question).click()
    assert visit.settled().link == {"delay_days": "7"}


def test_irreversibility_shows_both_chances_and_a_tariff_can_be_temporary(visit):
    visit.open("/import-dynamics").drag("irreversibility", 0.5)
    visit.shows(frictionlab.solve("import-dynamics", tariff_pct=20, irreversibility=0.5).summary)
    assert "26.1%" in visit.text("#readout-irreversibility")
    assert "91.3%" in visit.text("#readout-irreversibility")
    visit.drag("duration_years", 4)
    expect(visit.page.locator("#summary")).to_contain_text("for 4 years")
    visit.thumb("duration_years").press("End")
    expect(visit.box("duration_years")).to_have_value("permanent")
    expect(visit.page.locator("#summary")).to_contain_text("in the long run")


def test_the_wait_follows_matching_efficiency_and_nonlinear_shows_progress(visit):
    visit.open("/time-to-build").drag("matching_efficiency_pct", -50)
    expect(visit.box("extra_wait_months")).to_have_value("5.495")
    assert visit.settled().link == {"matching_efficiency_pct": "-50"}
    assert "approximate" in visit.text("#results")
    linear = visit.text("#summary")
    visit.page.get_by_text("Nonlinear", exact=True).click()
    expect(visit.page.locator("#progress-results progress[value]")).to_be_attached()
    assert visit.settled().text("#summary") != linear


def test_a_countrys_inferred_barrier_reaches_its_controls(visit):
    visit.open("/entry-barriers").pick("country", "Kenya")
    expect(visit.box("baseline_entry_barrier")).to_have_value("11.17")
    assert visit.settled().link == {"country": "KEN", "entry_barrier": "0"}
    assert "reconstruction" in visit.text("#summary")


def test_presets_and_the_next_slider_steps_are_solved_ahead(visit, server):
    model, ledger = MODELS["border-delays"], JobQueue(Config(folder=server.cache)).ledger

    def require_solved(settings):
        until(lambda: ledger.outcome(Job.solve(resolve(model, settings)).key), str(settings))

    visit.open("/border-delays?delay_days=7&resale_price=0.83").settled(region="curve")
    require_solved(model.presets[1].settings)
    visit.drag("delay_days", 12).settled().settled(region="curve")
    require_solved({"delay_days": 12 + model.lever.step, "resale_price": 0.83})
