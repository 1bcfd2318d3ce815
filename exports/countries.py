"""The report of one reform in every country: a map, and a table."""

from frictionlab.analysis import words
from frictionlab.analysis.countries import Country
from frictionlab.charts import tables
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.exports.report import Report, Sheet, source_line, trust_line
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import BarChart, Trace, WorldMap
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model


def countries_report(model: Model, ceiling: float, countries: list[Country], site: str) -> Report:
    assert model.atlas is not None
    solved = sorted((c for c in countries if c.figures), key=lambda c: -(c.figures[0].value or 0))
    kinds = solved[0].figures if solved else [Figure("Change", "%", None)]
    main, lever = kinds[0], model.lever
    reform = f"{words.lower(lever.label)} capped at {words.amount(lever, ceiling)}"
    finding = f"With the {reform}, no country {'gains' if solved else 'has a result'}"
    if (main.value or 0) >= wording.NOTHING:
        finding = f"With the {reform}, {solved[0].name} gains most: {main.text}"
    subtitle = f"{main.label} {main.note}, {main.unit} change from today"
    flagged = [c.name for c in countries if c.code in model.atlas.flags]
    note = model.atlas.source + (f" Use with care: {wording.listed(flagged)}." if flagged else "")
    table = _table(model, countries, kinds)
    return Report(
        stem=f"{model.id}-countries",
        title=f"{model.title}, by country",
        finding=f"{finding}.",
        trust=[trust_line(model)],
        warnings=[],
        tables=[table],
        charts={
            "map": WorldMap(
                title=finding,
                subtitle=subtitle,
                note=note,
                unit=main.unit,
                codes=[c.code for c in countries],
                names=[c.name for c in countries],
                values=[c.figures[0].value if c.figures else None for c in countries],
            ),
            "table": BarChart(
                title=finding,
                subtitle=f"{subtitle}. Today's {words.lower(lever.label)} is in brackets",
                note=note,
                unit=main.unit,
                groups=[f"{c.name} ({words.amount(lever, c.today or 0)})" for c in solved],
                bars=[Trace(main.label, [c.figures[0].value for c in solved])],
            ),
        },
        settings=[wording.capitalised(reform)],
        caveats=list(model.caveats),
        meanings=model.glossary,
        citations=[model.citation],
        source=source_line([model]),
        link=f"{site}countries?{model.id}={wording.exact(ceiling)}",
        captions=[
            f"Scenario: {reform} in each country. One that is already lower does not change."
        ],
        sheets=[Sheet("Countries", [(table, None)])],
        document=table,
    )


def _table(model: Model, countries: list[Country], kinds: list[Figure]) -> Table:
    assert model.atlas is not None
    today = model.by_name[model.lever.follows].label
    header = ["Country", tables.headed(today, model.lever.unit)]
    for kind in kinds:
        origin = tables.ORIGINS[kind.origin].lower()
        header.append(
            tables.headed(kind.label + ("" if origin in kind.label else f", {origin}"), kind.unit)
        )
    rows = [
        [
            word(c.name),
            word("") if c.today is None else Cell(c.today, f"{c.today:.2f}".replace("-", "−")),
            *([*map(tables.reading, c.figures)] or [word("")] * len(kinds)),
            word(model.atlas.years[c.code]),
            word(" ".join([model.atlas.flags.get(c.code, ""), c.failure]).strip()),
        ]
        for c in countries
    ]
    return Table(f"{model.title}, by country", [*header, "Year", "Take care"], rows)
