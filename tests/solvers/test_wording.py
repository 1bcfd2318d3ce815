import pytest

from frictionlab.solvers.core import glossary, wording


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.409, "+0.41%"),
        (-14.01, "−14.0%"),
        (9.996, "+10.0%"),
        (0.004, "up under 0.01%"),
        (-0.004, "down under 0.01%"),
        (0.0, "no change"),
        (-0.0, "no change"),
        (-1e-13, "no change"),
    ],
)
def test_a_change_keeps_its_sign_and_never_reads_minus_zero(value, text):
    assert wording.change(value) == text


def test_verbs_follow_the_sign():
    assert wording.effect("output", 0.2) == "raises output by 0.20%"
    assert wording.effect("output", -0.001) == "lowers output by under 0.01%"
    assert wording.effect("output", 0) == "leaves output unchanged"
    assert wording.movement(-3) == "falls by 3.00%"


@pytest.mark.parametrize("value", [7.0, 7.25, 0.1 + 0.2, 1e-7, -15.4])
def test_a_setting_is_written_without_loss(value):
    assert float(wording.exact(value)) == value


def test_a_term_is_found_with_a_hyphen_in_the_plural_and_as_a_whole_word_only():
    terms = {"long run": "a", "entry barrier": "b", "markups": "c", "pp": "d", "half-life": "e"}
    text = "Long-run entry barriers, a markup and the half-life of an apple"
    assert list(glossary.used([text], terms)) == [
        "entry barrier",
        "half-life",
        "long run",
        "markups",
    ]
    assert "".join(words for words, _ in glossary.pieces(text, terms)) == text
