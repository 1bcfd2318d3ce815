"""The check against the paper, and the Methods page."""

from playwright.sync_api import expect

from frictionlab.charts.checks import sections
from frictionlab.solvers.core.replication import replicate
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model


@every_model
def test_the_check_comes_through_the_queue_and_matches_the_command(model, visit, server):
    visit.open(f"/{model.id}").page.get_by_role("link", name="See the check").click()
    visit.settled(region="check")
    expected = sections(replicate(model))
    rows = visit.page.locator("#check tbody tr")
    expect(rows).to_have_text(["".join(row) for part in expected for row in part.table.text])
    assert all(note in visit.text("#check") for part in expected for note in part.notes)
    assert f"replicate {model.id} done" in server.log
    assert visit.page.url.endswith("#check")


def test_methods_shows_every_model_with_typeset_equations_offline(visit):
    visit.open("/methods#supply-chains", state=None)
    for model in MODELS.values():
        section = visit.page.locator(f"section#{model.id}")
        expect(section).to_contain_text(model.citation)
        expect(section.get_by_role("heading", name="What is left out")).to_be_visible()
        expect(section.locator("mjx-container svg").first).to_be_attached()
    expect(visit.page.get_by_role("heading", name="Supply chains")).to_be_in_viewport()
    expect(visit.page.locator("[data-mjx-error]")).to_have_count(0)
    assert "$" not in visit.page.locator("main").text_content()
    visit.page.get_by_role("link", name="Check it against the paper").first.click()
    visit.settled(region="check")
