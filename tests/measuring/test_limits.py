"""Large files are refused, and records go nowhere."""

import io
import logging
import re
import subprocess
import sys
import traceback
import zipfile

import msgspec
import openpyxl
import pytest

from frictionlab.analysis.measuring import KINDS, MAX_BYTES, Measurement, firms
from frictionlab.solvers.core.errors import FrictionLabError, SettingError

SECRET = "8675309"


def workbook(cells):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for address, value in {"A1": "days", "A2": 5, **cells}.items():
        book.active[address] = value
        book.active[address].number_format = "0.0"
    book.save(buffer)
    return buffer


def test_too_many_bytes_or_rows_are_refused(measured, monkeypatch):
    with pytest.raises(SettingError, match="50 MB"):
        measured("firms", bytes(MAX_BYTES + 1))
    with pytest.raises(SettingError, match="1,000,000"):
        measured("survey", b"days\n" + b"5\n" * 1_001_000)
    monkeypatch.setattr("frictionlab.analysis.reading.table.MAX_ROWS", 10)
    assert measured("survey", b"days\n" + b"5\n" * 10).rows.used == 10
    with pytest.raises(SettingError, match="more rows"):
        measured("survey", b"days\n" + b"5\n" * 11)


def test_a_workbook_that_unpacks_far_beyond_its_size_is_refused(measured):
    buffer = workbook({})
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet2.xml", b" " * 20_000_000)
    with pytest.raises(SettingError, match="unpacks to 20 MB"):
        measured("survey", buffer.getvalue())


def test_a_far_off_cell_is_refused_unless_it_is_only_formatted(measured):
    with pytest.raises(SettingError, match="cells"):
        measured("survey", workbook({"XFD900000": 1}).getvalue())
    assert measured("survey", workbook({"XFD900000": None}).getvalue()).rows.used == 1


def with_sheet(rows):
    """Return a workbook whose sheet holds this XML after its first two rows."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(workbook({})) as source, zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            part = re.sub(rb' r="\w+"', b"", source.read(name))
            archive.writestr(name, part.replace(b"</sheetData>", rows + b"</sheetData>"))
    return buffer.getvalue()


@pytest.mark.skipif(
    sys.platform != "linux", reason="Only Linux is known to limit a trial's memory."
)
def test_a_workbook_without_cell_addresses_is_held_to_the_same_limits(measured, monkeypatch):
    def reaching(rows, columns):
        return with_sheet(
            b"<row/>" * rows + b"<row>" + b"<c/>" * columns + b"<c><v>1</v></c></row>"
        )

    assert measured("survey", reaching(3, 0)).rows.used == 2
    for rows in (9_000, 100_000):  # 3 GB, and more than the reader itself allows
        with pytest.raises(SettingError, match="too much memory"):
            measured("survey", reaching(rows, 10_000))
    monkeypatch.setattr("frictionlab.analysis.reading.workbook._MAX_CELLS", 10_000)
    with pytest.raises(SettingError, match="limit of 10,000 cells"):
        measured("survey", reaching(100, 100))


@pytest.fixture
def confidential(draw):
    table = draw.firms().assign(name=f"Firm {SECRET}")
    table.loc[0, "capital"] = int(SECRET)
    return table


def test_only_the_preview_holds_records(confidential, measured, caplog, capfd):
    with caplog.at_level(logging.DEBUG):
        found = measured("firms", confidential)
    assert SECRET in str(found.preview)
    assert SECRET not in f"{found.to_dict()}{found.scenario}{caplog.text}{capfd.readouterr()}"
    assert found.rows.used / len(found.charts["productivity"].points) >= 10
    assert (
        msgspec.json.decode(msgspec.json.encode(found), type=Measurement).figures == found.figures
    )


def test_no_error_carries_a_record(confidential, measured, monkeypatch):
    def faulty(*_):
        raise ValueError(SECRET)

    text = confidential.to_csv(index=False)
    monkeypatch.setattr(firms, "as_settings", faulty)
    for source in (
        text,
        text.partition("\n")[2],
        text + f'1,"{SECRET}',
        text.encode() + b"\x81",
        confidential.assign(capital=f"{SECRET} pesos"),
    ):
        with pytest.raises(FrictionLabError) as raised:
            measured("firms", source)
        assert raised.value.__context__ is raised.value.__cause__ is None
        assert SECRET not in "".join(traceback.format_exception(raised.value))
        assert SECRET not in str(vars(raised.value))


WATCHED = """
import os, stat, sys, pathlib
from frictionlab.analysis.measuring import measure
def watch(event, given):
    writing = event == "open" and given[2] & (os.O_WRONLY | os.O_RDWR)
    piping = writing and isinstance(given[0], int) and stat.S_ISFIFO(os.fstat(given[0]).st_mode)
    if writing and not piping or event.startswith("socket.c"):
        print(event, given[0])
sys.addaudithook(watch)
for kind, path in zip(sys.argv[1::2], sys.argv[2::2]):
    measure(kind, pathlib.Path(path).read_bytes(), path)
print(sorted({"numba", "diskcache", "huey"} & set(sys.modules)))
"""


def test_measuring_writes_nothing_and_loads_no_solver_cache_or_queue(confidential, tmp_path):
    confidential.to_excel(tmp_path / "firms.xlsx", index=False, engine="openpyxl")
    confidential.to_stata(tmp_path / "firms.dta")
    files = [("firms", path) for path in tmp_path.iterdir()]
    files += [(kind.name, kind.example) for kind in KINDS.values()]
    command = [sys.executable, "-BP", "-c", WATCHED, *(part for file in files for part in file)]
    assert subprocess.check_output(command, text=True) == "[]\n"
