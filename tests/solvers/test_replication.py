"""The check against each paper."""

import json
import re
from dataclasses import replace

import pytest

import frictionlab
from frictionlab.cli import main
from frictionlab.solvers.core.published import Claim, Near, Published
from frictionlab.solvers.core.replication import judge, replicate
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model

FIGURE = Published(
    key="k", section="S", label="L", where="Table 1", unit="%", rule=Near(2, 0.5), miss="Unknown."
)


@pytest.mark.parametrize(
    ("changes", "ours", "verdict"),
    [
        ({}, 2.5, "reproduced"),
        ({}, 1.49, "not reproduced"),
        ({"tuned": True}, 2, "matched by tuning"),
        ({"tuned": True}, 3, "not reproduced"),
        ({"rule": Claim("Positive", above=0)}, 0.1, "reproduced"),
        ({"rule": Claim("Positive", above=0)}, 0, "not reproduced"),
        ({"rule": Claim("A range", above=0, below=1)}, 1.1, "not reproduced"),
    ],
)
def test_the_verdict_follows_from_the_rule(changes, ours, verdict):
    check = judge(replace(FIGURE, **changes), ours)
    assert (check.verdict, check.note) == (verdict, "Unknown." * (verdict == "not reproduced"))


@every_model
def test_every_figure_has_its_place_and_every_miss_its_sentence(model):
    checks = replicate(model).checks
    assert len({check.key for check in checks}) == len(model.published) > 0
    for check, figure in zip(checks, model.published, strict=True):
        assert check.where
        if check.verdict == "not reproduced":
            assert check.note == figure.miss
            assert re.search(r"could not (quite )?(reproduce|confirm)", check.note)
            assert not re.search(r"\b(wrong|mistake|incorrect)\b", check.note)
    if model.trust.level == "reproduces":
        assert all(check.verdict != "not reproduced" for check in checks)


def test_the_command_prints_the_solvers_own_figure(capsys):
    assert main(["replicate", "border-delays", "--json"]) == 0
    (document,) = json.loads(capsys.readouterr().out)["models"]
    first = document["checks"][0]
    assert (
        first["ours"] == frictionlab.solve("border-delays", delay_days=0).headline["output"].value
    )
    assert (first["published"], first["verdict"]) == (14, "not reproduced")


def test_the_command_covers_every_model(capsys):
    assert main(["replicate"]) == 0
    printed = capsys.readouterr().out
    assert all(f"{model}: " in printed for model in MODELS)
    assert re.search(
        r"Change in output +Table 4 +14% +0\.409% +±0\.05 +Not reproduced \[1\]", printed
    )
