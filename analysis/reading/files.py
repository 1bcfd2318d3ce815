"""Opens a file of any supported kind as sheets. Its contents say which kind, not its name."""

import io
import zipfile
from collections.abc import Mapping, Set
from dataclasses import replace
from pathlib import PurePosixPath

from frictionlab.analysis.reading.cells import Sheet
from frictionlab.analysis.reading.errors import MAX_BYTES, FileError, require_size
from frictionlab.analysis.reading.stata import is_stata, open_stata
from frictionlab.analysis.reading.text import open_text
from frictionlab.analysis.reading.workbook import open_workbook, require_modest_addresses

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TABLES = (".csv", ".tsv", ".txt", ".dta")
_MAX_TABLES = 20
# A workbook's XML is commonly five to twenty times the size of its file.
_MAX_UNPACKED = 5 * MAX_BYTES
_MAX_RATIO = 100
_DAMAGED = "The file is damaged or has a password. Save it again as CSV or .xlsx."


def open_file(
    data: bytes, filename: str, names: Set[str], options: Mapping[str, str]
) -> list[Sheet]:
    """Return the file's sheets. `names` are the keys of the headings that we hope to find."""
    require_size(len(data))
    if data.startswith(_OLD_EXCEL):
        return open_workbook(data)
    if not data.startswith(_ZIP):
        return [_open_single(data, filename, names, options)]
    archive = _open_archive(data)
    if "xl/workbook.xml" in archive.namelist():
        require_modest_addresses(archive)
        return open_workbook(data)
    members = [
        member
        for member in archive.infolist()
        if member.filename.lower().endswith(_TABLES)
        and not PurePosixPath(member.filename).name.lower().startswith((".", "readme"))
    ]
    if not 0 < len(members) <= _MAX_TABLES:
        raise FileError(
            f"The file is neither an Excel workbook nor a zip of 1 to {_MAX_TABLES} CSV or Stata "
            "files. Save the table as CSV or .xlsx."
        )
    require_size(sum(member.file_size for member in members))
    return [_open_single(archive.read(one), one.filename, names, options) for one in members]


def _open_single(data: bytes, filename: str, names: Set[str], options: Mapping[str, str]) -> Sheet:
    sheet = open_stata(data) if is_stata(data) else open_text(data, names, options)
    return replace(sheet, name=filename)


def _open_archive(data: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > min(_MAX_UNPACKED, max(MAX_BYTES // 5, _MAX_RATIO * len(data))):
            raise FileError(
                f"The file is too large: it unpacks to {unpacked / 1e6:,.0f} MB. The limit is "
                f"{_MAX_UNPACKED // 10**6} MB, or {_MAX_RATIO} times its own size. "
                "Save the columns that are needed as CSV."
            )
        # This stops at each declared size, so a part that understates its size fails here.
        if archive.testzip() is None:
            return archive
    except FileError:
        raise
    except Exception:  # zipfile and each of its decompressors have their own errors
        pass
    raise FileError(_DAMAGED)
