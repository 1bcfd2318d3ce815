import json
import subprocess
import sys

import pytest

from frictionlab.analysis.measuring import KINDS
from frictionlab.cli import main
from frictionlab.cli import measure as command
from frictionlab.solvers.core.errors import SolveError


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        ("firms", ["firms10", "size10", "firms_used", "slope", "entry_barrier"]),
        ("survey", ["mean_delay_days", "type3_jobs_pct"]),
        ("backlog", ["mean_months", "cycle_sd", "gdp_trough_pct"]),
    ],
)
def test_each_example_is_generated_and_measures(kind, keys, draw, capsys):
    example = KINDS[kind].example
    assert example.read_text(encoding="utf-8") == draw.example(kind), "Run the script again."
    assert draw.example(kind).startswith("Generated example")
    assert main(["measure", kind, str(example), "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert all(isinstance(document[key], int | float) for key in keys)
    assert set(document) - set(document["figures"]) == {
        *("format", "version", "kind", "model", "summary", "figures", "settings"),
        *("columns", "rows", "notes", "warnings", "charts"),
    }
    assert main(["measure", kind, str(example)]) == 0
    assert f"frictionlab solve {KINDS[kind].model} baseline_" in capsys.readouterr().out


def test_a_missing_column_exits_2_and_a_flag_supplies_it(draw, tmp_path, capsys):
    path = str(tmp_path / "survey.csv")
    draw.survey().rename(columns={"d14": "Jours"}).to_csv(path, index=False)
    assert main(["measure", "survey", path]) == 2
    assert "--column days_to_clear_customs=NAME" in capsys.readouterr().err
    assert main(["measure", "survey", "--column", "days_to_clear_customs=jours", path]) == 0


def test_every_missing_column_is_named(capsys):
    assert main(["measure", "firms", str(KINDS["survey"].example)]) == 2
    assert "--column value_added=NAME --column capital=NAME" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["farms"], "Unknown kind"),
        (["survey", "absent.csv"], "Cannot read"),
        (["survey", "--decimal", "dot"], "point, comma"),
        (["survey", "--stocks", "opening"], "not an option for survey"),
        (["survey", "--column", "colour=red"], "Unknown role"),
        (["survey", "--encoding", "klingon"], "Which encoding"),
    ],
)
def test_bad_arguments_exit_2(arguments, cause, capsys):
    assert main(["measure", *arguments, str(KINDS["survey"].example)]) == 2
    assert cause in capsys.readouterr().err


def test_figures_are_printed_when_the_model_cannot_use_them(monkeypatch, capsys):
    def refuse(*_, **__):
        raise SolveError("Out of reach.")

    monkeypatch.setattr(command.registry, "solve", refuse)
    assert main(["measure", "firms", str(KINDS["firms"].example), "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert document["slope"] > 0
    assert document["warnings"][-1].endswith("Out of reach.")


def test_the_command_loads_without_numpy_or_pandas():
    code = "import sys, frictionlab.cli; print({'numpy', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-P", "-c", code], text=True) == "set()\n"
