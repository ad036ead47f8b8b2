package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.ByTransform;
import dev.lundberg.symbolic.internal.KnownSigns;
import dev.lundberg.symbolic.internal.MatrixNotation;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values that are no numbers: a law for an unnamed one, as in p = erlang(2, 3), and a list for a family or a
 * matrix, as in lambda = [1, 2, 5].
 */
public record GivenParts(Map<String, LawText> laws, Map<String, Expr> lists) {
    public static final GivenParts NONE = new GivenParts(Map.of(), Map.of());

    /** Whether a text is a law or a list, and so no number. */
    public static boolean isOne(String text) {
        String value = text.strip();
        int bracket = value.indexOf('(');
        return value.startsWith("[")
                || (bracket > 0
                        && LawFamilies.names()
                                .contains(value.substring(0, bracket).strip()));
    }

    /** These and one more. */
    public GivenParts with(String name, String text) {
        Map<String, LawText> moreLaws = new LinkedHashMap<>(laws);
        Map<String, Expr> moreLists = new LinkedHashMap<>(lists);
        if (text.strip().startsWith("[")) {
            Expr list = Expr.parse(text);
            if (Trees.anyMatch(list, node -> !(node instanceof Expr.Num) && !Trees.isCall(node, Builtin.LIST))) {
                throw new InvalidInputException(
                        "a list holds only decimals and fractions, which " + text + " does not");
            }
            moreLists.put(name, list);
        } else {
            moreLaws.put(name, LawText.parse(text));
        }
        return new GivenParts(moreLaws, moreLists);
    }

    private static List<Rational> members(String family, Expr list) {
        return Trees.children(list).stream()
                .map(member -> member.asNumber()
                        .orElseThrow(
                                () -> new InvalidInputException(family + " is a family of numbers, and no matrix")))
                .toList();
    }

    /** Refuses a name that none of some laws has as an unnamed law, or as a family. */
    public void requireIn(String name, List<LawText> texts) {
        LawText other = LawText.parse("fixed(0)");
        if (laws.containsKey(name)
                && texts.stream().allMatch(text -> text.withLaw(name, other).equals(text))) {
            throw new InvalidInputException(
                    "the value is a law, but the model has no any(" + name + "); a number is a decimal or a fraction");
        } else if (lists.containsKey(name)
                && texts.stream()
                        .allMatch(text -> text.sizeOf(name).isEmpty()
                                && text.withList(name, Expr.ZERO).equals(text))) {
            throw new InvalidInputException("the value is a list, but the model has no family " + name
                    + "[j], and no such argument of ph; for several rows write 1,2,5");
        }
    }

    /** The names that are left of some, with those of the given laws. */
    public Set<String> names(Set<String> before) {
        Set<String> names = new LinkedHashSet<>(before);
        laws.forEach((name, law) -> {
            names.removeIf(each -> each.equals(name) || new UnnamedLaw(name).momentOrder(each) > 0);
            names.addAll(law.names());
        });
        names.removeAll(lists.keySet());
        return names;
    }

    public LawText in(LawText text) {
        LawText changed = text;
        for (Map.Entry<String, LawText> law : laws.entrySet()) {
            changed = changed.withLaw(law.getKey(), law.getValue());
        }
        for (Map.Entry<String, Expr> list : lists.entrySet()) {
            changed = changed.withList(list.getKey(), list.getValue());
        }
        return changed;
    }

    /** An expression with the given laws' moments. */
    public Expr in(Expr expr, Map<String, Rational> values) {
        Map<String, Expr> moments = new HashMap<>();
        laws.forEach((name, law) -> expr.names().forEach(each -> {
            int order = new UnnamedLaw(name).momentOrder(each);
            if (order > 0) {
                moments.put(each, new WrittenLaw(law.build(values)).moment(order));
            }
        }));
        return expr.substitute(moments);
    }

    /** Some values, with those of the members and of the sizes that the families have in some laws. */
    public Map<String, Rational> withMembers(Map<String, Rational> values, Supplier<List<LawText>> texts) {
        Map<String, Rational> all = new HashMap<>(values);
        lists.forEach((name, list) -> {
            texts.get().stream().flatMap(text -> text.sizeOf(name).stream()).forEach(size -> {
                List<Rational> members = members(name, list);
                Rational count = Rational.of(members.size());
                IntStream.range(0, members.size()).forEach(k -> all.put(name + "_" + (k + 1), members.get(k)));
                Rational needed = size.asNumber().orElseGet(() -> all.computeIfAbsent(size.toString(), key -> count));
                if (!needed.equals(count)) {
                    throw new InvalidInputException(name + " needs " + needed + " values, not " + count);
                }
            });
        });
        return all;
    }

    /** The instance of a formula, for values of some of its names and of the laws' own. */
    public Formula in(Formula general, Map<String, Rational> values) {
        Formula formula = Scope.sized(ListedLaws.checked(general, lists), values);
        for (Map.Entry<String, LawText> each : laws.entrySet()) {
            Distribution law = each.getValue().build(values);
            formula = new WrittenLaw(law)
                    .into(formula, each.getKey())
                    .provided(KnownSigns.shortened(law.conditions(), List.of()).stream()
                            .map(RealParameters::revealed)
                            .filter(condition -> !condition.names().isEmpty())
                            .toList());
        }
        for (Map.Entry<String, Expr> list : lists.entrySet()) {
            formula = MatrixNotation.isUsedIn(formula) && formula.names().contains(list.getKey())
                    ? formula.where(List.of(new Definition.Value(Expr.name(list.getKey()), list.getValue())))
                    : Families.given(formula, list.getKey(), members(list.getKey(), list.getValue()));
        }
        return formula;
    }

    /** Refuses a law or a family that a formula does not leave open. */
    public void requireIn(Formula formula) {
        for (String name : laws.keySet()) {
            if (Stream.of(name, name + ByTransform.HAT).noneMatch(formula.functions()::contains)
                    && formula.names().stream().allMatch(each -> new UnnamedLaw(name).momentOrder(each) == 0)) {
                throw new InvalidInputException("the value is a law, but the formula has no " + name + "(x), " + name
                        + "_hat(s) or " + name + "_1");
            }
        }
        for (String name : lists.keySet()) {
            boolean matrix = MatrixNotation.isUsedIn(formula) && formula.names().contains(name);
            if (!matrix
                    && !Families.open(formula).contains(name)
                    && !formula.names().contains(name + "_1")
                    && laws.values().stream().allMatch(law -> law.sizeOf(name).isEmpty())) {
                throw new InvalidInputException(
                        "the value is a list, but the formula has no family " + name + "[j] without values");
            }
        }
    }
}
