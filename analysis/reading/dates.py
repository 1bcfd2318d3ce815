"""Reads a column of dates as months. A quarter counts as its first month."""

import re
import unicodedata
from collections.abc import Mapping
from datetime import date, timedelta

import pandas as pd

from frictionlab.analysis.reading.errors import FileError, Question
from frictionlab.analysis.reading.table import Table

ORDERS = ("day-first", "month-first")

# How each month's name begins in English, French, German, Portuguese and Spanish.
_MONTHS = (
    "jan|ene", "feb|fev", "mar|mrz", "apr|avr|abr", "may|mai", "jun|juin",
    "jul|juil", "aug|aou|ago", "sep|set", "oct|okt|out", "nov", "dec|dez|dic",
)  # fmt: skip
_QUARTER = {"q", "qtr", "quarter", "t", "trim", "trimestre"}
_TIME = re.compile(r"[t ,]+\d\d?:\d\d.*")
_FILLERS = {"m", "st", "nd", "rd", "th", "de", "of", "er", "e", "eme", "o"}
_EXCEL_EPOCH = date(1899, 12, 30)


def read_months(table: Table, column: str, options: Mapping[str, str]) -> pd.Series:
    """Return each row's month as 12 × year + month − 1.

    01/02/2020 is read in whichever order gives every row a month of its own.
    """
    texts = table.texts(column)
    orders = [options["date_order"]] if "date_order" in options else ORDERS
    readings = {
        order: texts.map({text: _month(text, order) for text in set(texts)}).astype(float)
        for order in orders
    }
    valid = {order: months for order, months in readings.items() if months.notna().all()}
    if not valid:
        row = max(months.isna().idxmax() for months in readings.values())
        raise FileError(
            f"Row {row:,} of column “{column}” is not a month or a quarter that we can read. "
            "Write dates like 2020-01-31, Jan 2020 or 2020Q1."
        )
    distinct = {order: months for order, months in valid.items() if months.is_unique}
    if not distinct:
        row = max(months.duplicated().idxmax() for months in valid.values())
        raise FileError(
            f"Row {row:,} repeats a month in column “{column}”. "
            "The file needs one row for each month or quarter."
        )
    (order, months), *others = distinct.items()
    if others and not months.equals(others[0][1]):
        raise Question(
            "date_order",
            f"Column “{column}” is ambiguous: 01/02/2020 could be 1 February or 2 January. "
            "Which comes first?",
            ORDERS,
        )
    if not others and len(orders) > 1:
        table.notes.append(f"Dates were read {order}, the only order that fits them all.")
    return months.astype(int)


def month_name(month: int) -> str:
    return f"{month // 12}-{month % 12 + 1:02}"


def quarter_name(quarter: int) -> str:
    """Name a quarter that is counted as 4 × year + quarter − 1."""
    return f"{quarter // 4} Q{quarter % 4 + 1}"


def _month(text: str, order: str) -> int | None:
    plain = unicodedata.normalize("NFKD", text[:60]).encode("ascii", "ignore").decode().lower()
    parts = [p for p in re.findall(r"\d+|[a-z]+", _TIME.sub("", plain)) if p not in _FILLERS]
    numbers = [part for part in parts if part.isdigit()]
    words = [part for part in parts if not part.isdigit()]
    try:
        year, month, day = _with_words(words, numbers) if words else _in_digits(numbers, order)
        found = date(_full_year(year), int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return 12 * found.year + found.month - 1 if 1800 < found.year < 2200 else None


def _with_words(words: list[str], numbers: list[str]) -> tuple[str, str, str]:
    """Read "2020 Q1", "Jan 2020", "31-Jan-20" or "January 31, 2020"."""
    if len(words) == 1 and words[0] in _QUARTER:
        quarter, year = sorted(numbers, key=len)
        return year, str(3 * int(quarter) - 2), "1"
    (month,) = (
        str(number)
        for number, starts in enumerate(_MONTHS, 1)
        if re.match(starts, words[-1])  # a weekday may come before it
    )
    if len(numbers) == 1:
        return numbers[0], month, "1"
    day, year = sorted(numbers, key=lambda number: len(number) == 4)
    return year, month, day


def _in_digits(numbers: list[str], order: str) -> tuple[str, str, str]:
    match numbers:
        case [serial] if len(serial) == 5:  # a spreadsheet's count of days
            found = _EXCEL_EPOCH + timedelta(int(serial))
            return str(found.year), str(found.month), str(found.day)
        case [packed] if len(packed) in (6, 8):
            return packed[:4], packed[4:6], packed[6:] or "1"
        case [year, month] if len(year) == 4:
            return year, month, "1"
        case [month, year] if len(year) == 4:
            return year, month, "1"
        case [year, month, day] if len(year) == 4:
            return year, month, day
        case [first, second, year]:
            return (year, second, first) if order == "day-first" else (year, first, second)
    raise ValueError


def _full_year(digits: str) -> int:
    """Take a two-digit year as the latest that is not beyond next year."""
    latest = date.today().year + 1
    return latest - (latest - int(digits)) % 100 if len(digits) == 2 else int(digits)
