package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as other programs than Excel write them, and cells that are not what they show. */
class ReadingWorkbooksTest extends ReadingCase {
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String number(String stored, int style) {
        return "<c s='" + style + "'><v>" + stored + "</v></c>";
    }

    private static String row(String... cells) {
        return "<row>" + String.join("", cells) + "</row>";
    }

    /** A workbook under the header time, x, y; {@code formats} are the styles from 1, and without any it has no styles. */
    private void write(String relations, String rows, String afterRows, String... formats) throws IOException {
        List<String> parts = new ArrayList<>(List.of(
                "[Content_Types].xml", "<Types/>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='" + relations
                                + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Type='" + relations
                                + "/worksheet' Target='/xl/s.xml'/></Relationships>",
                "xl/sharedStrings.xml", "<sst><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si></sst>",
                "xl/s.xml",
                        "<worksheet><sheetData>" + row(text("time"), text("x"), text("y")) + rows + "</sheetData>"
                                + afterRows + "</worksheet>"));
        if (formats.length > 0) {
            StringBuilder codes = new StringBuilder();
            StringBuilder styles = new StringBuilder("<xf/>");
            for (int at = 0; at < formats.length; at++) {
                codes.append("<numFmt numFmtId='" + (164 + at) + "' formatCode='" + formats[at] + "'/>");
                styles.append("<xf numFmtId='" + (164 + at) + "'/>");
            }
            parts.addAll(List.of(
                    "xl/styles.xml",
                    "<styleSheet><numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs></styleSheet>"));
        }
        cli.write("d.xlsx", zip(parts.toArray(String[]::new)));
    }

    @ParameterizedTest
    @ValueSource(strings = {TRANSITIONAL, STRICT})
    void isoDatesEscapesAndSharedStringsNeedNoStyles(String relations) throws IOException {
        write(
                relations,
                row(
                        "<c t='d'><v>2019-07-01T10:00:00</v></c>",
                        "<c t='s'><v>0</v></c>",
                        text("a_x000D__x000A_b_x005F_x0041_")),
                "");

        assertThat(read("@d.xlsx")).isEqualTo("all,2019-07-01,1 [東京] [a\nb_x0041_]");
    }

    @Test
    void numbersAreWhatTheSheetShows() throws IOException {
        write(
                TRANSITIONAL,
                row(number("43647", 1), number("2.2000000000000002", 0), number("42", 2))
                        + row(number("43647", 1), number("0.30000000000000004", 0), number("1200", 3)),
                "",
                "d\\-mmm",
                "00000_);@",
                "_-* #,##0\\ _D_M_-");

        assertThat(read("@d.xlsx")).isEqualTo("all,2019-07-01,2 [0.3, 2.2] [1200, 00042]");
    }

    @Test
    void anErrorIsEmptyAndAMergedCellFillsItsRows() throws IOException {
        write(
                TRANSITIONAL,
                row(number("1", 0), text("a"), text("b"))
                        + row("<c/>", text("c"), "<c><f>A1</f><v>7</v></c>")
                        + row("<c/>")
                        + row(number("2", 0), text("a"), "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>")
                        + row("<c/>", text("d"), text("b")),
                "<mergeCells><mergeCell ref='A2:A4'/></mergeCells>");

        assertThat(read("@d.xlsx")).isEqualTo("all,1,2 [a, c] [7, b]");
        assertThat(said).contains("Skipped 2 rows", "line 5, column 'y'");
    }

    @Test
    void aDateCellAndATimeCellMakeOneTime() throws IOException {
        write(TRANSITIONAL, row(number("43647", 1), number("0.75", 2), text("b")), "", "yyyy-mm-dd", "h:mm");

        assertThat(read("@d.xlsx --time time+x --x y --period hour"))
                .isEqualTo("all,2019-07-01T18:00:00,1 [b] [event]");
    }
}
