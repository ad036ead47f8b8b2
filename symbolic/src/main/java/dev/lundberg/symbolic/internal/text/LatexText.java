package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Names;
import java.util.Locale;

/** Makes any text safe to set in LaTeX's text mode: it prints as itself and runs no command. */
public final class LatexText {
    private LatexText() {}

    public static String escape(String text) {
        StringBuilder tex = new StringBuilder();
        text.codePoints().forEach(c -> tex.append(escape(c)));
        return tex.toString();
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
        return c <= Character.MAX_VALUE && Names.greekName((char) c).isPresent()
                ? "$" + Expr.name(Character.toString(c)).toLatex() + "$"
                : String.format(Locale.ROOT, "(U+%04X)", c);
    }
}
