"""Shares and margins at one point on a timeline, as both the result and its charts show them."""

from frictionlab.solvers.core.figures import Decomposition, Part, Shares
from frictionlab.solvers.import_dynamics.response import LONG_RUN, Response

MARGINS = {
    "within": "Importers' input mix",
    "between": "Importers' size",
    "switching": "Firms switching",
    "net_entry": "New firms",
}


def firm_shares(response: Response, at: int, free_switching: bool = False) -> Shares:
    before, after = response.importer_share_level[[0, at]].tolist()
    return Shares(
        "Firms, free switching" if free_switching else "Firms",
        ["Non-importers", "Importers"],
        [100 - before, before],
        [100 - after, after],
        reform_label="Long run" if at == LONG_RUN else f"Year {at}",
    )


def margins(response: Response, at: int) -> Decomposition:
    return Decomposition(
        "Import ratio" if at == LONG_RUN else f"Import ratio, year {at}",
        "log points",
        float(response.margins_total[at]),
        {key: Part(label, float(response.margins[key][at])) for key, label in MARGINS.items()},
    )
