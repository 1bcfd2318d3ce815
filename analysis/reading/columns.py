"""Matches a file's columns to the roles that a measurement needs."""

from collections.abc import Iterable, Mapping, Sequence

from msgspec import Struct

from frictionlab.analysis.reading.cells import folded, name_key
from frictionlab.analysis.reading.errors import Question
from frictionlab.solvers.core.errors import quoted
from frictionlab.solvers.core.wording import listed

UNUSED = "none"  # as a role's option, leaves out an optional column that would be recognised


class Role(Struct, frozen=True):
    """What a column is for. It is recognised by `name`, then by each of `aliases` in turn."""

    name: str
    label: str
    required: bool = False
    aliases: tuple[str, ...] = ()

    @property
    def option(self) -> str:
        """The option that names this role's column."""
        return f"column_{self.name}"


def wanted_names(roles: Iterable[Role], options: Mapping[str, str]) -> frozenset[str]:
    """Return the key of every heading that could fill one of the roles."""
    return frozenset(
        name_key(name)
        for role in roles
        for name in (role.name, *role.aliases, options.get(role.option, ""))
        if name and name != UNUSED
    )


def choose_columns(
    header: Sequence[str], roles: Sequence[Role], options: Mapping[str, str]
) -> dict[str, str]:
    """Return each role's column. Raise a `Question` if one is required, and absent or in doubt."""
    chosen = {
        role.name: _as_mapped(header, role, given)
        for role in roles
        if (given := options.get(role.option)) and (role.required or given != UNUSED)
    }
    for role in roles:
        if role.option not in options:
            free = [title for title in header if title not in chosen.values()]
            if found := recognised(free, role):
                if len(found) > 1:
                    raise _which([role], "Several columns have a fitting name.", found)
                chosen[role.name] = found[0]
    if absent := [role for role in roles if role.required and role.name not in chosen]:
        labels = listed([f"“{role.label}”" for role in absent])
        raise _which(absent, f"No column was found for {labels}.", header)
    return {role.name: chosen[role.name] for role in roles if role.name in chosen}


def recognised(header: Sequence[str], role: Role) -> list[str]:
    """Return the columns that bear the first of the role's names to appear at all."""
    keys = [name_key(title) for title in header]
    for key in map(name_key, (role.name, *role.aliases)):
        if key in keys:
            return [title for title, own in zip(header, keys, strict=True) if own == key]
    return []


def _as_mapped(header: Sequence[str], role: Role, given: str) -> str:
    found = [given] if given in header else [one for one in header if folded(one) == folded(given)]
    if len(found) != 1:
        raise _which([role], f"No single column is named {quoted(given)}.", header)
    return found[0]


def _which(roles: Sequence[Role], cause: str, choices: Sequence[str]) -> Question:
    question = f"{cause} Which column holds “{roles[0].label}”?"
    return Question(roles[0].option, question, choices, [role.name for role in roles])
