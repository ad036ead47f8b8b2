package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Breaks an expression into lines of a given width. It breaks between terms where it can, and opens up a bracket,
 * fraction, root or exponent only when that alone is wider than a line.
 */
final class LatexLines {
    private static final LatexPrinter PRINTER = LatexPrinter.DISPLAY;
    private static final Box TIMES = Box.of("\\times ", 12.3);
    /** A number that is wider than a line is cut into pieces of 150 points, two of which fill one. */
    private static final int DIGITS_IN_A_PIECE = 30;

    /** Room kept on a line for the signs and brackets that attach to a piece. */
    private static final double RESERVE = 14;

    /** Cases that leave their values less room than this, or take more lines, are written with indicators. */
    private static final double NARROWEST_CASE = 130;

    private static final int MOST_LINES_OF_CASES = 14;

    private final double width;
    private final List<Box> lines = new ArrayList<>();
    private Box line = Box.EMPTY;

    /** What must stay with the next piece: in mid-line, and at the start of a line. */
    private Box pending = Box.EMPTY;

    private Box pendingAtStart = Box.EMPTY;

    private LatexLines(double width) {
        this.width = width;
    }

    static List<Box> of(Expr expr, double width) {
        LatexLines breaker = new LatexLines(width);
        breaker.flow(expr);
        breaker.lines.add(breaker.line);
        return breaker.lines;
    }

    private boolean fits(Box box) {
        return pendingAtStart.width() + box.width() <= width - RESERVE;
    }

    private void put(Box piece) {
        if (!line.tex().isEmpty() && line.width() + pending.width() + piece.width() > width - RESERVE) {
            lines.add(line);
            line = pendingAtStart.then(piece);
        } else {
            line = line.then(pending).then(piece);
        }
        pending = Box.EMPTY;
        pendingAtStart = Box.EMPTY;
    }

    private void prefix(Box box) {
        if (pendingAtStart.width() > width / 3) {
            put(Box.EMPTY);
        }
        pending = pending.then(box);
        pendingAtStart = pendingAtStart.then(box);
    }

    private void suffix(Box box) {
        if (line.width() + box.width() > width) {
            put(box);
        } else {
            line = line.then(box);
        }
    }

    private void flow(Expr expr) {
        Box whole = PRINTER.box(expr);
        if (fits(whole)) {
            put(whole);
        } else if (expr instanceof Expr.Sum sum) {
            term(sum.terms().get(0));
            for (Expr term : sum.terms().subList(1, sum.terms().size())) {
                prefix(PRINTER.sign(term));
                term(LatexPrinter.magnitude(term));
            }
        } else if (Quotient.isCompound(expr)) {
            quotient(Quotient.of(expr));
        } else if (expr instanceof Expr.Power power) {
            bracketed(List.of(power.base()));
            suffix(LatexPrinter.exponent(power.exponent()));
        } else if (expr instanceof Expr.Call call) {
            call(call);
        } else if (expr instanceof Expr.Applied call) {
            prefix(LatexPrinter.head(call));
            bracketed(call.arguments());
        } else if (expr instanceof Expr.Over run && Determinants.isRun(run)) {
            bracketed(List.of(run.body()));
            suffix(LatexPrinter.range(run));
        } else if (expr instanceof Expr.Over over) {
            prefix(LatexPrinter.operator(over));
            if (over.body() instanceof Expr.Sum) {
                factor(over.body());
            } else {
                term(over.body());
            }
            suffix(LatexPrinter.differential(over));
        } else {
            longNumber(whole);
        }
    }

    private void term(Expr expr) {
        if (Quotient.isRelation(expr)) {
            factor(expr);
        } else {
            flow(expr);
        }
    }

    private void longNumber(Box number) {
        String tex = number.tex();
        int digits = 0;
        while (digits < tex.length() && (Character.isDigit(tex.charAt(digits)) || tex.charAt(digits) == '.')) {
            digits++;
        }
        for (int from = 0; from < digits; from += DIGITS_IN_A_PIECE) {
            String piece = tex.substring(from, Math.min(digits, from + DIGITS_IN_A_PIECE));
            pendingAtStart = from == 0 ? pendingAtStart : Box.of("\\ldots ", 13);
            put(Box.of(piece, 5 * piece.length()));
        }
        if (digits < tex.length()) {
            put(Box.of(tex.substring(digits), number.width() - 5 * digits));
        }
    }

    private void call(Expr.Call call) {
        List<Expr> parts = call.arguments();
        if (call.function().isRelation()) {
            term(parts.get(0));
            prefix(LatexPrinter.relation(call.function()));
            term(parts.get(1));
        } else if (call.function() == Builtin.DETERMINANT) {
            prefix(Box.of("\\det", 15));
            bracketed(Trees.children(parts.get(0)));
        } else if (call.function() == Builtin.LIST) {
            bracketed(parts);
        } else if (call.function() == Builtin.IF && tallCases(parts).isPresent()) {
            put(tallCases(parts).orElseThrow());
        } else if (call.function() == Builtin.IF) {
            Expr holds = Relations.indicator(parts.get(0));
            Expr otherwise = Expr.ONE.minus(holds);
            if (Trees.isCall(parts.get(0), Builtin.GREATER) || Trees.isCall(parts.get(0), Builtin.AT_LEAST)) {
                List<Expr> sides = Trees.children(parts.get(0));
                Builtin opposite = Trees.isCall(parts.get(0), Builtin.GREATER) ? Builtin.AT_LEAST : Builtin.GREATER;
                otherwise = opposite.of(sides.get(1), sides.get(0));
            }
            bracketed(List.of(holds.times(parts.get(1)).plus(otherwise.times(parts.get(2)))));
        } else {
            prefix(LatexPrinter.functionName(call.function()));
            bracketed(parts);
        }
    }

    /** Cases whose values take several lines each, unless they would be too narrow, or too tall for a page. */
    private Optional<Box> tallCases(List<Expr> parts) {
        Box condition = PRINTER.box(parts.get(0));
        double beside = Math.max(condition.width(), 42) + 32;
        double room = width - RESERVE - pendingAtStart.width() - beside;
        if (room < NARROWEST_CASE) {
            return Optional.empty();
        }
        List<List<Box>> values = List.of(of(parts.get(1), room), of(parts.get(2), room));
        Function<List<Box>, String> stacked = value -> value.stream()
                .map(Box::tex)
                .collect(Collectors.joining(" \\\\ &", "\\begin{aligned} &", ", \\end{aligned}"));
        double widest = values.stream()
                .flatMap(List::stream)
                .mapToDouble(Box::width)
                .max()
                .orElseThrow();
        return values.get(0).size() + values.get(1).size() > MOST_LINES_OF_CASES
                ? Optional.empty()
                : Optional.of(new Box(
                        "\\begin{cases} " + stacked.apply(values.get(0)) + " & " + condition.tex() + ", \\\\ "
                                + stacked.apply(values.get(1)) + " & \\text{otherwise} \\end{cases}",
                        widest + beside,
                        true));
    }

    private void quotient(Quotient parts) {
        if (parts.negative()) {
            prefix(Box.of("-", 7.8));
        }
        if (parts.below().isEmpty()) {
            factors(parts.inLine(), true);
            return;
        }
        Quotient reciprocal = new Quotient(false, List.of(), parts.below(), List.of());
        if (fits(PRINTER.fraction(parts))) {
            put(PRINTER.fraction(parts));
            factors(parts.after(), false);
        } else if (fits(PRINTER.fraction(reciprocal))) {
            put(PRINTER.fraction(reciprocal));
            factors(parts.inLine(), false);
        } else {
            factors(parts.above(), true);
            if (!parts.above().isEmpty()) {
                pendingAtStart = TIMES;
            }
            bracketed(List.of(parts.below().size() == 1 ? parts.below().get(0) : new Expr.Product(parts.below())));
            suffix(Box.of("^{-1}", 11));
            factors(parts.after(), false);
        }
    }

    private void factors(List<Expr> factors, boolean first) {
        for (int i = 0; i < factors.size(); i++) {
            Expr factor = factors.get(i);
            if (i > 0 || !first) {
                pending = PRINTER.gap(i > 0 ? factors.get(i - 1) : Expr.ONE, factor, PRINTER.factor(factor));
                pendingAtStart = TIMES;
            }
            if (factor instanceof Expr.Over && i < factors.size() - 1) {
                bracketed(List.of(factor));
            } else {
                factor(factor);
            }
        }
    }

    private void factor(Expr factor) {
        if (fits(PRINTER.factor(factor))) {
            put(PRINTER.factor(factor));
        } else if (factor instanceof Expr.Sum || Quotient.isCompound(factor) || Quotient.isRelation(factor)) {
            prefix(Quotient.isRelation(factor) ? Box.of("\\mathbf{1}", 6) : Box.EMPTY);
            bracketed(List.of(factor));
        } else {
            flow(factor);
        }
    }

    /** Brackets of a fixed size, because those that grow cannot span lines. */
    private void bracketed(List<Expr> items) {

        boolean tall = items.stream().anyMatch(item -> PRINTER.box(item).tall());
        prefix(Box.of(tall ? "\\biggl(" : "\\bigl(", tall ? 7.4 : 4.6));
        for (int i = 0; i < items.size(); i++) {
            flow(items.get(i));
            suffix(i < items.size() - 1 ? Box.of(", ", 4.5) : Box.of(tall ? "\\biggr)" : "\\bigr)", tall ? 7.4 : 4.6));
        }
    }
}
