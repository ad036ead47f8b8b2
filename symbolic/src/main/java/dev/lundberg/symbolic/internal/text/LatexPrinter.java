package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an expression as LaTeX on one line. In a superscript, fractions take a slash and operators no space. */
public final class LatexPrinter {
    static final LatexPrinter DISPLAY = new LatexPrinter(false);
    private static final LatexPrinter SCRIPT = new LatexPrinter(true);
    private static final Box THIN = Box.of("\\,", 1.7);

    /**
     * A sum of up to so many nodes, such as ρ_k − δ/c, stands above a fraction bar with a slash for its own fraction.
     */
    private static final int SHORT_NUMERATOR = 10;

    private final boolean script;

    private LatexPrinter(boolean script) {
        this.script = script;
    }

    public static Box print(Expr expr) {
        return DISPLAY.box(expr);
    }

    Box box(Expr expr) {
        if (Quotient.isCompound(expr)) {
            Quotient parts = Quotient.of(expr);
            return Box.of(parts.negative() ? "-" : "", parts.negative() ? 7.8 : 0)
                    .then(unsigned(parts));
        } else if (expr instanceof Expr.Num number) {
            return digits(number.value().toString());
        } else if (expr instanceof Expr.Decimal decimal) {
            return decimal(decimal.value());
        } else if (expr instanceof Expr.Name name) {
            return LatexNames.of(name.name(), Optional.empty());
        } else if (expr instanceof Expr.Member member) {
            return LatexNames.of(member.family(), Optional.of(SCRIPT.box(member.index())));
        } else if (expr instanceof Expr.Sum sum) {
            Box all = term(sum.terms().get(0));
            for (Expr term : sum.terms().subList(1, sum.terms().size())) {
                all = all.then(sign(term)).then(term(magnitude(term)));
            }
            return all;
        } else if (expr instanceof Expr.Power power) {
            return power(power);
        } else if (expr instanceof Expr.Call call) {
            return call(call);
        } else if (expr instanceof Expr.Applied call) {
            if (call.function().endsWith(LatexNames.DIFFERENCE)) {
                Box name = LatexNames.of(call.function().replaceFirst("_dd$", ""), Optional.empty());
                return name.then(list(call.arguments()).between("[", "]"));
            }
            if (MatrixNotation.isCall(call, MatrixNotation.PRODUCT)) {
                return Box.join(
                        call.arguments().stream()
                                .map(each -> each.equals(MatrixNotation.ONES) ? Box.of("\\mathbf{1}", 6) : factor(each))
                                .toList(),
                        THIN);
            } else if (MatrixNotation.isCall(call, MatrixNotation.INVERSE)
                    && call.arguments().size() == 1) {
                return factor(call.arguments().get(0)).then(exponent(Expr.of(-1)));
            } else if (call.function().matches("T_\\p{L}+") && call.arguments().size() == 2 && call.order() == 0) {
                // The operator T_r of Dickson and Hipp (2001), on the function that its name ends with.
                return LatexNames.of(
                                "T", Optional.of(SCRIPT.box(call.arguments().get(1))))
                        .then(box(Expr.function(
                                call.function().substring(2), call.arguments().get(0))));
            }
            return head(call).then(arguments(call.arguments()));
        }
        Expr.Over over = (Expr.Over) expr;
        if (over.kind() == Expr.Over.Kind.ROOT) {
            Expr index = Expr.name(over.index());
            return Box.of("\\min", 17)
                    .then(box(index)
                            .then(" > ", 13.4)
                            .then(box(over.from()))
                            .then(" : ", 8)
                            .then(term(over.body()))
                            .then(" = 0", 18.4)
                            .between("\\{", "\\}"));
        } else if (Determinants.isRun(over)) {
            return term(over.body()).parenthesized().then(range(over));
        }
        return operator(over)
                .then(over.body() instanceof Expr.Sum ? factor(over.body()) : term(over.body()))
                .then(differential(over));
    }

    /** A decimal, with a power of ten if it is very large or very small. */
    public static Box decimal(BigDecimal value) {
        String text = TextPrinter.decimal(value);
        int mark = text.indexOf('e');
        return mark < 0
                ? digits(text)
                : digits(text.substring(0, mark))
                        .then(" \\times 10", 22.3)
                        .then(digits(text.substring(mark + 1)).script('^'));
    }

    private static Box digits(String text) {
        return Box.of(text, 5 * text.length());
    }

    Box sign(Expr term) {
        String sign = Simplification.coefficient(term).signum() < 0 ? "-" : "+";
        return script ? Box.of(sign, 7.8) : Box.of(" " + sign + " ", 12.3);
    }

    static Expr magnitude(Expr term) {
        return Simplification.coefficient(term).signum() < 0 ? term.negate() : term;
    }

    /** A relation that is used as a number is an indicator. */
    private Box term(Expr expr) {
        return Quotient.isRelation(expr)
                ? Box.of("\\mathbf{1}", 6).then(box(expr).between("\\{", "\\}"))
                : box(expr);
    }

    Box factor(Expr expr) {
        return expr instanceof Expr.Sum || Quotient.isCompound(expr) ? box(expr).parenthesized() : term(expr);
    }

    private Box unsigned(Quotient parts) {
        if (parts.below().isEmpty()) {
            return factors(parts.inLine());
        }
        if (script) {
            Box divisor = factors(parts.below());
            return factors(parts.inLine())
                    .then("/", 5)
                    .then(parts.below().size() > 1 ? divisor.parenthesized() : divisor);
        }
        if (parts.above().isEmpty()
                && parts.after().size() == 1
                && parts.after().get(0) instanceof Expr.Sum sum
                && Trees.size(sum) <= SHORT_NUMERATOR
                && !Trees.anyMatch(sum, node -> node instanceof Expr.Call || node instanceof Expr.Over)) {
            return fraction(SCRIPT.box(sum), parts);
        }
        Box fraction = fraction(parts);
        return parts.after().isEmpty() ? fraction : fraction.then(" ", 1.7).then(factors(parts.after()));
    }

    Box fraction(Quotient parts) {
        Box above = parts.above().size() == 1 ? term(parts.above().get(0)) : factors(parts.above());
        return fraction(above, parts);
    }

    private Box fraction(Box above, Quotient parts) {
        Box below = parts.below().size() == 1 ? term(parts.below().get(0)) : factors(parts.below());
        return new Box(
                "\\frac{" + above.tex() + "}{" + below.tex() + "}", Math.max(above.width(), below.width()) + 2.4, true);
    }

    private Box factors(List<Expr> factors) {
        Box all = Box.EMPTY;
        for (int i = 0; i < factors.size(); i++) {
            Box next = factor(factors.get(i));
            if (factors.get(i) instanceof Expr.Over && i < factors.size() - 1) {
                next = next.parenthesized();
            }
            all = i == 0
                    ? next
                    : all.then(gap(factors.get(i - 1), factors.get(i), next)).then(next);
        }
        return factors.isEmpty() ? digits("1") : all;
    }

    /** What stands between two factors. */
    Box gap(Expr before, Expr after, Box printed) {
        if (Character.isDigit(printed.tex().charAt(0))) {
            return Box.of(" \\times ", 12.3);
        }
        boolean words = Stream.of(before, after)
                .anyMatch(e -> Trees.symbol(e instanceof Expr.Power power ? power.base() : e)
                                .isPresent()
                        && LatexNames.isWord(box(e)));
        if (words || (before instanceof Expr.Decimal && !script) || Trees.isSquareRoot(before)) {
            return THIN;
        }
        return after instanceof Expr.Call || after instanceof Expr.Over ? Box.of(" ", 1.7) : Box.EMPTY;
    }

    private Box power(Expr.Power power) {
        Expr base = power.base();
        if (Trees.isSquareRoot(power)) {
            Box inside = box(base);
            return base.equals(Expr.of(-1))
                    ? Box.of("\\mathrm{i}", 3)
                    : new Box("\\sqrt{" + inside.tex() + "}", inside.width() + 10, inside.tall());
        }
        boolean plain = base instanceof Expr.Name
                || base instanceof Expr.Member
                || base instanceof Expr.Applied
                || Trees.isCall(base, Builtin.PI)
                || (base instanceof Expr.Num && !Quotient.isCompound(base));
        return (plain ? box(base) : term(base).parenthesized()).then(exponent(power.exponent()));
    }

    static Box exponent(Expr exponent) {
        return SCRIPT.term(exponent).script('^');
    }

    static Box head(Expr.Applied call) {
        Box name = LatexNames.of(call.function(), Optional.empty());
        return call.order() <= 3
                ? name.then("'".repeat(call.order()), 2.8 * call.order())
                : name.then(digits("(" + call.order() + ")").script('^'));
    }

    /** Dirac's delta with the order of its derivative, which may be a name. */
    private static Box dirac(Expr order) {
        int whole = order.asNumber().map(k -> k.asInt().orElse(-1)).orElse(-1);
        return whole >= 0
                ? head(new Expr.Applied("delta_0", whole, List.of(order)))
                : LatexNames.of("delta_0", Optional.empty())
                        .then(SCRIPT.box(order).parenthesized().script('^'));
    }

    private Box arguments(List<Expr> arguments) {
        return list(arguments).parenthesized();
    }

    private Box list(List<Expr> items) {
        return Box.join(items.stream().map(this::term).toList(), Box.of(", ", 4.5));
    }

    private Box call(Expr.Call call) {
        List<Expr> all = call.arguments();
        if (Trees.isFiniteness(call)) {
            return term(all.get(1)).then(" < ", 13.4).then(term(all.get(0)));
        } else if (call.function().isRelation()) {
            return term(all.get(0)).then(relation(call.function())).then(term(all.get(1)));
        }
        return switch (call.function()) {
            case PI -> Box.of("\\pi", 6);
            case EXP ->
                all.get(0).equals(Expr.ONE)
                        ? Box.of("e", 4.7)
                        : Box.of("e", 4.7).then(exponent(all.get(0)));
            case ABS -> term(all.get(0)).between("\\lvert", "\\rvert");
            case FLOOR -> term(all.get(0)).between("\\lfloor", "\\rfloor");
            case BINOMIAL -> {
                Box above = term(all.get(0));
                Box below = term(all.get(1));
                yield new Box(
                        "\\binom{" + above.tex() + "}{" + below.tex() + "}",
                        Math.max(above.width(), below.width()) + 15,
                        true);
            }
            case DIRAC -> dirac(all.get(1)).then(arguments(all.subList(0, 1)));
            case IF -> cases(all);
            case DERIVATIVE, CONVOLUTION -> {
                Expr.Applied named = (Expr.Applied) all.get(0);
                Expr order =
                        call.function() == Builtin.DERIVATIVE ? all.get(1).plus(Expr.of(named.order())) : all.get(1);
                Box mark = call.function() == Builtin.DERIVATIVE
                        ? SCRIPT.box(order).parenthesized()
                        : Box.of("*", 5).then(SCRIPT.factor(order));
                yield LatexNames.of(named.function(), Optional.empty())
                        .then(mark.script('^'))
                        .then(arguments(named.arguments()));
            }
            case DETERMINANT -> LatexDeterminant.of(call, this::term);
            case LIST ->
                all.stream().allMatch(row -> Trees.isCall(row, Builtin.LIST))
                        ? matrix(all)
                        : list(all).between("[", "]");
            case BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K, EXPINT -> {
                String letter = call.function() == Builtin.EXPINT
                        ? "E"
                        : call.function().name().substring(7);
                yield Box.of(letter, 7).then(SCRIPT.box(all.get(0)).script('_')).then(arguments(all.subList(1, 2)));
            }
            case POLYGAMMA ->
                Box.of("\\psi", 7)
                        .then(SCRIPT.box(all.get(0)).parenthesized().script('^'))
                        .then(arguments(all.subList(1, 2)));
            default -> functionName(call.function()).then(arguments(all));
        };
    }

    private Box matrix(List<Expr> rows) {
        List<Box> lines = rows.stream()
                .map(row ->
                        Box.join(Trees.children(row).stream().map(this::term).toList(), Box.of(" & ", 10)))
                .toList();
        // An array has no limit on its columns, as pmatrix has.
        String columns = "c"
                .repeat(rows.stream()
                        .mapToInt(row -> Trees.children(row).size())
                        .max()
                        .orElse(1));
        return new Box(
                "\\left[\\begin{array}{" + columns + "} "
                        + lines.stream().map(Box::tex).collect(Collectors.joining(" \\\\ ")) + " \\end{array}\\right]",
                lines.stream().mapToDouble(Box::width).max().orElse(0) + 24,
                true);
    }

    static Box relation(Builtin relation) {
        String sign = switch (relation) {
            case AT_LEAST -> "\\ge";
            case UNEQUAL -> "\\ne";
            default -> relation.text();
        };
        return Box.of(" " + sign + " ", 13.4);
    }

    static Box functionName(Builtin function) {
        String text = function.text();
        String tex = switch (function) {
            case EXP, LOG, SIN, COS, TAN, SINH, COSH, TANH, MIN, MAX -> "\\" + text;
            case ASIN, ACOS, ATAN -> "\\arc" + text.substring(1);
            case STEP -> "H";
            case GAMMA, UPPER_GAMMA -> "\\Gamma";
            case LOG_GAMMA -> "\\log\\Gamma";
            case EI -> "\\operatorname{Ei}";
            case SI -> "\\operatorname{Si}";
            case CI -> "\\operatorname{Ci}";
            case ZETA -> "\\zeta";
            case LAMBERT_W -> "W";
            case HYPERGEOMETRIC_1F1 -> "{}_1F_1";
            case HYPERGEOMETRIC_U -> "U";
            case HYPERGEOMETRIC_2F1 -> "{}_2F_1";
            case RE -> "\\operatorname{Re}";
            case IM -> "\\operatorname{Im}";
            default -> "\\operatorname{" + text + "}";
        };
        return Box.of(tex, 5.5 * text.length() + 3);
    }

    private Box cases(List<Expr> parts) {
        Box condition = box(parts.get(0));
        Box yes = term(parts.get(1));
        Box no = term(parts.get(2));
        return new Box(
                "\\begin{cases} " + yes.tex() + ", & " + condition.tex() + ", \\\\ " + no.tex()
                        + ", & \\text{otherwise} \\end{cases}",
                Math.max(yes.width(), no.width()) + Math.max(condition.width(), 42) + 28,
                true);
    }

    /** The sum, product or integral sign with its limits. */
    static Box operator(Expr.Over over) {
        Box index = LatexNames.of(over.index(), Optional.empty());
        Box from = SCRIPT.box(over.from());
        Box upper = SCRIPT.box(over.to()).script('^');
        if (over.kind() == Expr.Over.Kind.INTEGRAL) {
            return new Box(
                    "\\int" + from.script('_').tex() + upper.tex() + " ",
                    12 + Math.max(from.width(), upper.width()),
                    true);
        }
        Box lower = index.then("=", 7.8).then(from);
        if (!over.except().isEmpty()) {
            Box skip = index.then(" \\ne ", 7.8)
                    .then(Box.join(over.except().stream().map(SCRIPT::box).toList(), Box.of(",", 3)));
            lower = Box.of(
                    "\\substack{" + lower.tex() + " \\\\ " + skip.tex() + "}", Math.max(lower.width(), skip.width()));
        }
        String sign = over.kind() == Expr.Over.Kind.SUM ? "\\sum" : "\\prod";
        return new Box(
                sign + lower.script('_').tex() + upper.tex() + " ", Math.max(15, 0.8 * lower.width()) + 3.4, true);
    }

    /** The limits after a run of entries. */
    static Box range(Expr.Over run) {
        Box from = LatexNames.of(run.index(), Optional.empty()).then("=", 7.8).then(SCRIPT.box(run.from()));
        return Box.of(from.script('_').tex() + SCRIPT.box(run.to()).script('^').tex(), 0.8 * from.width());
    }

    static Box differential(Expr.Over over) {
        return over.kind() == Expr.Over.Kind.INTEGRAL
                ? THIN.then("d", 5.2).then(LatexNames.of(over.index(), Optional.empty()))
                : Box.EMPTY;
    }
}
