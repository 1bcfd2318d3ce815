"""Writes docs/models/ from each model's `method.md` and its declared settings."""

from pathlib import Path

from frictionlab.analysis.sensitivity import uncertain
from frictionlab.solvers.core.catalogue import when_left_out
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.settings import Choice
from frictionlab.solvers.registry import MODELS

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "models"


def page(model: Model) -> str:
    lines = [
        f"<!-- Made by `make docs`. Edit solvers/{model.folder.name}/ instead. -->",
        f"# {model.title} (`{model.id}`)",
        "",
        model.citation,
        "",
        f"**{model.trust.label}.** {model.trust.text}",
        "",
        model.method.strip(),
        "",
        "## Settings",
        "",
        "| Name | Meaning | Allowed | Left out | Source |",
        "|---|---|---|---|---|",
    ]
    for setting in model.settings:
        many = isinstance(setting, Choice) and len(setting.options) > 8
        allowed = "a name or ISO code; see `frictionlab models`" if many else setting.allowed()
        cells = (
            f"`{setting.name}`",
            setting.title,
            allowed,
            when_left_out(setting),
            setting.source,
        )
        lines.append(f"| {' | '.join(cells)} |")
    lines += ["", "## Plausible ranges", "", "| Name | From | To | Source |", "|---|---|---|---|"]
    for name, span in uncertain(model).items():
        lines.append(f"| `{name}` | {span.low:g} | {span.high:g} | {span.source} |")
    lines += ["", "## Presets", "", "| Name | Meaning | Settings |", "|---|---|---|"]
    for preset in model.presets:
        settings = " ".join(f"{name}={value}" for name, value in as_text(preset.settings).items())
        lines.append(f"| `{preset.name}` | {preset.label} | `{settings}` |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for one in MODELS.values():
        (FOLDER / f"{one.id}.md").write_text(page(one), encoding="utf-8")
