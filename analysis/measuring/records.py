"""Steps shared by the kinds that have a row for each firm."""

from collections.abc import Mapping

import pandas as pd

from frictionlab.analysis.measuring.kinds import Kind
from frictionlab.analysis.measuring.measurement import Rows
from frictionlab.analysis.reading.columns import Role, choose_columns, wanted_names
from frictionlab.analysis.reading.errors import FileError, Question
from frictionlab.analysis.reading.files import open_file
from frictionlab.analysis.reading.table import Table, read_best

File = tuple[bytes, str]  # its contents and its name
_MOST_CHOICES = 500


class Sieve:
    """Drops rows, and counts each under the first reason that applies to it."""

    def __init__(self, rows: pd.Index) -> None:
        self.kept = pd.Series(True, rows)
        self._dropped: dict[str, int] = {}

    def drop(self, where: pd.Series, reason: str) -> None:
        hit = self.kept & where.reindex(self.kept.index, fill_value=False)
        if hit.any():
            self._dropped[reason] = int(hit.sum())
            self.kept = self.kept & ~hit

    @property
    def rows(self) -> Rows:
        return Rows(len(self.kept), int(self.kept.sum()), dict(self._dropped))


def read_records(
    file: File, roles: tuple[Role, ...], options: Mapping[str, str]
) -> tuple[Table, dict[str, str]]:
    """Return the file's table, and each role's column in it."""
    names = wanted_names(roles, options)
    table = read_best(open_file(*file, names, options), names, options)
    used = choose_columns(table.header, roles, options)
    if table.cells.empty:
        raise FileError("The file has a header, but no rows below it.")
    return table, used


def one_population(
    kind: Kind, table: Table, used: Mapping[str, str], options: Mapping[str, str]
) -> Sieve:
    """Start from one country and one year. Where the file has several, ask which."""
    sieve = Sieve(table.cells.index)
    for name in (role.name for role in kind.roles if role.name in ("country", "year")):
        chosen = options.get(name)
        if chosen == "all" or (name not in used and not chosen):
            continue
        if name not in used:
            raise FileError(f"A {name} was chosen, but the file has no column for it.")
        texts = table.texts(used[name])
        present = sorted(set(texts[sieve.kept]) - {""})
        if chosen in present:
            sieve.drop(texts != chosen, f"Another {name}")
        elif chosen or len(present) > 1:
            cause = f"has no such {name}" if chosen else f"holds more than one {name}"
            question = f"Column “{used[name]}” {cause}. Which should be measured?"
            raise Question(name, question, [*present[:_MOST_CHOICES], "all"])
    return sieve
