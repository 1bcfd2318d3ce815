"""What the Your data page says, without a browser."""

import re

import pytest
from plotly.io.json import to_json_plotly

from frictionlab.analysis.measuring import KINDS
from frictionlab.layouts import your_data


@pytest.mark.parametrize(
    ("kind", "absent", "term"),
    [
        ("firms", "industry", "TFPR"),
        ("survey", "d13", None),
        ("backlog", "investment", "vector autoregression"),
    ],
)
def test_no_raw_name_or_unexplained_term_reaches_the_page(kind, absent, term, draw, measured):
    found = measured(kind, getattr(draw, kind)().drop(columns=absent))
    assert found.warnings
    assert not re.search(r"\w_\w|VAR", " ".join(found.words()))
    if term:
        assert f"{term}: " in to_json_plotly(your_data.finding_props(found)["terms"])


def test_columns_can_be_changed_after_a_refusal():
    choices = to_json_plotly(your_data.choice_props(KINDS["survey"], {}, None))
    assert all(role.option in choices for role in KINDS["survey"].roles)
