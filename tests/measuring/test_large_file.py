import json

from frictionlab.analysis.measuring import KINDS
from frictionlab.cli import main


def test_solving_beside_the_reading_gives_the_same_document(monkeypatch, capsys):
    documents = []
    for threshold in (10**9, 0):
        monkeypatch.setattr("frictionlab.cli.measure._LARGE_FILE", threshold)
        assert main(["measure", "firms", str(KINDS["firms"].example), "--json"]) == 0
        documents.append(json.loads(capsys.readouterr().out))
    assert documents[0] == documents[1]
    assert documents[0]["entry_barrier"] is not None
