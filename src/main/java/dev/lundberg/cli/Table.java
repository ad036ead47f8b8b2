package dev.lundberg.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.text.LatexText;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Writes rows in one format. Each is stored as it comes, and the whole is written at the end. */
abstract class Table implements Closeable {
    final List<String> headings;
    final Spool spool = new Spool();

    private Table(List<String> headings) {
        this.headings = headings;
    }

    static Table of(Format format, List<String> headings) throws IOException {
        return switch (format) {
            case CSV -> new Csv(headings);
            case JSON -> new Json(headings);
            case LATEX -> new Latex(headings);
            default -> new Aligned(headings);
        };
    }

    abstract void add(Collection<Cell> row) throws IOException;

    /** Rows that are already in the table's format. */
    void addLines(String lines) throws IOException {
        spool.write(lines);
    }

    /** About how many characters the rows so far will take, and no more. */
    long length() throws IOException {
        return spool.length();
    }

    abstract void writeTo(Writer out) throws IOException;

    @Override
    public final void close() throws IOException {
        spool.close();
    }

    private static final class Csv extends Table {
        private final CsvWriter csv =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(spool);

        Csv(List<String> headings) {
            super(headings);
            csv.writeRecord(headings);
        }

        @Override
        void add(Collection<Cell> row) {
            CsvWriter.CsvWriterRecord fields = csv.writeRecord();
            row.forEach(cell -> fields.writeField(cell.forPrograms()));
            fields.endRecord();
        }

        @Override
        void addLines(String lines) throws IOException {
            csv.flush();
            super.addLines(lines);
        }

        @Override
        long length() throws IOException {
            csv.flush();
            return super.length();
        }

        @Override
        void writeTo(Writer out) throws IOException {
            csv.flush();
            spool.reader().transferTo(out);
        }
    }

    /** A row is stored as its values in JSON, with tabs between them, which JSON has nowhere else. */
    static final class Json extends Table {
        private final List<String> keys;
        private final int lengthOfKeys;
        private long rows;

        private Json(List<String> headings) {
            super(headings);
            keys = headings.stream().map(Json::quoted).toList();
            lengthOfKeys = keys.stream().mapToInt(key -> key.length() + 1).sum();
        }

        private static String quoted(String text) {
            return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
        }

        private static String value(Cell cell) {
            boolean missing = cell instanceof Cell.Missing
                    || (cell instanceof Cell.Statistic figure && !Double.isFinite(figure.value()));
            return missing ? "null" : cell instanceof Cell.Text ? quoted(cell.forPrograms()) : cell.forPrograms();
        }

        @Override
        void add(Collection<Cell> row) throws IOException {
            spool.write(row.stream().map(Json::value).collect(Collectors.joining("\t", "", "\n")));
            rows++;
        }

        long rows() {
            return rows;
        }

        @Override
        long length() {
            return spool.length() + rows * (lengthOfKeys + 1);
        }

        @Override
        void writeTo(Writer out) throws IOException {
            out.write("[ ");
            writeRows(out, ", ", "\n  ", " : ", "\n}");
            out.write(" ]\n");
        }

        /** The rows as objects, with commas between them. */
        void writeOnOneLine(Writer out) throws IOException {
            writeRows(out, ",", "", ":", "}");
        }

        private void writeRows(Writer out, String comma, String indent, String colon, String end) throws IOException {
            BufferedReader stored = spool.reader();
            String before = "";
            for (String row = stored.readLine(); row != null; row = stored.readLine()) {
                StringBuilder object = new StringBuilder(before);
                String[] values = row.split("\t", -1);
                for (int i = 0; i < values.length; i++) {
                    object.append(i == 0 ? '{' : ',').append(indent).append(keys.get(i));
                    object.append(colon).append(values[i]);
                }
                out.append(object.append(end));
                before = comma;
            }
        }
    }

    private static final class Latex extends Table {
        /** A tabular cannot run over a page, so a long table is several. */
        private static final int ROWS_ON_A_PAGE = 40;

        private static final int CHARACTERS_ON_A_LINE = 58;
        private static final int LONG_NUMBER = 34;

        private final int[] widths;

        Latex(List<String> headings) {
            super(headings);
            widths = headings.stream().mapToInt(String::length).toArray();
        }

        @Override
        void add(Collection<Cell> row) throws IOException {
            Iterator<Cell> cells = row.iterator();
            Arrays.setAll(
                    widths,
                    i -> Math.max(
                            widths[i],
                            cells.next().forPeople().replace("e-", "xxxx").length()));
            spool.write(row.stream().map(Latex::cell).collect(Collectors.joining(" & ", "  ", " \\\\\n")));
        }

        private static String cell(Cell cell) {
            return cell instanceof Cell.Text || cell instanceof Cell.Missing
                    ? LatexText.escape(cell.forPeople())
                    : "$" + breakable(cell.forPeople()).replaceFirst("e(-?\\d+)$", " \\\\times 10^{$1}") + "$";
        }

        private static String breakable(String number) {
            return number.length() > LONG_NUMBER ? number.replaceAll("(\\d{10})(?=\\d)", "$1\\\\allowbreak ") : number;
        }

        private static String heading(String heading) {
            int unit = heading.indexOf(" (");
            if (unit > 0) {
                return heading(heading.substring(0, unit)) + heading.substring(unit);
            }
            Expr name = Expr.name(heading);
            return name.toLatex().contains("\\mathit")
                    ? LatexText.escape(heading.replace('_', ' '))
                    : "$" + name.toLatex() + "$";
        }

        @Override
        void writeTo(Writer out) throws IOException {
            String columns = Arrays.stream(widths)
                    .mapToObj(width -> width > LONG_NUMBER ? "p{160pt}" : "l")
                    .collect(Collectors.joining());
            boolean wide = Arrays.stream(widths)
                            .map(width -> Math.min(width, LONG_NUMBER) + 2)
                            .sum()
                    > CHARACTERS_ON_A_LINE + 10;
            String head = "\\begin{center}" + (wide ? "\\scriptsize" : "") + "\n\\begin{tabular}{" + columns
                    + "}\n  \\hline\n"
                    + headings.stream()
                            .map(Latex::heading)
                            .collect(Collectors.joining(" & ", "  ", " \\\\\n  \\hline\n"));
            String foot = "  \\hline\n\\end{tabular}\n\\end{center}\n";
            int perPage = Math.max(
                    1, ROWS_ON_A_PAGE / (1 + Arrays.stream(widths).max().orElse(0) / LONG_NUMBER));
            BufferedReader rows = spool.reader();
            out.write(head);
            long count = 0;
            for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                out.write((count > 0 && count % perPage == 0 ? foot + head : "") + row + "\n");
                count++;
            }
            out.write(foot);
        }
    }

    private static final class Aligned extends Table {
        private final int[] widths;

        Aligned(List<String> headings) throws IOException {
            super(headings);
            widths = new int[headings.size()];
            add(headings.stream().<Cell>map(Cell.Text::new).toList());
        }

        @Override
        void add(Collection<Cell> row) throws IOException {
            List<String> texts = row.stream()
                    .map(cell -> cell.forPeople().replaceAll("[\t\r\n]", " "))
                    .toList();
            Arrays.setAll(widths, i -> Math.max(widths[i], texts.get(i).length()));
            spool.write(String.join("\t", texts) + "\n");
        }

        @Override
        void writeTo(Writer out) throws IOException {
            BufferedReader rows = spool.reader();
            for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                String[] texts = row.stripTrailing().split("\t", -1);
                for (int i = 0; i < texts.length; i++) {
                    out.write(
                            texts[i] + (i == texts.length - 1 ? "\n" : " ".repeat(widths[i] - texts[i].length() + 2)));
                }
            }
        }
    }
}
