"""The brief as an editable Word document, laid out as the PDF is. Only the charts are pictures."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from frictionlab.charts import tables, theme
from frictionlab.exports import brief, typeset
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import REPRODUCE, TRUST, Line, Report
from frictionlab.solvers.core.figures import Figure

# Word lays pages out for itself, in a wider font, so the content is fitted to shorter ones.
_FITTED_HEIGHT = 265
_TEXT_WIDTH, _CHART_WIDTH = 176, 83  # millimetres
_BLUE, _ORANGE = theme.PALETTE[:2]
# Size in points, colour, bold, and space before and after.
_STYLES = {
    "Normal": (9, theme.INK, False, 0, 3),
    "Title": (17, theme.INK, True, 0, 5),
    "Subtitle": (12, _BLUE, True, 0, 5),
    "Heading 1": (9, theme.INK, True, 8, 2),
    "Heading 2": (9, theme.INK, True, 7, 0),
    "Warning": (9, theme.INK, False, 2, 3),
    "Cell": (7.5, theme.INK, False, 1.5, 1.5),
    "Small": (8, theme.INK, False, 0, 2),
    "Caption": (7.5, theme.MUTED, False, 0, 1),
    "Footer": (7.5, theme.MUTED, False, 0, 0),
    "List Bullet": (9, theme.INK, False, 0, 3),
    "List Bullet 2": (8, theme.INK, False, 0, 2),
}


def document(report: Report, drawings: list[Drawing]) -> bytes:
    fitted, _ = brief.fit(report, drawings, _FITTED_HEIGHT)
    report = fitted.report
    file = _blank(report)
    _set_styles(file, fitted)
    file.add_paragraph(report.title, "Title")
    file.add_paragraph(report.finding, "Subtitle")
    for line in filter(None, report.note.split("\n")):
        file.add_paragraph(line)
    for line in report.details:
        file.add_paragraph(line, "List Bullet")
    _write(file.add_paragraph(), Line("\n".join(report.trust), f"{TRUST}: "))
    _figures(file, report.tiles, "Tiles", 17 * fitted.scale)
    _figures(file, report.context, "Context", 11 * fitted.scale)
    for warning in report.warnings:
        file.add_paragraph(warning, "Warning")
    for table in report.tables:
        _table(file, table)
    _charts(file, fitted.drawings)
    _closing(file, fitted)
    file.save(saved := io.BytesIO())
    return saved.getvalue()


def _blank(report: Report) -> Any:
    """Return an A4 document. That of python-docx is American, and dates from Word 2010."""
    file = docx.Document()
    about = file.core_properties
    about.title, about.author, about.comments = report.title[:250], "", ""
    about.created = about.modified = datetime.now(UTC)
    for language in file.styles.element.xpath("./w:docDefaults//w:lang"):
        language.set(qn("w:val"), "en-GB")
    for mode in file.settings.element.xpath(".//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(brief.A4_HEIGHT)
    section.left_margin = section.right_margin = section.bottom_margin = Mm(17)
    section.top_margin, section.footer_distance = Mm(15), Mm(9)
    footer = section.footer.paragraphs[0]
    footer.text = f"{report.source}\t"
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    stops = file.styles["Footer"].paragraph_format.tab_stops
    stops.clear_all()
    stops.add_tab_stop(Mm(_TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    return file


def _set_styles(file: Any, fitted: brief.Brief) -> None:
    for inherited in file.styles.element.xpath("./w:style/w:pPr/w:pBdr"):
        inherited.getparent().remove(inherited)
    ours = parse_xml((typeset.TEMPLATES / "word-styles.xml").read_bytes())
    file.styles.element.extend(ours)
    for name, (size, colour, bold, before, after) in _STYLES.items():
        style = file.styles[name]
        style.element._remove_rPr()
        points = fitted.scale * (12 if name == "Title" and fitted.has_long_title else size)
        style.font.name, style.font.size = "Arial", Pt(round(2 * points) / 2)
        style.font.color.rgb, style.font.bold = _colour(colour), bold
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1
        if name.startswith("List"):
            layout.left_indent, layout.first_line_indent = Mm(3.5), Mm(-3.5)


def _colour(code: str) -> RGBColor:
    return RGBColor.from_string(code[1:].upper())


def _write(paragraph: Any, line: Line) -> Any:
    if line.lead:
        paragraph.add_run(line.lead).bold = True
    paragraph.add_run(line.text)
    return paragraph


def _add_row(grid: Any) -> Any:
    """Return the cells of a new row, which no page break can split."""
    row = grid.add_row()
    row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    return row.cells


def _end_table(file: Any, points: float = 5) -> None:
    """Add a thin paragraph, without which Word would join a table to the next."""
    file.add_paragraph(style="Caption").paragraph_format.line_spacing = Pt(points)


def _figures(file: Any, figures: Sequence[Figure], style: str, size: float) -> None:
    if not figures:
        return
    for cell, figure in zip(_add_row(file.add_table(0, len(figures), style)), figures, strict=True):
        cell.text = figure.label
        value = cell.add_paragraph().add_run(figure.text)
        value.bold, value.font.size = True, Pt(round(size if len(figure.text) <= 14 else 10))
        if figure.origin == "tuned":
            value.font.color.rgb = _colour(_ORANGE)
        cell.add_paragraph(tables.remark(figure), "Caption")
    _end_table(file)


def _table(file: Any, table: tables.Table) -> None:
    file.add_heading(table.title)
    grid = file.add_table(0, len(table.header), "Numbers")
    grid.autofit = False
    weights = [2.6, *[1.0] * len(table.header[1:])]
    for column, weight in zip(grid.columns, weights, strict=True):
        column.width = Mm(_TEXT_WIDTH * weight / sum(weights))
    for texts in (table.header, *table.text):
        for cell, text, numeric in zip(_add_row(grid), texts, table.numeric, strict=True):
            paragraph = cell.paragraphs[0]
            paragraph.style = "Cell"
            paragraph.add_run(text).bold = texts is table.header
            if numeric:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    grid.rows[0]._tr.trPr.append(OxmlElement("w:tblHeader"))
    _end_table(file)


def _charts(file: Any, drawings: list[Drawing]) -> None:
    if not drawings:
        return
    grid = file.add_table(0, 2, "Columns")
    for at in range(0, len(drawings), 2):
        for cell, drawing in zip(_add_row(grid), drawings[at : at + 2], strict=False):
            title = _start(cell, drawing.chart.title, "Heading 2")
            title.paragraph_format.keep_with_next = False  # which would tie this row to the next
            cell.add_paragraph(drawing.chart.subtitle, "Caption")
            picture = io.BytesIO(typeset.png(drawing.svg, drawing.width))
            run = cell.add_paragraph(style="Caption").add_run()
            inline = run.add_picture(picture, width=Mm(_CHART_WIDTH))._inline
            inline.attrib.update({f"dist{side}": "0" for side in "TBLR"})
            inline.docPr.set("descr", drawing.chart.title)
            if drawing.chart.note:
                cell.add_paragraph(drawing.chart.note, "Caption")
    _end_table(file)


def _start(cell: Any, heading: str, style: str) -> Any:
    """Fill the paragraph that a cell comes with."""
    cell.text = heading
    cell.paragraphs[0].style = style
    return cell.paragraphs[0]


def _closing(file: Any, fitted: brief.Brief) -> None:
    """Write the last sections and the link in one row, so that none is left alone on a page."""
    cells = _add_row(file.add_table(0, 2, "Columns"))
    for i, section in enumerate(fitted.report.closing):
        cell = cells[i // 2]
        if i % 2:
            cell.add_paragraph(section.heading, "Heading 1")
        else:
            _start(cell, section.heading, "Heading 1")
        for line in section.lines:
            _write(cell.add_paragraph(style="List Bullet 2" if section.bulleted else "Small"), line)
    cells[0].add_paragraph(REPRODUCE, "Heading 1")
    _link(cells[0].add_paragraph(style="Small"), fitted.report.link)
    if fitted.left_out:
        cells[0].add_paragraph(fitted.left_out, "Small")
    _end_table(file, points=1)


def _link(paragraph: Any, address: str) -> None:
    run = paragraph.add_run(address)
    run.font.color.rgb = _colour(_BLUE)
    target = paragraph.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
    link = OxmlElement("w:hyperlink", {qn("r:id"): target})
    paragraph._p.append(link)
    link.append(run._r)
