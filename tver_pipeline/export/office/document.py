"""A Word document in real styles and tables, with Thai set as a complex script, and the same bytes each time."""

import io
import re
from collections.abc import Collection, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor

from tver_pipeline.export.office.archive import write_archive

_FONT = "Tahoma"  # every Windows and Mac has it, with Thai
_WIDTH_CM = 17
_DARK, _GREY = RGBColor(0x1F, 0x5A, 0x40), RGBColor(0x55, 0x55, 0x55)
# Each style's size, colour, and points of space before and after it.
_STYLES = {
    "Normal": (10, None, 0, 6),
    "Title": (18, _DARK, 0, 6),
    "Subtitle": (11, _GREY, 0, 12),
    "Heading 1": (14, _DARK, 18, 6),
    "Heading 2": (11, _DARK, 12, 4),
    "Heading 3": (10, _DARK, 8, 4),
    "List Bullet": (9, None, 0, 3),
    "Footer": (8, _GREY, 0, 0),
    "Note": (8.5, _GREY, 0, 6),
    "Equation": (9, None, 0, 4),
    "Table Text": (8.5, None, 1.5, 1.5),
    "Table Number": (8.5, None, 1.5, 1.5),
    "Card Text": (9, None, 1.5, 1.5),
    "After Table": (4, None, 0, 2),
}
_TABLE_STYLE = f"""<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="Figures">
<w:name w:val="Figures"/><w:basedOn w:val="TableGrid"/>
<w:tblPr><w:tblBorders>{{borders}}</w:tblBorders></w:tblPr>{{emphasis}}</w:style>""".format(
    borders="".join(
        f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>'
        for side in ("top", "left", "bottom", "right", "insideH", "insideV")
    ),
    emphasis="".join(
        f'<w:tblStylePr w:type="{part}"><w:rPr><w:b/><w:bCs/></w:rPr>'
        '<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="E6EFE9"/></w:tcPr></w:tblStylePr>'
        for part in ("firstRow", "lastRow", "firstCol")
    ),
)
_THAI = re.compile("([\u0e00-\u0e7f]+(?: +[\u0e00-\u0e7f]+)*)")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class WordDocument:
    def __init__(self, title: str, language: str, footer: str) -> None:
        self._document = docx.Document()
        about = self._document.core_properties
        about.title, about.language = _NOT_IN_XML.sub("\ufffd", title)[:255], language
        about.author = about.last_modified_by = about.comments = ""
        about.created = about.modified = datetime(2000, 1, 1)
        self._style_ids = {name: self._define_style(name) for name in _STYLES}
        self._document.styles.element.append(parse_xml(_TABLE_STYLE))
        for setting in self._document.styles.element.iter(qn("w:lang")):
            setting.set(qn("w:bidi"), "th-TH")
        page = self._document.sections[0]
        page.page_width, page.page_height = Cm(21), Cm(29.7)
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm((21 - _WIDTH_CM) / 2)
        self._fill(line := page.footer.paragraphs[0], f"{footer}  ·  ", "Footer")
        line._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))

    def _define_style(self, name: str) -> str:
        styles, (size, colour, before, after) = self._document.styles, _STYLES[name]
        style: Any = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        if name != "Normal":
            style.base_style = styles["Normal"]
        style.element._remove_rPr()  # the template's name the theme's fonts, which would win over ours
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.color.rgb = _FONT, Pt(size), colour
        if name.startswith(("Heading", "Title")):
            font.bold = font.cs_bold = True
        # Word sets a complex script by properties of its own.
        style.element.rPr.rFonts.set(qn("w:cs"), _FONT)
        style.element.rPr.sz.addnext(OxmlElement("w:szCs", {qn("w:val"): str(round(2 * size))}))
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
        if name == "Table Number":
            spacing.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        if name == "Equation":
            spacing.left_indent, spacing.first_line_indent = Cm(1.5), Cm(-1)
        if name == "Card Text":
            spacing.keep_with_next = True
        return style.style_id

    def heading(self, text: str, level: int = 1) -> None:
        self.paragraph(text, f"Heading {level}")

    def paragraph(self, text: str, style: str | None = None) -> None:
        self._fill(self._document.add_paragraph(), text, style or "Normal")

    def card(self, rows: Sequence[tuple[str, str]]) -> None:
        """A name and its text in each row, kept on one page."""
        self._table(rows, [1, 3], ["Card Text"] * 2, firstColumn=True)

    def table(
        self,
        headings: Sequence[str],
        rows: Sequence[Sequence[str]],
        widths: Sequence[float],
        numbers: Collection[int] = (),
        *,
        totalled: bool = False,
    ) -> None:
        """`widths` are proportions. The columns `numbers` stand to the right."""
        styles = ["Table Number" if place in numbers else "Table Text" for place in range(len(headings))]
        first = self._table([headings, *rows], widths, styles, firstRow=True, lastRow=totalled).rows[0]
        first._tr.trPr.append(OxmlElement("w:tblHeader"))
        for cell in first.cells:
            cell.paragraphs[0].paragraph_format.keep_with_next = True

    def _table(
        self, rows: Sequence[Sequence[str]], widths: Sequence[float], styles: list[str], **stressed: bool
    ) -> Any:
        table = self._document.add_table(0, len(widths))
        table._tbl.tblPr.style, table.autofit = "Figures", False
        look = table._tbl.tblPr.find(qn("w:tblLook"))
        look.attrib.clear()
        bits = {"firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80}
        look.set(qn("w:val"), f"{sum(bit for part, bit in bits.items() if stressed.get(part)):04X}")
        look.attrib.update({qn(f"w:{part}"): str(int(stressed.get(part, False))) for part in bits})
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Cm(_WIDTH_CM * width / sum(widths))
        for texts in rows:
            (row := table.add_row())._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
            for cell, text, style in zip(row.cells, texts, styles, strict=True):
                self._fill(cell.paragraphs[0], text, style)
        self.paragraph("", "After Table")  # Word joins tables that touch
        return table

    def _fill(self, paragraph: Any, text: str, style: str) -> None:
        paragraph._p.style = self._style_ids[style]  # by its name, python-docx would search every style each time
        for place, piece in enumerate(_THAI.split(_NOT_IN_XML.sub("\ufffd", text))):
            if piece:
                run = paragraph.add_run(piece)
                if place % 2:
                    run.font.complex_script = True

    def save(self, path: Path) -> None:
        self._document.save(made := io.BytesIO())
        write_archive(made, path)
