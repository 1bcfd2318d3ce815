"""What a single cell can be: blank, a word for missing, a yes or a no, or a name."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

# Text, or from a workbook or a Stata file also a number or a date.
Cell = Any
Row = Sequence[Cell]


@dataclass(frozen=True)
class Sheet:
    """A grid of raw cells. Each call of `rows` starts again from the top."""

    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""  # of a text file
    notes: tuple[str, ...] = ()  # what was assumed in opening it


_MISSING = re.compile(
    r"[-–—.…:*?]*|\.[a-z]|\(?(n[./]?[acds]\.?|s[./]o\.?|s/d|[cdsx])\)?|<na>|na[nt]|null|none|nil|missing|\\n"
    r"|#[¡¿]?[a-z/0]+[!?]?|unknown|confidential|suppressed|not (available|applicable)"
    r"|secret|non disponible|nsp|ne sait pas|no sabe|não sabe"
    r"|(don.?t know|do not know|does not apply|refus(al|ed))( \(spontaneous\))?",
    re.IGNORECASE,
)
_ANSWERS = {
    **dict.fromkeys(("yes", "y", "true", "oui", "si", "sim", "ja", "vrai", "wahr"), True),
    **dict.fromkeys(("no", "n", "false", "non", "nao", "nein", "faux", "falsch"), False),
}
_NUMBER_LIKE = re.compile(r"[-+−(]?[.,]?\d[\d.,\s'’?]*([eE][-+]?\d+)?[%)]?")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


def text_of(cell: Cell) -> str:
    """Write a cell as trimmed text. A whole number has no decimals, and a blank is ""."""
    if isinstance(cell, str):
        if cell.isalnum():
            return cell
        text = cell if cell.isascii() and cell.isprintable() else cell.translate(_INVISIBLE)
        text = text.strip()
        # Two ways of making a spreadsheet keep leading zeros: ="0111" and '0111.
        return text[2:-1] if text.startswith('="') and text[-1] == '"' else text.removeprefix("'")
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, date):
        return cell.isoformat()[:10]
    return str(cell).removesuffix(".0")


def is_missing(text: str) -> bool:
    return not text.isdigit() and _MISSING.fullmatch(text) is not None


def looks_like_number(text: str) -> bool:
    return _NUMBER_LIKE.fullmatch(text) is not None


def yes_or_no(text: str) -> bool | None:
    return _ANSWERS.get(folded(text))


def folded(name: str) -> str:
    """Reduce a name to its letters and digits, so that "Value Added" equals "value_added"."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", name).casefold())


def name_key(heading: str) -> str:
    """Fold a heading without its unit in brackets, or the vintage that ends a FRED series id."""
    return folded(re.sub(r"(?<=.)[(\[][^()\[\]]*[)\]]|_\d{8}$", "", heading[:200]))
