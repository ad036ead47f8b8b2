package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Language;
import dev.lundberg.symbolic.RationalFunction;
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
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a formula as a function in another language. A subclass is one language. */
public abstract class CodePrinter {
    /** Compilers and interpreters follow a chain of operators by recursion, so a longer one is bracketed. */
    private static final int LONGEST_CHAIN = 100;

    private final Map<Expr, String> identifiers = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    final Program program;
    final String function;
    final List<String> inputs;

    /** Takes a test of the names that the exported function must not have. */
    CodePrinter(Formula formula, Predicate<String> hides) {
        OpenParts.requireNone(formula);
        program = Program.of(formula);
        List<String> arguments =
                formula.label().map(label -> List.copyOf(label.names())).orElse(List.of());
        inputs = Stream.concat(
                        arguments.stream().filter(program.inputs()::contains),
                        program.inputs().stream().sorted())
                .distinct()
                .map(name -> identifier(Expr.name(name)))
                .toList();
        String name = formula.label()
                .filter(Expr.Applied.class::isInstance)
                .flatMap(Trees::symbol)
                .orElse("f");
        function = unique(legal(name).equals(name) && hides.test(name) ? name + "_" : name);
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

    abstract String call(Builtin builtin, List<Expr> arguments);

    /** A relation, as a truth value. */
    abstract String test(Expr left, Builtin relation, Expr right);

    abstract String choice(String test, String yes, String no);

    /** One statement that gives values to some names. */
    abstract String assign(List<String> names, String value, boolean fromList);

    abstract String list(List<String> items);

    /** A statement that fails unless the test holds. The message is a printed formula, so it holds no quote. */
    abstract String require(String test, String message);

    /** A call of one of the routines that come with the code. */
    abstract String routine(String name, String... arguments);

    /** The code where it stands alone, and not as an operand. */
    String value(Expr expr) {
        return code(expr);
    }

    /** The call that finds some roots, from their coefficients, count, side and sign. */
    String roots(Definition.Roots roots, String... arguments) {
        return routine("roots", arguments);
    }

    String floor(Expr argument) {
        return call(Builtin.FLOOR, List.of(argument));
    }

    /** A call that is not of a built-in function. A formula has none left. */
    String applied(Expr.Applied call) {
        throw new IllegalStateException("the function " + call.function() + " has no code");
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
                .forEach((name, value) ->
                        lines.add(assign(List.of(identifier(Expr.name(name))), value(Expr.of(value)), false)));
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
                    found(step),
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

    private String found(Program.Step step) {
        if (step instanceof Program.FindRoots find) {
            Definition.Roots roots = find.roots();
            if (!RationalFunction.from(roots.polynomial()).isRationalIn(roots.variable())) {
                throw new UnsupportedQuestionException("exported code finds the roots of polynomials only, and "
                        + roots.family() + " is a root of " + roots.polynomial() + "; it can still be evaluated");
            }
            return roots(
                    roots,
                    list(find.coefficients().stream().map(this::value).toList()),
                    Integer.toString(roots.count()),
                    switch (roots.side()) {
                        case LEFT -> "-1";
                        case ALL -> "0";
                        case RIGHT -> "1";
                    },
                    roots.negated() ? "-1" : "1");
        }
        if (step instanceof Program.Solve) {
            return routine(
                    "solve",
                    list(step.sources().stream().map(this::value).toList()),
                    Integer.toString(step.targets().size()));
        }
        return value(step.sources().get(0));
    }

    final String code(Expr expr) {
        if (expr instanceof Expr.Num number) {
            return number(number.value());
        } else if (expr instanceof Expr.Decimal decimal) {
            return number(Rational.from(decimal.value()));
        } else if ((expr instanceof Expr.Sum || expr instanceof Expr.Product)
                && Trees.children(expr).size() > LONGEST_CHAIN) {
            return inHalves(expr);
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
        } else if (expr instanceof Expr.Applied call) {
            return applied(call);
        } else if (expr.equals(Expr.name(Names.INFINITY))) {
            throw new UnsupportedQuestionException("the formula has infinity where code needs a number");
        }
        return expr instanceof Expr.Call call ? builtin(call) : identifier(expr);
    }

    private String inHalves(Expr expr) {
        List<Expr> parts = Trees.children(expr);
        Function<List<Expr>, Expr> whole = expr instanceof Expr.Sum ? Expr.Sum::new : Expr.Product::new;
        return binary(
                tight(whole.apply(parts.subList(0, parts.size() / 2))),
                expr instanceof Expr.Sum ? '+' : '*',
                tight(whole.apply(parts.subList(parts.size() / 2, parts.size()))));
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
        return text.matches("[\\w.]+") || isCall(expr) ? text : group(text);
    }

    /** Whether the code is a call, or has its own brackets. */
    boolean isCall(Expr expr) {
        return expr instanceof Expr.Call;
    }

    private String builtin(Expr.Call call) {
        List<Expr> parts = call.arguments();
        if (call.function().isRelation()) {
            return choice(truth(call), value(Expr.ONE), value(Expr.ZERO));
        }
        return switch (call.function()) {
            case IF -> choice(truth(parts.get(0)), value(parts.get(1)), value(parts.get(2)));
            case STEP -> choice(test(parts.get(0), Builtin.AT_LEAST, Expr.ZERO), value(Expr.ONE), value(Expr.ZERO));
            case FLOOR -> floor(parts.get(0));
            default -> call(call.function(), parts);
        };
    }

    String truth(Expr expr) {
        return expr instanceof Expr.Call call && call.function().isRelation()
                ? test(
                        call.arguments().get(0),
                        call.function(),
                        call.arguments().get(1))
                : test(expr, Builtin.UNEQUAL, Expr.ZERO);
    }

    static String sign(Builtin relation) {
        return relation == Builtin.EQUAL ? "==" : relation.text();
    }

    static boolean isSquareRoot(Expr exponent) {
        return exponent.equals(Expr.of(Rational.of(1, 2)));
    }

    static String lines(List<String> lines, int indent) {
        return lines.stream().map(line -> line.indent(indent)).collect(Collectors.joining());
    }
}
