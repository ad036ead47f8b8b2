package dev.lundberg.internal.law;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The time until a Markov chain is absorbed. */
public final class PhaseType {
    private PhaseType() {}

    public static RationalLaw of(List<Expr> start, List<List<Expr>> generator) {
        Parameters parameters = new Parameters("ph");
        int size = RationalLaw.requirePhases(start.size());
        if (size == 0 || generator.size() != size || generator.stream().anyMatch(row -> row.size() != size)) {
            throw parameters.fault("a start with " + size + " entries needs a generator with as many rows and columns");
        }
        List<RationalFunction> first = start.stream()
                .map(p -> parameters.probability("start probability", p))
                .toList();
        parameters.requireSumOfOne("start probabilities", first);
        List<List<RationalFunction>> rows = generator.stream()
                .map(row -> row.stream()
                        .map(entry -> parameters.exact("generator", entry))
                        .toList())
                .toList();
        RationalLaw.Representation form = new RationalLaw.Representation(
                ExactMatrix.row(first),
                ExactMatrix.of(size, size, (i, j) -> rows.get(i).get(j)));
        checkRows(parameters, form);
        checkAbsorption(parameters, form);
        parameters.write(first);
        parameters.write(rows);
        return new RationalLaw(
                parameters,
                size,
                () -> form,
                () -> form.generator().resolvent(form.start(), form.exit(), RationalLaw.VARIABLE),
                () -> form.start()
                        .times(form.generator()
                                .negate()
                                .solve(ExactMatrix.ones(size))
                                .orElseThrow())
                        .scalar());
    }

    private static void checkRows(Parameters parameters, RationalLaw.Representation form) {
        ExactMatrix exit = form.exit();
        for (int i = 0; i < exit.rows(); i++) {
            String row = "row " + (i + 1) + " of the generator";
            for (int j = 0; j < exit.rows(); j++) {
                RationalFunction entry = form.generator().get(i, j);
                if (i == j) {
                    parameters.require(
                            Builtin.GREATER,
                            entry.negate(),
                            () -> row + " needs a negative diagonal entry, not " + entry);
                } else if (!entry.isZero()) {
                    parameters.require(
                            Builtin.AT_LEAST,
                            entry,
                            () -> row + " has the negative rate " + entry + " off the diagonal");
                }
            }
            RationalFunction leaving = exit.get(i, 0);
            parameters.require(
                    Builtin.AT_LEAST, leaving, () -> row + " must sum to 0 or less, not " + leaving.negate());
        }
    }

    private static void checkAbsorption(Parameters parameters, RationalLaw.Representation form) {
        ExactMatrix exit = form.exit();
        BitSet escapes = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, exit.rows()).filter(i -> !exit.get(i, 0).isZero()).forEach(open::add);
        open.forEach(escapes::set);
        while (!open.isEmpty()) {
            int to = open.remove();
            for (int from = 0; from < exit.rows(); from++) {
                if (!escapes.get(from) && !form.generator().get(from, to).isZero()) {
                    escapes.set(from);
                    open.add(from);
                }
            }
        }
        if (escapes.cardinality() < exit.rows()) {
            throw parameters.fault("absorption is not certain: from phase " + (escapes.nextClearBit(0) + 1)
                    + " no path leads to a row that sums to less than 0");
        }
    }
}
