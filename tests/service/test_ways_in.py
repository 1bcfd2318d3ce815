"""Python, the command line and HTTP give one result, and refuse the same input."""

import json
import subprocess
from urllib.parse import urlencode

import pytest

import frictionlab
from frictionlab.cli import main
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model
from support.servers import COMMAND


def timeless(document):
    del document["diagnostics"]["seconds"]
    return document


@every_model
def test_one_scenario_gives_one_document(model, server, capsys):
    settings = model.presets[0].settings
    in_python = timeless(frictionlab.solve(model.id, **settings).to_dict())
    assert main(["solve", model.id, "--json", *map("=".join, as_text(settings).items())]) == 0
    assert timeless(json.loads(capsys.readouterr().out)) == in_python
    assert timeless(server.solve(f"{model.id}?{urlencode(as_text(settings))}").json) == in_python
    assert (in_python["format"], in_python["model"]) == (1, model.id)


@every_model
def test_the_table_holds_the_sentence_and_every_headline(model, capsys):
    assert main(["solve", model.id, "--preset", model.presets[0].name]) == 0
    printed = capsys.readouterr().out
    result = frictionlab.solve(model.id, preset=model.presets[0].name)
    assert printed.startswith(result.summary)
    assert all(figure.text in printed for figure in result.headline.values())


def test_the_frame_holds_the_paths():
    result = frictionlab.solve("border-delays", delay_days=7)
    frame = result.to_frame()
    assert list(frame.columns) == ["output", "wage"]
    assert frame.loc[5, "output"] == result.paths.series["output"].values[5]


def test_the_installed_command_reads_a_decimal_comma():
    command = [*COMMAND, "solve", "border-delays", "delay_days=2,5", "--json"]
    document = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert document["settings"]["delay_days"] == 2.5


@pytest.mark.parametrize(
    ("model", "settings", "named"),
    [
        ("nowhere", {}, ["nowhere", "border-delays"]),
        ("border-delays", {"delay": "7"}, ["'delay'", "delay_days"]),
        ("border-delays", {"delay_days": "36"}, ["delay_days", "0 to 35"]),
        ("border-delays", {"delay_days": "-1"}, ["delay_days", "0 to 35"]),
        ("border-delays", {"delay_days": "soon\nplease"}, ["delay_days", "0 to 35"]),
        ("border-delays", {"delay_days": "nan"}, ["delay_days", "0 to 35"]),
        ("border-delays", {"delay_days": "1e999"}, ["delay_days", "0 to 35"]),
        ("border-delays", {"delay_days": ""}, ["delay_days", "empty"]),
        ("border-delays", {"psi": "0"}, ["psi", "0.215 to 1"]),
        ("border-delays", {"psi": "0.9", "delay_days": "7"}, ["psi", "delay_days", "only one"]),
        ("border-delays", {"country": "Atlantis"}, ["country", "KEN"]),
        ("border-delays", {"preset": "lunch"}, ["preset", "one-week"]),
    ],
)
def test_bad_input_gets_the_same_line_everywhere(model, settings, named, server, capsys):
    with pytest.raises(frictionlab.SettingError) as refusal:
        frictionlab.solve(model, **settings)
    line = str(refusal.value)
    assert "\n" not in line
    assert all(words in line for words in named)
    assert main(["solve", model, *map("=".join, settings.items())]) == 2
    assert capsys.readouterr() == ("", f"frictionlab: {line}\n")
    response = server.get(f"/api/v1/solve/{model}?{urlencode(settings)}")
    assert (response.status, response.json["error"]) == (400, line)


@pytest.mark.parametrize(
    "argv",
    [
        ["solve"],
        ["solve", "border-delays", "7"],
        ["serve", "--port", "many"],
        ["juggle"],
        ["solve", "border-delays", "delay_days=1", "delay_days=2"],
    ],
)
def test_a_mistyped_command_exits_2_with_one_line(argv, capsys):
    assert main(argv) == 2
    assert capsys.readouterr().err.count("\n") == 1


def test_no_equilibrium_exits_1(monkeypatch, capsys):
    monkeypatch.setattr("frictionlab.solvers.border_delays.equilibrium.WAGE_BRACKET", (2, 3))
    assert main(["solve", "border-delays", "delay_days=1.234567"]) == 1
    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.startswith("frictionlab: No equilibrium")


def test_models_are_listed_with_their_ranges(server, capsys):
    assert main(["models", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    assert listed == server.get("/api/v1/models").json
    assert [model["id"] for model in listed["models"]] == list(MODELS)
    assert listed["models"][0]["settings"]["delay_days"]["max"] == 35
    assert main(["models"]) == 0
    assert "a number from 0 to 35 days" in capsys.readouterr().out


def test_unknown_addresses_answer_404(server):
    assert server.get("/border-delays").status == 200
    assert server.get("/nowhere").status == 404
    assert "error" in server.get("/api/v2/anything").json


def test_declarations_load_no_numerics():
    check = "import sys, frictionlab.cli; assert not {'numpy', 'scipy', 'numba'} & set(sys.modules)"
    assert subprocess.run([COMMAND[0], "-P", "-c", check]).returncode == 0
