package dev.lundberg.symbolic.internal.text;

import java.util.List;

/**
 * A piece of LaTeX with an estimate of its size.
 *
 * @param width in points, in 10-point Computer Modern
 * @param tall whether brackets around it must grow
 */
public record Box(String tex, double width, boolean tall) {
    static final Box EMPTY = of("", 0);

    static Box of(String tex, double width) {
        return new Box(tex, width, false);
    }

    /** This, then that, with a space where a control word would run into a letter. */
    Box then(Box that) {
        boolean runsOn = !that.tex.isEmpty() && Character.isLetter(that.tex.charAt(0)) && endsInControlWord();
        return new Box(tex + (runsOn ? " " : "") + that.tex, width + that.width, tall || that.tall);
    }

    Box then(String more, double moreWidth) {
        return then(of(more, moreWidth));
    }

    private boolean endsInControlWord() {
        int start = tex.length();
        while (start > 0 && Character.isLetter(tex.charAt(start - 1))) {
            start--;
        }
        return start > 0 && start < tex.length() && tex.charAt(start - 1) == '\\';
    }

    Box between(String open, String close) {
        return tall
                ? new Box("\\left" + open, 8.5, true).then(this).then("\\right" + close, 8.5)
                : of(open, 4).then(this).then(close, 4);
    }

    Box parenthesized() {
        return between("(", ")");
    }

    /** This as a subscript or superscript, to follow its base. */
    Box script(char mark) {
        return of(mark + (tex.length() == 1 ? tex : "{" + tex + "}"), 0.8 * width + 0.5);
    }

    static Box join(List<Box> boxes, Box separator) {
        return boxes.stream().reduce((a, b) -> a.then(separator).then(b)).orElse(EMPTY);
    }
}
