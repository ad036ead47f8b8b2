package dev.lundberg.symbolic.internal;

import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walking and rebuilding expression trees. */
public final class Trees {
    private Trees() {}

    public static List<Expr> children(Expr expr) {
        if (expr instanceof Expr.Sum sum) {
            return sum.terms();
        } else if (expr instanceof Expr.Product product) {
            return product.factors();
        } else if (expr instanceof Expr.Power power) {
            return List.of(power.base(), power.exponent());
        } else if (expr instanceof Expr.Call call) {
            return call.arguments();
        } else if (expr instanceof Expr.Applied applied) {
            return applied.arguments();
        } else if (expr instanceof Expr.Member member) {
            return List.of(member.index());
        } else if (expr instanceof Expr.Over over) {
            List<Expr> parts = new ArrayList<>(List.of(over.body(), over.from(), over.to()));
            parts.addAll(over.except());
            return parts;
        }
        return List.of();
    }

    /** The same node over changed children, simplified. A branch that is ruled out is not visited. */
    public static Expr map(Expr expr, UnaryOperator<Expr> change) {
        List<Expr> before = children(expr);
        List<Expr> after = new ArrayList<>(before.size());
        for (Expr child : before) {
            after.add(change.apply(child));
            if (isCall(expr, Builtin.IF) && after.get(0) instanceof Expr.Num condition) {
                return change.apply(before.get(condition.value().signum() != 0 ? 1 : 2));
            }
        }
        return after.isEmpty() ? expr : rebuild(expr, after);
    }

    /** As {@link #map}, but a node none of whose children changes is kept as it is written. */
    public static Expr mapChanged(Expr expr, UnaryOperator<Expr> change) {
        List<Expr> before = children(expr);
        List<Expr> after = new ArrayList<>(before.size());
        for (Expr child : before) {
            after.add(change.apply(child));
            if (isCall(expr, Builtin.IF) && after.get(0) instanceof Expr.Num condition) {
                return change.apply(before.get(condition.value().signum() != 0 ? 1 : 2));
            }
        }
        return after.equals(before) ? expr : rebuild(expr, after);
    }

    /** The expression with other parts in the place of some. It takes no care of the indices of sums. */
    public static Expr replace(Expr expr, Map<Expr, Expr> parts) {
        Expr other = parts.get(expr);
        return other != null ? other : mapChanged(expr, child -> replace(child, parts));
    }

    /** The expression with a change made to each part, from the leaves up. */
    public static Expr replaceAll(Expr expr, UnaryOperator<Expr> change) {
        return change.apply(mapChanged(expr, child -> replaceAll(child, change)));
    }

    /** Whether a name, a family or a function is written anywhere in the expression. */
    public static boolean mentions(Expr expr, String symbol) {
        return anyMatch(expr, node -> symbol(node).filter(symbol::equals).isPresent());
    }

    private static Expr rebuild(Expr expr, List<Expr> parts) {
        if (expr instanceof Expr.Sum) {
            return Expr.sum(parts);
        } else if (expr instanceof Expr.Product) {
            return Expr.product(parts);
        } else if (expr instanceof Expr.Power) {
            return parts.get(0).pow(parts.get(1));
        } else if (expr instanceof Expr.Call call) {
            return Simplification.call(call.function(), parts);
        } else if (expr instanceof Expr.Applied applied) {
            return new Expr.Applied(applied.function(), applied.order(), parts);
        } else if (expr instanceof Expr.Member member) {
            return new Expr.Member(member.family(), parts.get(0));
        }
        Expr.Over over = (Expr.Over) expr;
        return over(
                over.kind(), over.index(), parts.get(1), parts.get(2), parts.subList(3, parts.size()), parts.get(0));
    }

    /** A sum, product or integral, or its value where the body is neutral. */
    public static Expr over(Expr.Over.Kind kind, String index, Expr from, Expr to, List<Expr> except, Expr body) {
        Expr neutral = kind == Expr.Over.Kind.PRODUCT ? Expr.ONE : Expr.ZERO;
        return body.equals(neutral) && kind != Expr.Over.Kind.EACH && kind != Expr.Over.Kind.ROOT
                ? neutral
                : new Expr.Over(kind, index, from, to, except, body);
    }

    public static Expr integral(Expr body, String variable, Expr from, Expr to) {
        return over(Expr.Over.Kind.INTEGRAL, variable, from, to, List.of(), body);
    }

    /** Whether the expression is an integral, a sum or product without end, or a least root. */
    public static boolean isLimit(Expr expr) {
        return expr instanceof Expr.Over over
                && (over.kind() == Expr.Over.Kind.INTEGRAL
                        || over.to().equals(Expr.name(Names.INFINITY))
                        || ((over.kind() == Expr.Over.Kind.SUM || over.kind() == Expr.Over.Kind.PRODUCT)
                                && over.from().equals(Expr.name(Names.INFINITY).negate())));
    }

    public static boolean isCall(Expr expr, Builtin function) {
        return expr instanceof Expr.Call call && call.function() == function;
    }

    /** Whether the expression says that something is below infinity. */
    public static boolean isFiniteness(Expr expr) {
        return isCall(expr, Builtin.GREATER) && children(expr).get(0).equals(Expr.name(Names.INFINITY));
    }

    public static boolean isSquareRoot(Expr expr) {
        return expr instanceof Expr.Power power && power.exponent().equals(Expr.of(Rational.of(1, 2)));
    }

    /** Whether the expression is a power with a negative number for its exponent. */
    public static boolean isReciprocal(Expr expr) {
        return expr instanceof Expr.Power power
                && power.exponent() instanceof Expr.Num exponent
                && exponent.value().signum() < 0;
    }

    public static boolean anyMatch(Expr expr, Predicate<Expr> test) {
        if (test.test(expr)) {
            return true;
        }
        for (Expr child : children(expr)) {
            if (anyMatch(child, test)) {
                return true;
            }
        }
        return false;
    }

    public static void forEach(Expr expr, Consumer<Expr> action) {
        action.accept(expr);
        for (Expr child : children(expr)) {
            forEach(child, action);
        }
    }

    /** The number of nodes. */
    public static int size(Expr expr) {
        int size = 1;
        for (Expr child : children(expr)) {
            size += size(child);
        }
        return size;
    }

    public static Set<String> names(Expr expr) {
        Set<String> names = new LinkedHashSet<>();
        addNames(expr, names);
        return Collections.unmodifiableSet(names);
    }

    private static void addNames(Expr expr, Set<String> names) {
        if (expr instanceof Expr.Name name && !name.name().equals(Names.INFINITY)) {
            names.add(name.name());
        }
        List<Expr> children = children(expr);
        if (expr instanceof Expr.Over over) {
            names(over.body()).stream()
                    .filter(name -> !name.equals(over.index()))
                    .forEach(names::add);
            children = children.subList(1, children.size());
        }
        for (Expr child : children) {
            addNames(child, names);
        }
    }

    /** Every name, family and function that is written anywhere, bound or free. */
    public static Set<String> symbols(Expr expr) {
        Set<String> symbols = new LinkedHashSet<>();
        forEach(expr, node -> {
            symbol(node).ifPresent(symbols::add);
            if (node instanceof Expr.Over over) {
                symbols.add(over.index());
            }
        });
        return symbols;
    }

    /** The name of a name, a family member or an unnamed function. */
    public static Optional<String> symbol(Expr node) {
        if (node instanceof Expr.Name name) {
            return Optional.of(name.name());
        } else if (node instanceof Expr.Member member) {
            return Optional.of(member.family());
        }
        return node instanceof Expr.Applied applied ? Optional.of(applied.function()) : Optional.empty();
    }

    public static Expr substitute(Expr expr, Map<String, ? extends Expr> values) {
        if (values.isEmpty()) {
            return expr;
        }
        if (expr instanceof Expr.Name name) {
            Expr value = values.get(name.name());
            return value == null ? expr : value;
        }
        if (expr instanceof Expr.Over over) {
            Map<String, Expr> inner = new HashMap<>(values);
            String index = rebind(over.index(), over.body(), inner);
            return over(
                    over.kind(),
                    index,
                    substitute(over.from(), values),
                    substitute(over.to(), values),
                    over.except().stream().map(e -> substitute(e, values)).toList(),
                    substitute(over.body(), inner));
        }
        return map(expr, child -> substitute(child, values));
    }

    /** Shields a bound name from a substitution, renaming it if a value would be captured. Changes {@code values}. */
    static String rebind(String bound, Expr body, Map<String, Expr> values) {
        values.remove(bound);
        Set<String> taken = new HashSet<>();
        values.values().forEach(value -> taken.addAll(value.names()));
        if (!taken.contains(bound)) {
            return bound;
        }
        taken.addAll(symbols(body));
        String renamed = Names.fresh(taken, "i", "l", "m", "n", "p", "q");
        values.put(bound, Expr.name(renamed));
        return renamed;
    }
}
