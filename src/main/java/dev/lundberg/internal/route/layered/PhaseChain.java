package dev.lundberg.internal.route.layered;

import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * All phases of a rational process as one Markov chain. Waits that only the later choice of a branch tells apart are
 * laid out once, and so are equal jumps that lead to the same state. Poisson arrivals then have one waiting phase.
 *
 * @param steps a step that each phase belongs to
 * @param rates the generator, without the rates at which claims begin
 * @param claims those rates
 * @param start from the waiting phases of the process's {@link PhaseForm} to these phases
 */
record PhaseChain(List<Kind> kinds, List<Step> steps, ExactMatrix rates, ExactMatrix claims, ExactMatrix start) {
    /** What happens in a phase. */
    enum Kind {
        WAIT,
        CLAIM,
        GAIN
    }

    /** A phase of the phase form, with what it has in common with those that it is merged with. */
    private record Member(Kind kind, Step step, List<Object> key) {}

    static PhaseChain of(RiskProcess process) {
        PhaseForm form = process.phaseForm();
        int waits = form.waitingPhases();
        int claims = form.claimPhases();
        int gains = form.gains().within().rows();
        int size = waits + claims + gains;
        ExactMatrix rates = form.a()
                .beside(ExactMatrix.zeros(waits, claims))
                .beside(form.gains().begin())
                .over(form.c()
                        .over(form.gains().ending().times(form.entry()))
                        .beside(form.d().diagonal(form.gains().within())));
        ExactMatrix begin = ExactMatrix.zeros(waits, waits)
                .beside(form.b())
                .beside(ExactMatrix.zeros(waits, gains))
                .over(ExactMatrix.zeros(claims + gains, size));
        return merged(members(process), rates, begin, waits);
    }

    private static List<Member> members(RiskProcess process) {
        List<Member> members = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            for (int index = 0; index < process.steps().size(); index++) {
                Step step = process.steps().get(index);
                Optional<Distribution> law = kind == Kind.WAIT
                        ? Optional.of(step.waiting())
                        : kind == Kind.CLAIM ? step.claim() : step.gain();
                // A start in a phase tells the branch, and signed weights could cancel in a mean.
                boolean alone = process.start() instanceof Start.InPhase
                        || step.isNegative()
                        || step.probability().isZero();
                List<Object> shared = kind == Kind.WAIT
                        ? List.of(
                                step.from(),
                                process.dynamics().drift(step, 0),
                                process.dynamics().variance(step),
                                alone ? index : -1)
                        : List.of(step.to(), alone ? index : -1);
                for (int phase = 0;
                        law.isPresent()
                                && phase < RationalLaw.require(law.get()).phases();
                        phase++) {
                    members.add(new Member(
                            kind,
                            step,
                            List.of(kind, shared, step.type(), law.get().text(), phase)));
                }
            }
        }
        return members;
    }

    /** The value of a merged waiting phase is the mean over its branches. Merged jump phases have equal values. */
    private static PhaseChain merged(List<Member> members, ExactMatrix rates, ExactMatrix claims, int waits) {
        Map<List<Object>, List<Integer>> byKey = new LinkedHashMap<>();
        for (int i = 0; i < members.size(); i++) {
            byKey.computeIfAbsent(members.get(i).key, key -> new ArrayList<>()).add(i);
        }
        List<List<Integer>> groups = List.copyOf(byKey.values());
        List<Member> firsts =
                groups.stream().map(group -> members.get(group.get(0))).toList();
        ExactMatrix within = ExactMatrix.of(
                members.size(),
                groups.size(),
                (i, j) -> groups.get(j).contains(i) ? RationalFunction.ONE : RationalFunction.ZERO);
        ExactMatrix mean = ExactMatrix.of(groups.size(), members.size(), (i, j) -> {
            List<Integer> group = groups.get(i);
            if (group.size() == 1 || firsts.get(i).kind != Kind.WAIT || !group.contains(j)) {
                return group.get(0) == j ? RationalFunction.ONE : RationalFunction.ZERO;
            }
            return members.get(j)
                    .step
                    .probability()
                    .divide(group.stream()
                            .map(k -> members.get(k).step.probability())
                            .reduce(RationalFunction.ZERO, RationalFunction::plus));
        });
        return new PhaseChain(
                firsts.stream().map(Member::kind).toList(),
                firsts.stream().map(Member::step).toList(),
                mean.times(rates).times(within),
                mean.times(claims).times(within),
                within.block(0, 0, waits, groups.size()));
    }

    int size() {
        return kinds.size();
    }

    boolean is(int phase, Kind kind) {
        return kinds.get(phase) == kind;
    }

    /** The phases as they move in a layer of the process. */
    List<LevelProblem.Phase> phases(RiskProcess process, int layer) {
        IdentityHashMap<Step, LevelProblem.Phase> waits = new IdentityHashMap<>();
        return IntStream.range(0, size())
                .mapToObj(i -> switch (kinds.get(i)) {
                    case CLAIM -> LevelProblem.Phase.DOWN;
                    case GAIN -> LevelProblem.Phase.UP;
                    case WAIT ->
                        waits.computeIfAbsent(
                                steps.get(i),
                                step -> new LevelProblem.Phase(
                                        process.dynamics().drift(step, layer),
                                        process.dynamics().variance(step),
                                        process.drift().direction(step, layer)));
                })
                .toList();
    }

    /** A column with a 1 for each phase that passes a test. */
    ExactMatrix column(IntPredicate test) {
        return ExactMatrix.of(size(), 1, (i, j) -> test.test(i) ? RationalFunction.ONE : RationalFunction.ZERO);
    }

    /** The diagonal matrix that keeps the phases that pass a test. */
    ExactMatrix keeping(IntPredicate test) {
        return ExactMatrix.of(
                size(), size(), (i, j) -> i == j && test.test(i) ? RationalFunction.ONE : RationalFunction.ZERO);
    }

    /** The diagonal matrix of the phases whose clock runs. */
    ExactMatrix clock() {
        return keeping(i -> is(i, Kind.WAIT));
    }

    /** The matrix that picks the claim phases out of all. */
    ExactMatrix claimRows() {
        int[] picked = IntStream.range(0, size()).filter(i -> is(i, Kind.CLAIM)).toArray();
        return ExactMatrix.of(
                picked.length, size(), (i, j) -> picked[i] == j ? RationalFunction.ONE : RationalFunction.ZERO);
    }

    /** D, the generator within a claim. */
    ExactMatrix withinClaims() {
        return claimRows().times(rates).times(claimRows().transpose());
    }

    /** The same chain, where it ends as a claim begins. */
    PhaseChain withoutClaims() {
        return new PhaseChain(kinds, steps, rates, ExactMatrix.zeros(size(), size()), start);
    }

    /** The same chain, where it ends on leaving some phases. */
    PhaseChain within(IntPredicate kept) {
        ExactMatrix among = ExactMatrix.of(
                size(),
                size(),
                (i, j) -> kept.test(i) && kept.test(j) ? rates.get(i, j) : RationalFunction.of(i == j ? -1 : 0));
        return new PhaseChain(kinds, steps, among, ExactMatrix.zeros(size(), size()), start.times(keeping(kept)));
    }

    /**
     * Each phase paired with each phase of a clock that runs during the waits. Pair (i, g) has the index iG + g.
     *
     * @param renews whether the clock starts again when it runs out, or ends the chain
     */
    PhaseChain pairedWith(RationalLaw.Representation clock, boolean renews) {
        int size = clock.generator().rows();
        ExactMatrix same = ExactMatrix.identity(size);
        ExactMatrix moves = renews ? clock.generator().plus(clock.exit().times(clock.start())) : clock.generator();
        return new PhaseChain(
                kinds.stream()
                        .flatMap(kind -> Collections.nCopies(size, kind).stream())
                        .toList(),
                steps.stream()
                        .flatMap(step -> Collections.nCopies(size, step).stream())
                        .toList(),
                kronecker(rates, same).plus(kronecker(clock(), moves)),
                kronecker(claims, same),
                kronecker(start, clock.start()));
    }

    static ExactMatrix kronecker(ExactMatrix outer, ExactMatrix inner) {
        return ExactMatrix.of(outer.rows() * inner.rows(), outer.columns() * inner.columns(), (i, j) -> {
            RationalFunction factor = outer.get(i / inner.rows(), j / inner.columns());
            return factor.isZero() ? factor : factor.times(inner.get(i % inner.rows(), j % inner.columns()));
        });
    }
}
