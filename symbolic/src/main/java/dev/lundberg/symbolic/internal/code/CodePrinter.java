package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Language;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Program;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a formula as a function in another language. A subclass is one language. */
public abstract class CodePrinter {
    private final Map<Expr, String> identifiers = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    final Program program;
    final String function;
    final List<String> inputs;

    /** Whether a value on the way may be complex, though the result is real. */
    final boolean complex;

    CodePrinter(Formula formula) {
        program = Program.of(formula);
        List<String> arguments =
                formula.label().map(label -> List.copyOf(label.names())).orElse(List.of());
        inputs = Stream.concat(
                        arguments.stream().filter(program.inputs()::contains),
                        program.inputs().stream().sorted())
                .distinct()
                .map(name -> identifier(Expr.name(name)))
                .toList();
        function = unique(formula.label()
                .filter(Expr.Applied.class::isInstance)
                .flatMap(Trees::symbol)
                .orElse("f"));
        complex = has(Program.FindRoots.class)
                || uses(node -> node instanceof Expr.Power power
                        && power.exponent()
                                .asNumber()
                                .filter(Rational::isInteger)
                                .isEmpty()
                        && power.base()
                                .asNumber()
                                .filter(base -> base.signum() > 0)
                                .isEmpty());
    }

    public static String print(Formula formula, Language language) {
        CodePrinter printer = switch (language) {
            case MATHEMATICA -> new MathematicaCode(formula);
            case PYTHON -> new PythonCode(formula);
            case R -> new RCode(formula);
            case JAVA -> new JavaCode(formula);
        };
        return printer.source();
    }

    /** The whole file. */
    abstract String source();

    /** A spelling of an ASCII name that is legal and means nothing else in the language. */
    abstract String legal(String name);

    abstract String number(Rational value);

    abstract String power(Expr base, Expr exponent);

    abstract String call(Builtin builtin, List<String> arguments);

    /** A relation, as a truth value. */
    abstract String test(String left, Builtin relation, String right);

    abstract String choice(String test, String yes, String no);

    /** One statement that gives values to some names. */
    abstract String assign(List<String> names, String value, boolean fromList);

    abstract String list(List<String> items);

    /** A statement that fails unless the test holds. The message is a printed formula, so it holds no quote. */
    abstract String require(String test, String message);

    /** A call of one of the routines that come with the code. */
    String routine(String name, String... arguments) {
        return name + "(" + String.join(", ", arguments) + ")";
    }

    String binary(String left, char operator, String right) {
        return left + " " + operator + " " + right;
    }

    String negative(String operand) {
        return "-" + operand;
    }

    String group(String code) {
        return "(" + code + ")";
    }

    final boolean has(Class<? extends Program.Step> kind) {
        return program.steps().stream().anyMatch(kind::isInstance);
    }

    final boolean uses(Predicate<Expr> test) {
        return Stream.concat(
                        program.steps().stream().flatMap(step -> step.sources().stream()), Stream.of(program.result()))
                .anyMatch(expr -> Trees.anyMatch(expr, test));
    }

    final String identifier(Expr symbol) {
        return identifiers.computeIfAbsent(
                symbol,
                key -> unique(key instanceof Expr.Member member ? member.family() + member.index() : key.toString()));
    }

    final String unique(String wish) {
        StringBuilder ascii = new StringBuilder();
        wish.chars()
                .forEach(c -> ascii.append(Names.greekName((char) c).orElse(c == '-' ? "m" : Character.toString(c))));
        String name = legal(ascii.toString());
        for (int k = 2; !used.add(name); k++) {
            name = legal(ascii + "v" + k);
        }
        return name;
    }

    /** The statements before the result, with each condition checked as soon as it can be. */
    final List<String> statements() {
        List<String> lines = new ArrayList<>();
        program.constants()
                .forEach(
                        (name, value) -> lines.add(assign(List.of(identifier(Expr.name(name))), number(value), false)));
        List<Expr> defined = program.steps().stream()
                .flatMap(step -> step.targets().stream())
                .toList();
        Map<Boolean, List<String>> checks = program.conditions().stream()
                .collect(Collectors.partitioningBy(
                        condition -> Trees.anyMatch(condition, defined::contains),
                        Collectors.mapping(
                                condition -> require(truth(condition), "needs " + ascii(condition)),
                                Collectors.toList())));
        lines.addAll(checks.getOrDefault(false, List.of()));
        for (Program.Step step : program.steps()) {
            lines.add(assign(
                    step.targets().stream().map(this::identifier).toList(),
                    value(step),
                    !(step instanceof Program.Assign)));
        }
        lines.addAll(checks.getOrDefault(true, List.of()));
        return lines;
    }

    private String ascii(Expr condition) {
        return condition
                .toString()
                .chars()
                .mapToObj(c -> Names.greekName((char) c).orElse(Character.toString(c)))
                .collect(Collectors.joining());
    }

    private String value(Program.Step step) {
        if (step instanceof Program.FindRoots find) {
            Definition.Roots roots = find.roots();
            return routine(
                    "lundbergRoots",
                    list(find.coefficients().stream().map(this::code).toList()),
                    Integer.toString(roots.count()),
                    roots.side() == Definition.Side.RIGHT ? "1" : "-1",
                    roots.negated() ? "-1" : "1");
        }
        if (step instanceof Program.Solve) {
            return routine(
                    "lundbergSolve",
                    list(step.sources().stream().map(this::code).toList()),
                    Integer.toString(step.targets().size()));
        }
        return code(step.sources().get(0));
    }

    final String code(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return number(number.value());
        } else if (expr instanceof Expr.Decimal decimal) {
            return number(Rational.from(decimal.value()));
        } else if (expr instanceof Expr.Sum sum) {
            String text = code(sum.terms().get(0));
            for (Expr term : sum.terms().subList(1, sum.terms().size())) {
                boolean minus = Simplification.coefficient(term).signum() < 0;
                Expr size = minus ? term.negate() : term;
                text = binary(text, minus ? '-' : '+', size instanceof Expr.Sum ? tight(size) : code(size));
            }
            return text;
        } else if (expr instanceof Expr.Product || Trees.isReciprocal(expr)) {
            return product(expr);
        } else if (expr instanceof Expr.Power power) {
            return power(power.base(), power.exponent());
        }
        return expr instanceof Expr.Call call ? builtin(call) : identifier(expr);
    }

    private String product(Expr expr) {
        boolean minus = Simplification.coefficient(expr).signum() < 0;
        String text = null;
        for (Expr factor : Simplification.factors(minus ? expr.negate() : expr)) {
            text = Trees.isReciprocal(factor)
                    ? binary(text == null ? number(Rational.ONE) : text, '/', tight(factor.pow(-1)))
                    : text == null ? tight(factor) : binary(text, '*', tight(factor));
        }
        return minus ? negative(String.valueOf(text)) : String.valueOf(text);
    }

    /** The code as an operand that no neighbouring operator can pull apart. */
    final String tight(Expr expr) {
        String text = code(expr);
        return text.matches("[\\w.]+") || expr instanceof Expr.Call ? text : group(text);
    }

    private String builtin(Expr.Call call) {
        List<Expr> parts = call.arguments();
        String one = number(Rational.ONE);
        String zero = number(Rational.ZERO);
        if (call.function().isRelation()) {
            return choice(truth(call), one, zero);
        }
        Expr last = parts.isEmpty() ? Expr.ZERO : parts.get(parts.size() - 1);
        return switch (call.function()) {
            case IF -> choice(truth(parts.get(0)), code(parts.get(1)), code(last));
            case STEP -> choice(truth(Builtin.AT_LEAST.of(last, Expr.ZERO)), one, zero);
            case MAX -> choice(truth(Builtin.GREATER.of(parts.get(0), last)), code(parts.get(0)), code(last));
            case MIN -> choice(truth(Builtin.GREATER.of(parts.get(0), last)), code(last), code(parts.get(0)));
            default -> call(call.function(), parts.stream().map(this::code).toList());
        };
    }

    private String truth(Expr expr) {
        return expr instanceof Expr.Call call && call.function().isRelation()
                ? test(
                        tight(call.arguments().get(0)),
                        call.function(),
                        tight(call.arguments().get(1)))
                : test(tight(expr), Builtin.UNEQUAL, number(Rational.ZERO));
    }

    static String sign(Builtin relation) {
        return relation == Builtin.EQUAL ? "==" : relation.text();
    }

    static boolean isSquareRoot(Expr exponent) {
        return exponent.equals(Expr.of(Rational.of(1, 2)));
    }

    /** A number as a double literal. */
    static String decimal(Rational value) {
        double nearest = value.doubleValue();
        if (Double.isInfinite(nearest) || (nearest == 0 && value.signum() != 0)) {
            throw new UnsupportedQuestionException(
                    "the formula has a number past the range of a double; export it to Mathematica");
        }
        return Double.toString(nearest).replace('E', 'e');
    }

    static UnsupportedQuestionException lacks(String language, Builtin function) {
        return new UnsupportedQuestionException(
                "plain " + language + " has no function for " + function.text() + " here; export to Mathematica");
    }

    static String lines(List<String> lines, int indent) {
        return lines.stream().map(line -> line.indent(indent)).collect(Collectors.joining());
    }
}
