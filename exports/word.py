"""The brief as an editable Word document. Only the charts are pictures."""

import io
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from frictionlab.charts import tables, theme
from frictionlab.exports import brief, typeset
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import Report
from frictionlab.solvers.core.figures import Figure

# Word lays pages out for itself, in a wider font, so the content is fitted to shorter ones.
_FITTED_HEIGHT = 255
_BLUE, _ORANGE = theme.PALETTE[:2]
# Size in points, colour, bold, and space before and after.
_STYLES = {
    "Normal": (9, theme.INK, False, 0, 3),
    "Title": (17, theme.INK, True, 0, 5),
    "Subtitle": (12, _BLUE, True, 0, 5),
    "Heading 1": (10, theme.INK, True, 7, 2),
    "Heading 2": (9, theme.INK, True, 7, 0),
    "Caption": (7.5, theme.MUTED, False, 0, 1),
    "Footer": (7.5, theme.MUTED, False, 0, 0),
    "List Bullet": (9, theme.INK, False, 0, 3),
}


def document(report: Report, drawings: list[Drawing]) -> bytes:
    fitted, _ = brief.fit(report, drawings, _FITTED_HEIGHT)
    file = _blank(report, fitted.scale)
    file.add_paragraph(report.title, "Title")
    file.add_paragraph(report.finding, "Subtitle")
    for line in filter(None, report.note.split("\n")):
        file.add_paragraph(line)
    _bullets(file, report.details)
    for line in report.trust:
        paragraph = file.add_paragraph()
        paragraph.add_run("How far to trust this: ").bold = True
        paragraph.add_run(line)
    if report.tiles:
        file.add_heading("Key figures")
    _figures(file, report.tiles, 17 * fitted.scale)
    _figures(file, report.context, 11 * fitted.scale)
    for warning in report.warnings:
        file.add_paragraph().add_run(warning).italic = True
    for table in fitted.tables:
        _table(file, table)
    _charts(file, fitted.drawings)
    first_of_the_end = len(file.paragraphs)
    for heading, lines in (
        ("Settings that were changed", fitted.settings),
        ("Caveats", report.caveats),
    ):
        file.add_heading(heading)
        _bullets(file, lines)
    file.add_heading("Source")
    for line in fitted.sources:
        file.add_paragraph(line)
    file.add_paragraph(" ".join(report.terms), "Caption")
    _link(file.add_paragraph("Reproduce it at "), report.link)
    for paragraph in file.paragraphs[first_of_the_end:-1]:
        paragraph.paragraph_format.keep_with_next = True
    file.save(saved := io.BytesIO())
    return saved.getvalue()


def _colour(code: str) -> RGBColor:
    return RGBColor.from_string(code[1:].upper())


def _blank(report: Report, scale: float) -> Any:
    file = docx.Document()
    file.core_properties.title, file.core_properties.author = report.title[:250], ""
    file.core_properties.comments = ""
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(brief.A4_HEIGHT)
    section.left_margin = section.right_margin = section.bottom_margin = Mm(17)
    section.top_margin, section.footer_distance = Mm(15), Mm(9)
    section.footer.paragraphs[0].text = report.source
    for name, (size, colour, bold, before, after) in _STYLES.items():
        style = file.styles[name]
        for inherited in style.element.xpath("./w:rPr | ./w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        long_title = name == "Title" and len(report.title) > 110
        style.font.name, style.font.size = (
            "Arial",
            Pt(round(2 * scale * (11 if long_title else size)) / 2),
        )
        style.font.color.rgb, style.font.bold = _colour(colour), bold
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    return file


def _bullets(file: Any, lines: Sequence[str]) -> None:
    for line in lines:
        file.add_paragraph(line, "List Bullet")


def _figures(file: Any, figures: Sequence[Figure], size: float) -> None:
    if not figures:
        return
    for cell, figure in zip(file.add_table(1, len(figures)).rows[0].cells, figures, strict=True):
        cell.text = figure.label
        value = cell.add_paragraph().add_run(figure.text)
        value.bold, value.font.size = True, Pt(round(size if len(figure.text) <= 14 else 10))
        if figure.origin == "tuned":
            value.font.color.rgb = _colour(_ORANGE)
        cell.add_paragraph(tables.remark(figure), "Caption")
    file.add_paragraph(style="Caption")  # or Word would join this table to the next


def _table(file: Any, table: tables.Table) -> None:
    file.add_heading(table.title)
    grid = file.add_table(len(table.rows) + 1, len(table.header), style="Light List")
    grid.autofit = False
    share = 176 / (len(table.header) + 1)
    for i, column in enumerate(grid.columns):
        column.width = Mm(share * (1 if i else 2))
    for row, texts in zip(grid.rows, [table.header, *table.text], strict=True):
        for i, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            cell.width = grid.columns[i].width
            paragraph = cell.paragraphs[0]
            paragraph.paragraph_format.space_after = Pt(0)
            run = paragraph.add_run(text)
            run.font.size = file.styles["Caption"].font.size
            if texts is table.header:
                run.font.color.rgb = _colour("#ffffff")
            if table.numeric[i]:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    file.add_paragraph(style="Caption")


def _charts(file: Any, drawings: list[Drawing]) -> None:
    if not drawings:
        return
    grid = file.add_table(0, 2)
    for pair in zip_longest(drawings[::2], drawings[1::2]):
        row = grid.add_row()
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
        for cell, drawing in zip(row.cells, filter(None, pair), strict=False):
            cell.text = drawing.chart.title
            cell.paragraphs[0].style = "Heading 2"
            cell.paragraphs[0].paragraph_format.keep_with_next = False
            cell.add_paragraph(drawing.chart.subtitle, "Caption")
            picture = io.BytesIO(typeset.png(drawing.svg, drawing.width))
            shape = cell.add_paragraph(style="Caption").add_run().add_picture(picture, width=Mm(83))
            shape._inline.docPr.set("descr", drawing.chart.title)
            cell.add_paragraph(drawing.chart.note, "Caption")


def _link(paragraph: Any, address: str) -> None:
    run = paragraph.add_run(address)
    run.font.color.rgb = _colour(_BLUE)
    link = OxmlElement("w:hyperlink")
    link.set(
        qn("r:id"), paragraph.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
    )
    paragraph._p.append(link)
    link.append(run._r)
