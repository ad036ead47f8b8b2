package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.internal.Determinants;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Simplification;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads expressions. It knows only mathematics: no text can make it call anything outside {@link Builtin}. */
public final class ExprParser {
    private static final Map<String, Builtin> FUNCTIONS = new TreeMap<>();

    static {
        for (Builtin function : Builtin.values()) {
            if (!function.isRelation()
                    && function.arity() > 0
                    && function != Builtin.DETERMINANT
                    && function != Builtin.LIST
                    && function != Builtin.DERIVATIVE
                    && function != Builtin.CONVOLUTION) {
                FUNCTIONS.put(function.text(), function);
            }
        }
    }

    /** The spellings that were ours from the start, which say nothing of where a text comes from. */
    private static final Set<String> COMMON = Set.of("ln", "heaviside", "arctan", "arcsin", "arccos", "Gamma", "log");

    static final String LEAST_ROOT = "leastroot";

    private final Tokens tokens;

    public ExprParser(Tokens tokens) {
        this.tokens = tokens;
    }

    public static Expr parse(String text) {
        Tokens tokens = new Tokens(text);
        Expr expr = new ExprParser(tokens).relation();
        tokens.expectEnd();
        return expr;
    }

    /** Refuses a call of a function that is neither built in nor among those given. */
    public static Expr requireKnownFunctions(Expr expr, Set<String> allowed) {
        Trees.forEach(expr, node -> {
            if (node instanceof Expr.Applied call && !allowed.contains(call.function())) {
                Set<String> known = new TreeSet<>(FUNCTIONS.keySet());
                known.add("sqrt");
                throw new InvalidInputException("unknown function '" + call.function() + "' (a product needs a *); "
                        + Spelling.hint(call.function(), known));
            }
        });
        return expr;
    }

    /** The name of every function that can be typed, our own first. */
    static List<String> spellings() {
        return Stream.of(FUNCTIONS.keySet(), Set.of("sqrt"), ForeignFunctions.spellings())
                .flatMap(Set::stream)
                .toList();
    }

    /** The numbers of arguments with which a name is a known function. */
    static List<Integer> arities(String name) {
        Stream<Integer> own = name.equals("sqrt")
                ? Stream.of(1)
                : Stream.ofNullable(FUNCTIONS.get(name)).map(Builtin::arity);
        return Stream.concat(own, ForeignFunctions.arities(name)).sorted().toList();
    }

    /** A sum, or a chain of comparisons such as 1 &lt; x &lt;= 2. */
    public Expr relation() {
        Expr left = sum();
        List<Expr> links = new ArrayList<>();
        while (true) {
            String sign = Stream.of(">=", "<=", "!=", ">", "<")
                    .filter(tokens::accept)
                    .findFirst()
                    .orElse("");
            if (sign.isEmpty()) {
                return links.isEmpty() ? left : Expr.product(links);
            }
            Expr right = sum();
            Builtin relation =
                    sign.equals("!=") ? Builtin.UNEQUAL : sign.length() == 2 ? Builtin.AT_LEAST : Builtin.GREATER;
            links.add(sign.startsWith("<") ? relation.of(right, left) : relation.of(left, right));
            left = right;
        }
    }

    public Expr sum() {
        List<Expr> terms = new ArrayList<>(List.of(product()));
        while (tokens.sees("+") || tokens.sees("-")) {
            terms.add(product());
        }
        return terms.size() == 1 ? terms.get(0) : Infinities.determinate(terms, Expr.sum(terms));
    }

    private Expr product() {
        List<Expr> factors = new ArrayList<>(List.of(signed()));
        while (true) {
            if (tokens.accept("*")) {
                factors.add(signed());
            } else if (tokens.accept("/")) {
                factors.add(signed().pow(-1));
            } else {
                return Infinities.determinate(factors, Expr.product(factors));
            }
        }
    }

    private Expr signed() {
        if (tokens.accept("-")) {
            return tokens.nested(this::signed).negate();
        }
        if (tokens.accept("+")) {
            return tokens.nested(this::signed);
        }
        Expr base = factorial(primary());
        return tokens.accept("^") || tokens.accept("**") ? base.pow(tokens.nested(this::signed)) : base;
    }

    /** The sign != stays a relation, and n!! is not read as (n!)!. */
    private Expr factorial(Expr operand) {
        return !tokens.sees("!=") && !tokens.sees("!!") && tokens.accept("!")
                ? Simplification.call(Builtin.GAMMA, List.of(operand.plus(Expr.ONE)))
                : operand;
    }

    private Expr primary() {
        if (tokens.seesNumber()) {
            Rational number = tokens.number();
            return Expr.of(tokens.accept("%") ? number.divide(Rational.of(100)) : number);
        }
        if (tokens.accept("(")) {
            return closedBy(")");
        }
        if (tokens.accept("[")) {
            return tokens.nested(() -> Determinants.list(tokens.list("]", this::sum)));
        }
        if (tokens.accept("%")) {
            return maximaConstant();
        }
        if (tokens.accept("∞")) {
            return Expr.name(Names.INFINITY);
        }
        if (!tokens.seesName()) {
            throw tokens.unexpected("a number, a name or '('");
        }
        String name = tokens.name();
        int order = 0;
        while (tokens.accept("'")) {
            order++;
        }
        if (isForeign(name) && ForeignFunctions.takesBrackets(name) && tokens.accept("[")) {
            List<Expr> arguments = tokens.list("]", this::equation);
            return ForeignFunctions.call(name, order, arguments)
                    .filter(call -> !name.equals("DiracDelta") || arguments.size() == 1)
                    .orElseThrow(() -> new InvalidInputException(
                            name + " is not known with " + arguments.size() + " argument(s)"));
        }
        if (order > 0) {
            tokens.expect("(");
            return foreignOrUnnamed(name, order, tokens.list(")", this::relation));
        }
        if (tokens.accept("[")) {
            return new Expr.Member(name, closedBy("]"));
        }
        if (tokens.accept("(")) {
            return call(name);
        }
        return name.equals("pi") || name.equals("π") || (name.equals("Pi") && isFromAnotherSystem())
                ? Builtin.PI.of()
                : Expr.name(name);
    }

    private Expr maximaConstant() {
        if (tokens.accept("pi")) {
            return Builtin.PI.of();
        } else if (tokens.accept("e")) {
            return tokens.accept("^") || tokens.accept("**")
                    ? tokens.nested(this::signed).exp()
                    : Expr.ONE.exp();
        } else if (tokens.accept("i")) {
            return Expr.of(-1).sqrt();
        }
        throw tokens.unexpected("pi, e or i after the %");
    }

    /** A formula that defines a function or a family keeps the name for that. */
    private boolean isForeign(String name) {
        return ForeignFunctions.knows(name) && !tokens.defines(name);
    }

    /** Pi is also the name of the Greek capital, so only another system's function beside it makes it the number. */
    private boolean isFromAnotherSystem() {
        return !tokens.defines("Pi") && tokens.calls(name -> isForeign(name) && !COMMON.contains(name));
    }

    private Expr foreignOrUnnamed(String name, int order, List<Expr> arguments) {
        boolean foreign = COMMON.contains(name) ? order == 0 : isForeign(name);
        return (foreign ? ForeignFunctions.call(name, order, arguments) : Optional.<Expr>empty())
                .orElseGet(() -> new Expr.Applied(name, order, arguments));
    }

    private Expr closedBy(String close) {
        Expr inner = tokens.nested(this::equation);
        tokens.expect(close);
        return inner;
    }

    /** A relation, or two sums with = between them. */
    public Expr equation() {
        Expr left = relation();
        return tokens.accept("=") ? Builtin.EQUAL.of(left, sum()) : left;
    }

    private Expr call(String name) {
        for (Expr.Over.Kind kind : Expr.Over.Kind.values()) {
            if (kind != Expr.Over.Kind.EACH
                    && kind != Expr.Over.Kind.ROOT
                    && name.equals(kind.name().toLowerCase(Locale.ROOT))) {
                return tokens.nested(() -> over(kind, this::relation));
            }
        }
        Optional<Expr> foreign = tokens.attempt(() -> new ForeignOperators(tokens, this).call(name));
        if (foreign.isPresent()) {
            return foreign.get();
        }
        if (name.equals(Builtin.DETERMINANT.text()) && tokens.sees("[")) {
            Expr rows = list(() -> list(this::equation));
            tokens.expect(")");
            return Builtin.DETERMINANT.of(rows);
        }
        if (name.equals(LEAST_ROOT) && !tokens.defines(name)) {
            Expr root = tokens.nested(() -> over(Expr.Over.Kind.ROOT, this::relation));
            if (!Trees.isLimit(root) || !((Expr.Over) root).except().isEmpty()) {
                throw new InvalidInputException("a least root is written " + LEAST_ROOT + "(f(s), s = 0..infinity)");
            }
            return root;
        }
        List<Expr> arguments = tokens.list(")", this::equation);
        for (Builtin operator : List.of(Builtin.DERIVATIVE, Builtin.CONVOLUTION)) {
            if (name.equals(operator.text()) && arguments.size() == 2 && arguments.get(0) instanceof Expr.Applied) {
                return Simplification.call(operator, arguments);
            }
        }
        if (name.equals("sqrt") && arguments.size() == 1) {
            return arguments.get(0).sqrt();
        }
        Builtin function = FUNCTIONS.get(name);
        if (function == Builtin.BINOMIAL && (arguments.size() != 2 || tokens.defines(name))) {
            return new Expr.Applied(name, 0, arguments);
        }
        if (function == Builtin.DIRAC && arguments.size() == 1) {
            arguments.add(Expr.ZERO);
        }
        if ((function == Builtin.MAX || function == Builtin.MIN) && arguments.size() > 2) {
            return arguments.stream().reduce(function::of).orElseThrow();
        }
        return function == null || (function == Builtin.LOG && arguments.size() == 2)
                ? foreignOrUnnamed(name, 0, arguments)
                : Simplification.call(function, arguments);
    }

    /** Items in square brackets, each of which may be a run. */
    private Expr list(Supplier<Expr> item) {
        tokens.expect("[");
        return Determinants.list(tokens.list("]", () -> {
            if (!tokens.nameBefore("(").equals(Optional.of("each"))) {
                return item.get();
            }
            tokens.expect("each");
            tokens.expect("(");
            return over(Expr.Over.Kind.EACH, item);
        }));
    }

    private Expr over(Expr.Over.Kind kind, Supplier<Expr> reader) {
        Expr body = reader.get();
        Optional<Expr> foreign = tokens.attempt(() -> new ForeignOperators(tokens, this).range(kind, body));
        if (foreign.isPresent()) {
            return foreign.get();
        }
        return range(kind, body);
    }

    /** What follows the body of a sum, a product or an integral, as far as its closing bracket. */
    Expr range(Expr.Over.Kind kind, Expr body) {
        tokens.expect(",");
        String index = tokens.name();
        tokens.expect("=");
        Expr from = sum();
        tokens.expect("..");
        Expr to = sum();
        List<Expr> except = new ArrayList<>();
        while (kind != Expr.Over.Kind.INTEGRAL && tokens.accept(",")) {
            tokens.expect(index);
            tokens.expect("!=");
            except.add(sum());
        }
        tokens.expect(")");
        return Trees.over(kind, index, from, to, except, body);
    }
}
