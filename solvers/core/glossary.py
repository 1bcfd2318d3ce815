"""Terms of art, each explained once. Pages and briefs explain the ones that they use."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

TERMS = {
    "equilibrium": "A state in which prices balance supply and demand, and every plan is met.",
    "GDP": "Gross domestic product: the value of all that the economy makes.",
    "log points": "Like percent for small changes, but parts add up exactly to their total.",
    "long run": "Once the economy has fully adjusted, which can take decades.",
    "on impact": "In the very first period, before anything has had time to adjust.",
    "pp": "Percentage points. A share that goes from 20% to 22% rises by 2 pp.",
    "productivity": "How much is made from given labour and equipment.",
    "TFP": "Total factor productivity: how much is made from given labour and equipment.",
    "transition": "The years between a change and the long run.",
    "tuned": "Fitted by us to match a published figure, so the match is not evidence.",
    "welfare": "The lasting change in consumption that households would value equally.",
}


def pieces(text: str, terms: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Split text into (words, term), where the term is empty for ordinary words."""
    pattern, by_stem = _finder(tuple(terms))
    for words in pattern.split(text):
        if words:
            yield words, by_stem.get(_stem(words), "")


def used(texts: Iterable[str], terms: Mapping[str, str]) -> dict[str, str]:
    found = {term for _, term in pieces("\n".join(texts), terms) if term}
    return {term: terms[term] for term in sorted(found, key=str.lower)}


@cache
def _finder(terms: tuple[str, ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    by_stem = {_stem(term): term for term in terms}
    longest_first = sorted(by_stem, key=len, reverse=True)
    either = "|".join("[ -]".join(map(re.escape, stem.split())) for stem in longest_first)
    return re.compile(rf"\b((?:{either})s?)\b", re.IGNORECASE), by_stem


def _stem(words: str) -> str:
    """Let "long-run" find "long run", and "entry barriers" find "entry barrier"."""
    return words.lower().replace("-", " ").removesuffix("s")
