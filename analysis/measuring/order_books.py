"""Reads dated series from one or several files, and checks that the order book is unbroken."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from frictionlab.analysis.measuring import census
from frictionlab.analysis.measuring.kinds import KINDS
from frictionlab.analysis.measuring.measurement import Rows
from frictionlab.analysis.measuring.records import File
from frictionlab.analysis.reading.cells import name_key
from frictionlab.analysis.reading.columns import choose_columns, recognised, wanted_names
from frictionlab.analysis.reading.dates import month_name, quarter_name, read_months
from frictionlab.analysis.reading.errors import FileError, Question
from frictionlab.analysis.reading.files import open_file
from frictionlab.analysis.reading.numbers import read_numbers
from frictionlab.analysis.reading.table import Table, find_tables, read_table

_ROLES = KINDS["backlog"].roles
_DATE, _ORDERS, _SHIPMENTS = _ROLES[:3]
_PAIR = [_ORDERS.name, _SHIPMENTS.name]
_INCOMPLETE = "Lacks unfilled orders or shipments"


@dataclass(frozen=True)
class OrderBook:
    """Series by role, indexed by month. `book` has no gaps, and `macro` may have."""

    book: pd.DataFrame
    macro: pd.DataFrame
    step: int  # months in a period
    table: Table  # the one with unfilled orders, and every table's notes and warnings
    headings: list[str]
    used: dict[str, str]
    rows: Rows

    def period(self, month: int) -> str:
        return _period(month, self.step)


def read_order_book(files: Sequence[File], options: Mapping[str, str]) -> OrderBook:
    tables = _dated_tables(files, options)
    columns = list(dict.fromkeys(title for table, _ in tables for title in table.header))
    used = choose_columns(columns, _ROLES[1:], {**_matching_pair(columns, options), **options})
    series: dict[str, pd.Series] = {}
    for table, date in tables:
        own = {role: name for role, name in used.items() if name in table.header}
        if repeated := [used[role] for role in own if role in series]:
            question = f"More than one sheet or file has “{repeated[0]}”. Which should be measured?"
            raise Question("sheet", question, [table.name for table, _ in tables])
        if _ORDERS.name in own:
            main, main_date = table, date
        if own:
            series |= _by_month(table, date, own, options)
    main.notes = list(dict.fromkeys(note for table, _ in tables for note in table.notes))
    main.warnings = [warning for table, _ in tables for warning in table.warnings]
    ids = [_series_id(used[role]) for role in _PAIR]
    if all(ids) and ids[0][:4] != ids[1][:4]:
        main.warnings.append(f"{ids[0]} and {ids[1]} differ in their goods or their adjustment.")

    frame = pd.DataFrame(series).sort_index()
    book, step = _unbroken(frame[_PAIR], used)
    spare = len(main.cells) - len(book)
    rows = Rows(len(main.cells), len(book), {_INCOMPLETE: spare} if spare else {})
    used = {_DATE.name: main_date, **used}
    return OrderBook(book, frame.drop(columns=_PAIR), step, main, columns, used, rows)


def is_adjusted(used: Mapping[str, str]) -> bool:
    """Say whether both series' ids mark them as seasonally adjusted."""
    return all(_series_id(used[role]).startswith("A") for role in _PAIR)


def _dated_tables(files: Sequence[File], options: Mapping[str, str]) -> list[tuple[Table, str]]:
    """Return each table that has dates, with the name of its column of dates."""
    names = wanted_names(_ROLES, options) | _partners(options)
    sheets = [
        census.recast(sheet)
        for file in files
        for sheet in open_file(*file, names | census.HEADINGS, options)
    ]
    found = find_tables(sheets, names, options)
    tables = [read_table(sheet, header, names) for sheet, header in found]
    mapped = name_key(options.get(_DATE.option, ""))
    dated = []
    for table in tables:
        if mapped in map(name_key, table.header):
            dated.append((table, choose_columns(table.header, [_DATE], options)[_DATE.name]))
        elif len(tables) > 1 and not recognised(table.header, _DATE):
            continue  # a page of notes, as in FRED's workbooks
        else:
            own = options if len(tables) == 1 else {}
            dated.append((table, choose_columns(table.header, [_DATE], own)[_DATE.name]))
    if not dated:
        fullest = max(tables, key=lambda table: table.cells.shape[1])
        choose_columns(fullest.header, [_DATE], options)  # asks which column it is
    return dated


def _series_id(column: str) -> str:
    key = name_key(column).upper()
    return key if census.SERIES_ID.fullmatch(key) else ""


def _partner(column: str) -> str:
    """Return the id of the shipments that go with these unfilled orders, or the reverse."""
    series = _series_id(column)
    return series and series[:4] + ("VS" if series.endswith("UO") else "UO")


def _partners(options: Mapping[str, str]) -> set[str]:
    given = (options.get(role.option, "") for role in (_ORDERS, _SHIPMENTS))
    return {name_key(partner) for partner in map(_partner, given) if partner}


def _matching_pair(columns: Sequence[str], options: Mapping[str, str]) -> dict[str, str]:
    """Among several M3 series, choose unfilled orders and shipments of the same goods."""
    by_id = {_series_id(column): column for column in columns if _series_id(column)}
    if len(by_id) < sum(bool(_series_id(column)) for column in columns):
        return {}  # a series is there twice, so the user will be asked
    for role, other in ((_ORDERS, _SHIPMENTS), (_SHIPMENTS, _ORDERS)):
        if role.option in options:
            partner = _partner(options[role.option])
            return {other.option: by_id[partner]} if partner in by_id else {}
    for series in _ORDERS.aliases:
        if series in by_id and _partner(series) in by_id:
            return {_ORDERS.option: by_id[series], _SHIPMENTS.option: by_id[_partner(series)]}
    return {}


def _by_month(
    table: Table, date: str, own: Mapping[str, str], options: Mapping[str, str]
) -> dict[str, pd.Series]:
    numbers = pd.DataFrame(read_numbers(table, list(own.values()), options)).dropna(how="all")
    months = read_months(replace(table, cells=table.cells.loc[numbers.index]), date, options)
    return {role: numbers[name].set_axis(months.to_numpy()) for role, name in own.items()}


def _unbroken(pair: pd.DataFrame, used: Mapping[str, str]) -> tuple[pd.DataFrame, int]:
    """Return the stretch that both series cover, and the months in a period. Refuse any gap."""
    book = pair.dropna()
    if len(book) < 2:
        raise FileError("At least two dates need both unfilled orders and shipments.")
    step, other = (int(np.diff(pair[role].dropna().index).min()) for role in _PAIR)
    if step != other or step not in (1, 3):
        raise FileError(
            "Unfilled orders and shipments must both be monthly or both be quarterly, but their "
            f"dates are {step} and {other} months apart."
        )
    if (gaps := np.diff(book.index) != step).any():
        raise FileError(
            f"The series have a gap: {_period(book.index[gaps.argmax()] + step, step)} lacks "
            "unfilled orders or shipments. Fill it in, or keep only an unbroken stretch."
        )
    for role in _PAIR:
        if (wrong := book[role] <= 0).any():
            raise FileError(
                f"Column “{used[role]}” must be positive, and in {_period(wrong.idxmax(), step)} "
                "it is not."
            )
    return book, step


def _period(month: int, step: int) -> str:
    return month_name(month) if step == 1 else quarter_name(month // 3)
