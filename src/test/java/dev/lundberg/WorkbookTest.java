package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claims in .xlsx workbooks. Their XML is written here, so that a test can say just how a cell is stored. */
class WorkbookTest {
    private static final String STYLES = """
        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]d\\.\\ mmmm\\ yyyy;@"/>
        <numFmt numFmtId="165" formatCode="#,##0.00\\ [$€-407];[Red]\\-#,##0.00"/>
        <numFmt numFmtId="166" formatCode="&quot;$&quot;0.00"/><numFmt numFmtId="167" formatCode="0 &quot;days&quot;"/>
        <numFmt numFmtId="168" formatCode="0.00 USD"/>
        </numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/>
        <xf numFmtId="166"/><xf numFmtId="167"/><xf numFmtId="31"/><xf numFmtId="11"/>
        <xf numFmtId="168"/></cellXfs></styleSheet>""";

    @TempDir
    Path folder;

    /** A cell is its own XML, or a number with perhaps @ and its style, or else text. */
    private static String cell(String text) {
        if (text.startsWith("<")) {
            return text;
        }
        String[] parts = (text + "@0").split("@", -1);
        return parts[0].matches("[\\d.]+")
                ? "<c s=\"" + parts[1] + "\"><v>" + parts[0] + "</v></c>"
                : "<c t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
    }

    /** Each sheet is its name, a colon, and rows that are parted by ~, with | between their cells. */
    private Path book(boolean from1904, String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < sheets.length; i++) {
            String[] sheet = sheets[i].split(":", 2);
            list.append("<sheet name=\"%s\" r:id=\"s%d\" state=\"%s\"/>"
                    .formatted(sheet[0], i, sheet[0].equals("Old") ? "hidden" : "visible"));
            links.append("<Relationship Id=\"s%d\" Target=\"s%d.xml\"/>".formatted(i, i));
            parts.put(
                    "xl/s" + i + ".xml",
                    Arrays.stream(sheet[1].split("~"))
                            .map(row -> Arrays.stream(row.split("\\|"))
                                    .map(WorkbookTest::cell)
                                    .collect(Collectors.joining("", "<row>", "</row>")))
                            .collect(Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>")));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/styles.xml\" ContentType=\"application/"
                        + "vnd.openxmlformats-officedocument.spreadsheetml.styles+xml\"/></Types>");
        parts.put("xl/styles.xml", STYLES);
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\">"
                        + "<workbookPr date1904=\"" + from1904 + "\"/><sheets>" + list + "</sheets></workbook>");
        return zip(parts);
    }

    private Path zip(Map<String, String> parts) throws IOException {
        Path file = folder.resolve("claims.xlsx");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private static void assertRefused(Path file, String... words) {
        assertThatThrownBy(() -> ClaimData.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void aRemarkBesideTheTableIsLeftOut() throws IOException {
        assertThat(ClaimData.read(book(false, "A:amount~10~20|<c/>|checked~30")).amounts())
                .containsExactly(10, 20, 30);
        assertRefused(book(false, "A:amount~10~20|5~30"), "line 3", "give each column a heading");
    }

    @Test
    void aCurrencyInAFormatIsNoDay() throws IOException {
        assertThat(ClaimData.read(book(false, "A:amount~10@8~20@8")).amounts()).containsExactly(10, 20);
    }

    /** That workbook was written by openpyxl. */
    @Test
    void aWorkbookGivesWhatItsCsvFileGives() {
        ClaimData book = ClaimData.read(Path.of("../examples/claims.xlsx"));
        ClaimData text = ClaimData.read(Path.of("../examples/claims.csv"));
        assertThat(book.amounts()).containsExactly(text.amounts());
        assertThat(book.waits()).containsExactly(text.waits());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "amount~1.234~20",
                "Claims of 2024~~|id|paid~|a|1.234@3~|b|20@3",
                "amount~1.234@5~20@7",
                "amount~1.234~20,00",
                "amount~1.2340000000000002~'20",
                "amount~<c><f>1+0.234</f><v>1.234</v></c>~<c t=\"str\"><f>B1</f><v>20</v></c>"
                        + "~<c t=\"str\"><f>B2</f><v></v></c>"
            })
    void aNumberIsReadHoweverItIsStored(String rows) throws IOException {
        Path file = book(false, "Claims:" + rows);
        assertThat(ClaimData.read(file).amounts()).containsExactly(1.234, 20);
        assertThat(Laws.parse("data(\"" + file + "\", sheet=1)").mean().at().value())
                .isCloseTo(10.617, within(1e-12));
    }

    /** Each is 1 March 2024, which is 30 days after the date in the first row. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        false; 45352@1
        false; 45352@2
        false; 45352@6
        false; 45352
        true;  43890@1
        true;  43890
        false; <c t="d"><v>2024-03-01T00:00:00</v></c>
        false; <c s="1"><f>A2+30</f><v>45352</v></c>
        """)
    void aDateIsReadHoweverItIsStored(boolean from1904, String date) throws IOException {
        assertThat(ClaimData.read(book(from1904, "Claims:when|amount~2024-01-31|5~" + date + "|6"))
                        .waits()[0])
                .isCloseTo(30, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        45001@1|<c t="e"><v>#DIV/0!</v></c>;            #DIV/0!
        45001@1|<c t="e"><f>1/0</f><v>#DIV/0!</v></c>;  #DIV/0!
        45001@1|<c><f>B2*2</f><v/></c>;                 no saved value
        45001@1|<c t="b"><v>1</v></c>;                  not an amount
        45001@1|45001@1;                                not an amount
        45001@1|7@4;                                    earlier one in €
        0@1|7;                                          placeholder
        Total|7;                                        summary
        45001|<c t="inlineStr"><is><r><t>12</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r></is></c>;^1
        """)
    void aBadCellIsRefusedWithItsSheetAndLine(String row, String cause) throws IOException {
        assertRefused(book(false, "Fire:date|amount~45000@1|5@3~" + row + "~45002@1|6"), "sheet 'Fire', line 3", cause);
    }

    @Test
    void theSheetOfClaimsIsFoundOrAskedFor() throws IOException {
        Path one = book(false, "Notes:Version|2~Rows|3", "Old:amount~9", "Empty:", "Fire:amount~5~6~8");
        assertThat(ClaimData.read(one).amounts()).containsExactly(5, 6, 8);
        assertThat(ClaimData.read(one, Map.of("sheet", "old")).amounts()).containsExactly(9);
        Path two = book(false, "2023:amount~5~6", "2024:paid~7");
        assertRefused(two, "'2023', '2024'", "--sheet");
        for (Map<String, String> options :
                List.of(Map.of("sheet", "2024"), Map.of("sheet", "2"), Map.of("column", "paid"))) {
            assertThat(ClaimData.read(two, options).amounts()).containsExactly(7);
        }
        assertThatThrownBy(() -> ClaimData.read(two, Map.of("sheet", "3"))).hasMessageContaining("no sheet '3'");
        assertThatThrownBy(() -> ClaimData.read(two, Map.of("delimiter", ";"))).hasMessageContaining("for a CSV file");
        assertRefused(book(false, "Notes:nothing yet"), "no visible sheet");
    }

    @Test
    void whatIsNoSoundWorkbookIsRefused() throws IOException {
        Path file = book(false, "Claims:amount~5~6");
        byte[] sound = Files.readAllBytes(file);
        assertRefused(Files.write(file, Arrays.copyOf(sound, sound.length / 2)), "damaged");
        // The directory of a zip archive has a part's checksum at 16, and its size at 24.
        int entry = new String(sound, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        assertRefused(Files.write(file, with(sound, entry + 16, 1)), "damaged", "checksum");
        assertRefused(Files.write(file, with(sound, entry + 24, 300 << 20)), "limit of 256 MiB");
        assertRefused(book(false, "Claims:amount~<c><v>5</c>"), "damaged");
        assertRefused(zip(Map.of("content.xml", "<document/>")), ".ods");
        assertRefused(Files.write(file, new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0}), "old .xls");
        assertRefused(Files.writeString(file, "amount\n5\n"), "no workbook");
        assertRefused(Files.writeString(file, ""), "empty");
    }

    private static byte[] with(byte[] bytes, int place, int value) {
        return ByteBuffer.wrap(bytes.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(place, value)
                .array();
    }
}
