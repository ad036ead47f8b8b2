package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Names;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;

/** Makes any text safe to set in LaTeX's text mode: it prints as itself and runs no command. */
public final class LatexText {
    /** The combining accents that TeX has a command for, and those commands. */
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";

    private static final String COMMANDS = "`'^~=u.\"rHvc";

    private static final Map<Character, String> SYMBOLS = Map.ofEntries(
            Map.entry('Ł', "L"),
            Map.entry('ł', "l"),
            Map.entry('Œ', "OE"),
            Map.entry('œ', "oe"),
            Map.entry('ı', "i"),
            Map.entry('€', "texteuro"),
            Map.entry('£', "pounds"),
            Map.entry('¥', "textyen"),
            Map.entry('§', "S"),
            Map.entry('°', "textdegree"),
            Map.entry('×', "texttimes"),
            Map.entry('–', "textendash"),
            Map.entry('—', "textemdash"),
            Map.entry('‘', "textquoteleft"),
            Map.entry('’', "textquoteright"),
            Map.entry('“', "textquotedblleft"),
            Map.entry('”', "textquotedblright"),
            Map.entry('…', "dots"));

    private LatexText() {}

    public static String escape(String text) {
        StringBuilder tex = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(c -> tex.append(escape(c)));
        // TeX would join two of these into a dash or a quotation mark.
        return tex.toString().replaceAll("([-',])(?=\\1)", "$1{}");
    }

    private static String escape(int c) {
        if ("#$%&_{}".indexOf(c) >= 0) {
            return "\\" + (char) c;
        }
        return switch (c) {
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '[', ']', '`' -> "{" + (char) c + "}";
            default -> beyondAscii(c);
        };
    }

    private static String beyondAscii(int c) {
        if (Character.isISOControl(c)) {
            return " ";
        }
        // pdflatex sets the accented letters of Latin-1 without further packages, but for these.
        if (c < 128 || (c >= 0xc0 && c <= 0xff && "ÐÞðþ×÷".indexOf(c) < 0)) {
            return Character.toString(c);
        }
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        if (parts.length() == 2 && parts.charAt(0) < 128 && ACCENTS.indexOf(parts.charAt(1)) >= 0) {
            return "\\" + COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
        }
        if (c <= Character.MAX_VALUE && SYMBOLS.containsKey((char) c)) {
            return "\\" + SYMBOLS.get((char) c) + "{}";
        }
        return c <= Character.MAX_VALUE && Names.greekName((char) c).isPresent()
                ? "$" + Expr.name(Character.toString(c)).toLatex() + "$"
                : String.format(Locale.ROOT, "(U+%04X)", c);
    }
}
