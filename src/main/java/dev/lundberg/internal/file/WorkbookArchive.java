package dev.lundberg.internal.file;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Interruption;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;

/**
 * Opens the zip archive of a workbook for fastexcel. That library checks neither sizes nor checksums, and loses or
 * refuses a few things that a claims file may hold. So the parts are checked, respelt and packed again first.
 */
final class WorkbookArchive {
    /** Raised or lowered digits in a text, which would be joined to the digits before them. They get a ^. */
    private static final Pattern FOOTNOTE = Pattern.compile("<(?:\\w+:)?vertAlign val=\"su(?:per|b)script\"[^>]*>"
            + "(?:\\s*<[^>]*>){0,12}?\\s*<(?:\\w+:)?t(?: [^>]*)?>(?=\\s*[\\d.,])");

    /** A cell that holds a date in ISO 8601. It becomes text. */
    private static final Pattern ISO_DATE = Pattern.compile("(<(?:\\w+:)?c (?:[^<>]* )?t=)\"d\"");

    /** A formula whose value is the empty text. It gets a space, to tell it from one that has no saved value. */
    private static final Pattern EMPTY_RESULT =
            Pattern.compile("( t=\"str\"[^<>]*>(?:<f[^<>]*/>|<f[^<>]*>[^<]*</f>))<v(?:></v| ?/)>");

    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String TRANSITIONAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private WorkbookArchive() {}

    static ReadableWorkbook open(byte[] bytes, long maxBytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        boolean hasStyles = false;
        try (ZipFile zip = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                        .get();
                ZipOutputStream out = new ZipOutputStream(packed)) {
            out.setLevel(Deflater.BEST_SPEED);
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries()).stream()
                    .filter(part -> part.getName().matches("(?i)(?!.*(pivotCache|calcChain)).*\\.(xml|rels)"))
                    .toList();
            if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\d*\\.xml"))) {
                throw new InvalidInputException("this is a zip archive, as .ods and .xlsb files are, but no .xlsx"
                        + " workbook; save the claims as .xlsx or CSV");
            }
            if (parts.stream().mapToDouble(part -> (double) part.getSize()).sum() > (double) maxBytes) {
                throw new InvalidInputException("unpacked, the workbook is past the limit of " + (maxBytes >> 20)
                        + " MiB; save the sheet of claims as CSV");
            }
            for (ZipArchiveEntry part : parts) {
                Interruption.check();
                // This encoding gives each byte back as it was.
                String xml = new String(unpacked(zip, part), StandardCharsets.ISO_8859_1);
                hasStyles |= xml.contains("spreadsheetml.styles+xml");
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write(respelt(xml).getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return new ReadableWorkbook(
                new ByteArrayInputStream(packed.toByteArray()), new ReadingOptions(hasStyles, true));
    }

    private static byte[] unpacked(ZipFile zip, ZipArchiveEntry part) throws IOException {
        try (InputStream in = zip.getInputStream(part)) {
            byte[] bytes = in.readNBytes((int) part.getSize());
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (checksum.getValue() != part.getCrc()) {
                throw new IOException("the checksum of " + part.getName() + " is wrong");
            }
            return bytes;
        }
    }

    private static String respelt(String xml) {
        String marked = xml.contains("vertAlign") ? FOOTNOTE.matcher(xml).replaceAll("$0^") : xml;
        String dated = marked.contains("t=\"d\"") ? ISO_DATE.matcher(marked).replaceAll("$1\"str\"") : marked;
        return EMPTY_RESULT.matcher(dated).replaceAll("$1<v> </v>").replace(STRICT, TRANSITIONAL);
    }
}
