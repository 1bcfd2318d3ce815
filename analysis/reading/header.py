"""Finds the header among a sheet's first rows, below any title."""

import re
from collections import Counter
from collections.abc import Sequence, Set
from typing import NamedTuple

from frictionlab.analysis.reading.cells import Row, looks_like_number, name_key, text_of

HEAD_ROWS = 100
_MAX_COLUMNS = 20_000
_SPACING = re.compile(
    r"[\s\x00-\x1f\x7f-\x9f]+"
)  # with control codes, since messages quote headings


class Header(NamedTuple):
    row: int  # counted from 0
    known: int  # how many of its headings we recognise


def find_header(head: Sequence[Row], names: Set[str]) -> Header | None:
    """Return the row with the most recognised headings, or else the first full row of words."""
    filled = [[text for text in map(text_of, row[:_MAX_COLUMNS]) if text] for row in head]
    widths = Counter(len(texts) for texts in filled if texts)
    if not widths:
        return None
    usual = max(widths, key=lambda width: (widths[width], width))
    best, rank = None, (0, 0)
    for row, texts in enumerate(filled):
        words = [text for text in texts if not looks_like_number(text)]
        known = len(names & set(map(name_key, words)))
        plausible = known and len(texts) >= min(usual, 2) and 2 * len(words) > len(texts)
        if plausible and (known, len(words)) > rank:
            best, rank = Header(row, known), (known, len(words))
    if best is not None:
        return best
    for row, texts in enumerate(filled):
        if len(texts) >= usual:
            if not any(map(looks_like_number, texts)):
                return Header(row, 0)
            if sum(map(looks_like_number, texts)) > 1:
                break  # the records have begun, and one of them must not pass for the header
    return None


def headings(row: Row) -> list[str]:
    """Name every column once: a blank heading by its place, and a repeat as "name (2)"."""
    texts = [_SPACING.sub(" ", text_of(cell)).strip() for cell in row[:_MAX_COLUMNS]]
    while texts and not texts[-1]:
        texts.pop()
    seen: Counter[str] = Counter()
    names = []
    for place, text in enumerate(texts, 1):
        name = text or f"Column {place}"
        while seen[name]:
            seen[text] += 1
            name = f"{text} ({seen[text]})"
        seen[name] += 1
        names.append(name)
    return names
