"""The kinds of file that can be measured. The page and the command are built from these."""

from collections.abc import Mapping
from pathlib import Path

from msgspec import Struct

from frictionlab.analysis.reading.columns import Role
from frictionlab.solvers.core.errors import SettingError, quoted

PRIVACY = (
    "Your records are read in memory and never written to disk, cached, queued, logged or put "
    "in a link. Only summary figures go on to the model."
)

# Added to the glossary on the page.
TERMS = {
    "autocorrelation": "How closely each quarter follows the last: 0 is not at all, 1 is fully.",
    "backlog ratio": "Unfilled orders over shipments: how long they would take at that pace.",
    "distortion slope": (
        "How steeply implicit taxes rise with a firm's productivity. At 0 they do not rise."
    ),
    "Hodrick–Prescott trend": "A smooth curve through a series. A higher λ makes it straighter.",
    "implicit taxes": "Anything that holds a firm below its best size, as a tax would.",
    "logs": "A scale on which 0.01 is about 1%.",
    "standard deviation": "The typical distance from the average.",
    "TFPQ": "Physical productivity: how much a firm makes from given labour and capital.",
    "TFPR": (
        "Revenue productivity: what a firm earns from given labour and capital. A high figure "
        "suggests that something keeps the firm from growing."
    ),
    "vector autoregression": (
        "A statistical estimate of how several series move together, from their own past. "
        "Economists call it a VAR."
    ),
}


class Option(Struct, frozen=True):
    """A choice about a file. Left out, the file decides. Without `choices`, it is free text.

    `choices` holds each value with its label.
    """

    name: str
    label: str
    choices: dict[str, str] = {}


class Kind(Struct, frozen=True, kw_only=True):
    name: str
    title: str
    help: str
    model: str  # the id of the model that it feeds
    roles: tuple[Role, ...]
    options: tuple[Option, ...]
    others: str = ""  # what further files may hold, if it takes any

    @property
    def example(self) -> Path:
        """A small generated file, whose first line says so."""
        return Path(__file__).with_name("examples") / f"generated-{self.name}.csv"

    def read_options(self, given: Mapping[str, str]) -> dict[str, str]:
        """Check the options, and drop those that are blank."""
        allowed = {option.name: option.choices for option in self.options}
        allowed |= {role.option: {} for role in self.roles}
        options = {name: value for name, value in given.items() if value}
        for name, value in options.items():
            if name not in allowed:
                raise SettingError(name, f"{quoted(name)} is not an option for {self.name}.")
            if allowed[name] and value not in allowed[name]:
                raise SettingError(
                    name, f"{name} must be one of {', '.join(allowed[name])}; got {quoted(value)}."
                )
        return options


def _role(name: str, label: str, aliases: str = "", required: bool = False) -> Role:
    return Role(name, label, required, tuple(aliases.split()))


_READING = (
    Option("decimal", "Decimal mark", {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}),
    Option("encoding", "Text encoding, such as windows-1250"),
    Option("sheet", "Sheet of a workbook, or file in a zip"),
)
_ONE_YEAR = Option("year", "Year to measure, or 'all'")
# Here and below, English names come first, and then French, Spanish and Portuguese.
_WORKERS = (
    "employees workers number_of_employees number_of_workers total_employment emp headcount "
    "effectif effectifs effectif_total effectif_salarié effectifs_salariés emploi salariés "
    "nombre_de_salariés empleo empleados trabajadores personal_ocupado emprego pessoal_ocupado"
)
_YEAR = _role("year", "Year", "année exercice año")

_FIRMS = Kind(
    name="firms",
    title="Firm records",
    help="One year of manufacturing firms, a row each, with value added, capital and employment.",
    model="entry-barriers",
    roles=(
        _role(
            "value_added",
            "Value added",
            "va gross_value_added gva valeur_ajoutée valeur_ajoutée_brute valor_agregado "
            "valor_añadido valor_adicionado valor_acrescentado",
            required=True,
        ),
        _role(
            "capital",
            "Capital",
            "capital_stock fixed_assets stock_de_capital immobilisations_corporelles "
            "immobilisations activos_fijos activo_fijo ativo_imobilizado",
            required=True,
        ),
        _role("employment", "Employment", _WORKERS, required=True),
        _role(
            "industry",
            "Industry code",
            "industry_code isic isic4 isic3 isic_code nace naics sector code_naf naf code_ape ape "
            "citi code_activité secteur secteur_d'activité branche ciiu cnae setor",
        ),
        _role(
            "wage_bill",
            "Wage bill",
            "wages total_wages labour_cost labor_cost payroll masse_salariale "
            "charges_de_personnel frais_de_personnel salaires remuneraciones salarios",
        ),
        _role("capital_share", "Capital's share of output", "alpha"),
        _role("sector_weight", "Weight of the firm's two-digit sector", "sector_weights"),
        _role("firm_id", "Firm identifier", "plant_id id identifiant"),
        _YEAR,
    ),
    options=(
        *_READING,
        Option(
            "sector_weights",
            "Sector weights",
            {
                "none": "None: every firm counts equally",
                "us-isic3": "US mix, for ISIC revision 3 codes",
                "us-isic4": "US mix, for ISIC revision 4 codes",
                "own": "Your own",
            },
        ),
        _ONE_YEAR,
    ),
    others="your own sector weights, in columns named sector and weight",
)

# The short names are the World Bank Enterprise Surveys'.
_SURVEY = Kind(
    name="survey",
    title="Firm survey",
    help="A row for each firm, with days to clear customs. Enterprise Survey files work.",
    model="border-delays",
    roles=(
        _role(
            "days_to_clear_customs",
            "Days to clear customs",
            "d14 customs_days days_to_clear clearance_days delay_days border_delay_days "
            "customs_delay border_delay delay days",
            required=True,
        ),
        _role(
            "foreign_inputs",
            "Use of foreign inputs (share, or yes or no)",
            "d12b uses_foreign_inputs foreign_inputs_pct foreign_input_share "
            "foreign_input_share_pct foreign_share",
        ),
        _role("domestic_inputs_pct", "Inputs of domestic origin (%)", "d12a"),
        _role(
            "imports_directly",
            "Imports directly (yes or no)",
            "d13 imported_directly direct_import direct_imports direct_importer",
        ),
        _role("employment", "Employment", f"l1 {_WORKERS}"),
        _role(
            "weight",
            "Sampling weight",
            "sampling_weight sampling_weights sample_weight survey_weight weights "
            "wmedian wt wstrict wweak wt_rs poids pondération factor_de_expansión ponderador peso",
        ),
        _role("country", "Country", "pays país"),
        _YEAR,
    ),
    options=(*_READING, Option("country", "Country to measure, or 'all'"), _ONE_YEAR),
)

# Capitals are series ids on FRED. Capital goods with aircraft come first, as in the paper.
_BACKLOG = Kind(
    name="backlog",
    title="Order books",
    help="Unfilled orders and shipments, by month or quarter. FRED and Census downloads work.",
    model="time-to-build",
    roles=(
        _role(
            "date",
            "Date",
            "observation_date dates period time month quarter période mois trimestre fecha mes",
            required=True,
        ),
        _role(
            "unfilled_orders",
            "Unfilled orders",
            "ANDEUO UNDEUO ANXAUO UNXAUO backlog order_backlog unfilled "
            "carnet_de_commandes cartera_de_pedidos",
            required=True,
        ),
        _role(
            "shipments",
            "Shipments",
            "ANDEVS UNDEVS ANXAVS UNXAVS value_of_shipments deliveries livraisons entregas",
            required=True,
        ),
        _role("gdp", "Real GDP", "real_gdp GDPC96 GDPC1"),
        _role("consumption", "Real consumption", "real_consumption DNDGRA3Q086SBEA PCECC96"),
        _role("investment", "Real investment", "real_investment B008RA3Q086SBEA PNFIC1 GPDIC1"),
        _role("prices", "Consumer prices", "consumer_prices cpi CPIAUCSL"),
        _role("wage", "Wages", "real_wage wages AHETPI"),
        _role("interest_rate", "Interest rates", "policy_rate federal_funds_rate FEDFUNDS ffr"),
        _role("tfp", "Productivity (as a level)", "total_factor_productivity"),
    ),
    options=(
        *_READING,
        Option(
            "date_order",
            "Order of dates like 01/02/2020",
            {"day-first": "Day first", "month-first": "Month first"},
        ),
        Option(
            "seasonal",
            "Whether the series are seasonally adjusted",
            {"adjusted": "Adjusted", "unadjusted": "Not adjusted"},
        ),
        Option(
            "stocks",
            "When in each period unfilled orders are counted",
            {"closing": "At its end", "opening": "At its start"},
        ),
        Option(
            "model_wait",
            "Today's wait in the model's account",
            {"paper": "The paper's", "measured": "As measured in this file"},
        ),
    ),
    others="more series, which are joined by date",
)

KINDS = {kind.name: kind for kind in (_FIRMS, _SURVEY, _BACKLOG)}


def find_kind(name: str) -> Kind:
    if name not in KINDS:
        raise SettingError("kind", f"Unknown kind {quoted(name)}. Choose from: {', '.join(KINDS)}.")
    return KINDS[name]
