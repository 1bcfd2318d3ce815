"""Scenario files and links. Those in tests/fixtures were released, and must always open."""

import json
from dataclasses import replace

import pytest

from frictionlab import SettingError
from frictionlab.callbacks import compare, countries, explore
from frictionlab.solvers.core import links, saved
from frictionlab.solvers.core.saved import Named
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model, random_settings
from support.servers import ROOT

FILE = (ROOT / "tests" / "fixtures" / "scenarios-format-1.json").read_bytes()
LINKS = (ROOT / "tests" / "fixtures" / "links-format-1.txt").read_text().split()


def test_a_format_1_file_opens_whole():
    entries = json.loads(FILE)["scenarios"]
    for entry, opened in zip(entries, saved.read(FILE, MODELS), strict=True):
        assert (opened.name, opened.scenario.model.id) == (entry["name"], entry["model"])
        assert {name: opened.scenario.values[name] for name in entry["settings"]} == entry[
            "settings"
        ]
    assert len({entry["model"] for entry in entries}) == 5


@pytest.mark.parametrize("link", LINKS)
def test_a_format_1_link_opens_whole(link):
    page, _, query = link.removeprefix("/").partition("?")
    pairs = links.from_query(query)
    if page in MODELS:
        settings = [pair for pair in pairs if "." not in pair[0]]
        scenario, problems = links.restore(MODELS[page], settings, {})
        state, more = explore.restore(
            MODELS[page], [pair for pair in pairs if pair not in settings]
        )
        assert (links.as_text(scenario.given) | state, problems + more) == (dict(pairs), [])
    else:
        restored, problems = {"compare": compare, "countries": countries}[page].restore(pairs)
        assert (len(restored), problems) == (2, [])


@every_model
def test_any_scenario_comes_back_as_it_was(model):
    settings = [
        *(p.settings for p in model.presets),
        *(random_settings(model, n) for n in range(10)),
    ]
    before = [Named(f"№ {i}", resolve(model, one)) for i, one in enumerate(settings)]
    assert saved.read(saved.write(before).encode(), MODELS) == before


def test_a_change_of_defaults_cannot_alter_a_saved_scenario():
    model = MODELS["border-delays"]
    scenario = resolve(model, {"psi": 0.9})
    moved = {"baseline_delay_days": 20.0, "waiting_cost_pct": 1.0, "fixed_labour": True}
    later = replace(
        model,
        settings=tuple(replace(s, default=moved.get(s.name, s.default)) for s in model.settings),
    )
    (opened,) = saved.read(saved.write([Named("A", scenario)]).encode(), {model.id: later})
    assert opened.scenario.values == scenario.values


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_a_windows_editor_opens(encoding):
    again = FILE.decode().replace("\n", "\r\n").encode(encoding)
    assert saved.read(again, MODELS) == saved.read(FILE, MODELS)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (FILE[:300], "not valid JSON at line"),
        (b"", "not valid JSON"),
        (b"[" * 100_000, "not valid JSON"),
        (b"[1]", "not a Friction Lab"),
        (FILE.decode().encode("cp1252", "replace"), "not UTF-8"),
        (FILE.replace(b'"format": 1', b'"format": 2'), "newer Friction Lab"),
        (FILE.replace(b'"settings"', b'"options"'), "damaged"),
        (FILE.replace(b'"delay_days": 7.25', b'"delay_days": 99'), "delay_days"),
        (FILE.replace(b'"supply-chains"', b'"weather"'), "Unknown model 'weather'"),
        (FILE + b" " * saved.MOST_BYTES, "over 2 MB"),
    ],
    ids=range(10),
)
def test_a_damaged_or_newer_file_is_explained(data, words):
    with pytest.raises(SettingError, match=words):
        saved.read(data, MODELS)


def test_adding_never_replaces():
    one, other = (
        Named("Plan", resolve(MODELS["border-delays"], {"delay_days": n})) for n in (1, 2)
    )
    assert [each.name for each in saved.merged([one], [one, other, other])] == ["Plan", "Plan (2)"]


def test_a_scenario_at_the_end_of_a_linked_slider_opens_again():
    model = MODELS["time-to-build"]
    for tenths in range(38, 101):
        for end in (-55, 20):
            settings = {"baseline_wait_months": tenths / 10, "matching_efficiency_pct": end}
            before = [Named("A", resolve(model, settings))]
            assert saved.read(saved.write(before).encode(), MODELS) == before
