package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets a whole formula as displayed equations with words between them, for a text width of 345 points or more. */
public final class LatexDisplay {
    /** In points, as all widths are: the 345 of LaTeX's article class, less a margin for the error of the estimates. */
    private static final double TEXT_WIDTH = 335;

    /** The \quad before a continued line. */
    private static final double INDENT = 12;

    /** An equals sign with its spaces. */
    private static final double RELATION = 14;

    /** A left side of more than a third of the line would squeeze every row that is aligned with it. */
    private static final double WIDEST_LEFT_SIDE = 110;

    /** A condition that takes more than about half a line is displayed. */
    private static final double WIDEST_INLINE = 150;

    /** A longer display may break across pages, as it would otherwise leave much of one empty. */
    private static final int LINES_ON_A_PAGE = 12;

    private record Row(Box left, String relation, Expr right, String end) {}

    private LatexDisplay() {}

    public static String of(Formula given) {
        Set<String> lone = LoneRoots.of(given);
        Formula formula = withEquationsInPlace(LoneRoots.unindexed(given, lone));
        List<Row> values = new ArrayList<>();
        List<Function<String, String>> clauses = new ArrayList<>();
        Map<Expr, List<String>> rootsByEquation = new HashMap<>();
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Value value
                    && MatrixNotation.isCall(value.value(), MatrixNotation.LEAST_SOLUTION)) {
                clauses.add(end -> " $" + value.target().toLatex() + "$ is the least non-negative solution of\n"
                        + display(List.of(row(Trees.children(value.value()).get(0), Expr.ZERO, end))));
            } else if (definition instanceof Definition.Value value) {
                values.add(row(value.target(), value.value(), ","));
            } else if (definition instanceof Definition.LinearSystem system) {
                clauses.add(end -> system(system, end));
            } else {
                Definition.RootFamily roots = Scope.roots(definition).orElseThrow();
                List<String> sides = rootsByEquation.computeIfAbsent(roots.function(), key -> new ArrayList<>());
                if (sides.isEmpty()) {
                    clauses.add(end -> " " + String.join(", and ", sides) + (sides.size() > 1 ? ", of" : " of")
                            + equation(roots.function(), end));
                }
                sides.add(describe(roots, lone.contains(roots.family()), Scope.followsZero(roots.family(), formula)));
            }
        }
        if (!values.isEmpty()) {
            clauses.add(0, end -> "\n" + display(ending(values, end)));
        }
        boolean conditional = !formula.conditions().isEmpty();
        StringBuilder tex = new StringBuilder(main(formula, clauses.isEmpty() && !conditional ? "" : ","));
        for (int i = 0; i < clauses.size(); i++) {
            tex.append(i == 0 ? "\nwhere" : "\nand");
            tex.append(clauses.get(i).apply(i == clauses.size() - 1 && !conditional ? "." : ","));
        }
        return conditional ? tex + "\nprovided that" + conditions(formula.conditions()) : tex.toString();
    }

    /** The words after a list of roots can state their equation, so one that nothing else uses needs no name. */
    private static Formula withEquationsInPlace(Formula formula) {
        Map<Expr, Expr> equations = new HashMap<>();
        for (Definition definition : formula.definitions()) {
            if (definition instanceof Definition.Value value && value.target() instanceof Expr.Applied head) {
                long asEquation = formula.definitions().stream()
                        .flatMap(d -> Scope.roots(d).stream())
                        .filter(roots -> roots.function().equals(head))
                        .count();
                long uses = Scope.expressions(formula)
                        .filter(part -> Trees.mentions(part, head.function()))
                        .count();
                if (uses == asEquation) {
                    equations.put(head, value.value());
                }
            }
        }
        return equations.isEmpty() ? formula : Scope.map(formula, part -> equations.getOrDefault(part, part));
    }

    private static String equation(Expr polynomial, String end) {
        return polynomial instanceof Expr.Applied
                ? " $" + polynomial.toLatex() + " = 0$" + end
                : "\n" + display(List.of(row(polynomial, Expr.ZERO, end)));
    }

    private static String main(Formula formula, String end) {
        Row exact = formula.label()
                .map(label -> row(label, formula.body(), ""))
                .orElseGet(() -> new Row(Box.EMPTY, "", formula.body(), ""));
        List<Row> rows = new ArrayList<>(List.of(exact));
        formula.approximation().ifPresent(decimal -> rows.add(new Row(Box.EMPTY, "\\approx ", decimal, "")));
        return display(ending(rows, end));
    }

    private static Row row(Expr left, Expr right, String end) {
        Box box = LatexPrinter.print(left);
        return box.width() <= WIDEST_LEFT_SIDE
                ? new Row(box, "= ", right, end)
                : new Row(Box.EMPTY, "", new Expr.Call(Builtin.EQUAL, List.of(left, right)), end);
    }

    private static List<Row> ending(List<Row> rows, String end) {
        List<Row> ended = new ArrayList<>(rows);
        Row last = ended.remove(rows.size() - 1);
        ended.add(new Row(last.left, last.relation, last.right, end));
        return ended;
    }

    private static String display(List<Row> rows) {
        double left = rows.stream().mapToDouble(row -> row.left.width()).max().orElse(0);
        List<String> lines = new ArrayList<>();
        for (Row row : rows) {
            List<Box> parts = LatexLines.of(row.right, TEXT_WIDTH - left - RELATION - INDENT + 14);
            String head = row.left.tex().isEmpty() ? "" : row.left.tex() + " ";
            if (rows.size() == 1 && parts.size() == 1) {
                return "\\[\n  " + head + row.relation + parts.get(0).tex() + row.end + "\n\\]";
            }
            for (int i = 0; i < parts.size(); i++) {
                String start = i == 0 ? head + "&" + row.relation : "&\\quad ";
                lines.add("  " + start + parts.get(i).tex().strip() + (i == parts.size() - 1 ? row.end : ""));
            }
        }
        String separator = lines.size() > LINES_ON_A_PAGE ? " \\displaybreak[1] \\\\\n" : " \\\\\n";
        return "\\begin{align*}\n" + String.join(separator, lines) + "\n\\end{align*}";
    }

    private static String members(String family, int first, Expr last, boolean negated) {
        Function<Expr, String> member = k -> (negated ? "-" : "") + new Expr.Member(family, k).toLatex();
        int end = last.asNumber().map(k -> k.asInt().orElseThrow()).orElse(Integer.MAX_VALUE);
        return end - first > 2
                ? "$" + member.apply(Expr.of(first)) + ", \\dots, " + member.apply(last) + "$"
                : IntStream.rangeClosed(first, end)
                        .mapToObj(Expr::of)
                        .map(member)
                        .collect(Collectors.joining(", ", "$", "$"));
    }

    private static String describe(Definition.RootFamily roots, boolean lone, boolean afterZero) {
        String side = switch (roots.side()) {
            case ALL -> "";
            case LEFT -> " with negative real part";
            case RIGHT -> afterZero ? " with positive real part" : " with non-negative real part";
        };
        String members = lone
                ? "$" + (roots.negated() ? "-" : "") + Expr.name(roots.family()).toLatex() + "$"
                : members(roots.family(), roots.first(), roots.last(), roots.negated());
        String several = roots.last() instanceof Expr.Num ? " are the roots" : ", taken to be distinct, are the roots";
        return members + (roots.last().equals(Expr.of(roots.first())) ? " is the root" : several) + side;
    }

    private static String system(Definition.LinearSystem system, String end) {
        List<Row> rows = system.equations().stream()
                .map(equation -> row(
                        Trees.children(equation).get(0),
                        Trees.children(equation).get(1),
                        ","))
                .toList();
        return " " + members(system.family(), 1, Expr.of(rows.size()), false)
                + (rows.size() == 1 ? " solves\n" : " solve\n") + display(ending(rows, end));
    }

    private static String conditions(List<Expr> conditions) {
        List<ConditionPrinter.Phrase> phrases = ConditionPrinter.phrases(conditions);
        List<Row> wide = new ArrayList<>();
        List<String> inline = new ArrayList<>();
        for (ConditionPrinter.Phrase phrase : phrases) {
            if (phrase.plain().isPresent() && phrase.latex().width() > WIDEST_INLINE) {
                wide.add(new Row(Box.EMPTY, "", phrase.plain().get(), ","));
            } else {
                inline.add("$" + phrase.latex().tex() + "$");
            }
        }
        String displayed = wide.isEmpty() ? "" : "\n" + display(ending(wide, inline.isEmpty() ? "." : ","));
        if (inline.isEmpty()) {
            return displayed;
        }
        String last = inline.remove(inline.size() - 1);
        // A phrase may hold commas itself.
        return displayed + (wide.isEmpty() ? " " : "\nand ")
                + (inline.isEmpty() ? "" : String.join("; ", inline) + (inline.size() > 1 ? "; and " : " and "))
                + last + ".";
    }
}
