package dev.lundberg.internal.route.layered;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Dynamics;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The levels at which a question cuts the line, from the lowest up: perhaps a floor, 0, the thresholds, the arguments
 * of a law, and perhaps a top. Joint k lies between the layers k and k + 1. Immutable.
 */
final class Levels {
    /** What a joint is. Two at the same level are in this order. */
    private enum Role {
        FLOOR,
        CUT_BELOW,
        ZERO,
        THRESHOLD,
        CUT,
        TOP
    }

    private record Mark(RationalFunction level, Role role, int index) {}

    private final List<Mark> marks;
    private final List<RationalFunction> assumed;

    private Levels(List<Mark> marks, List<RationalFunction> assumed) {
        this.marks = marks;
        this.assumed = assumed;
    }

    /** 0 and the thresholds. */
    static Levels of(RiskProcess process) {
        List<Mark> marks = new ArrayList<>(List.of(new Mark(RationalFunction.ZERO, Role.ZERO, 0)));
        process.dynamics()
                .thresholds()
                .forEach(each -> marks.add(new Mark(each.level(), Role.THRESHOLD, marks.size())));
        return new Levels(marks, List.of());
    }

    /** The same up to a top. One that is a name is taken to be above the thresholds. */
    Levels upTo(RationalFunction top) {
        List<Mark> kept = new ArrayList<>(marks);
        kept.removeIf(mark -> mark.role == Role.THRESHOLD
                && RealParameters.sign(top.minus(mark.level)).orElse(1) <= 0);
        Mark last = kept.get(kept.size() - 1);
        RationalFunction room = top.minus(last.level);
        kept.add(new Mark(top, Role.TOP, 0));
        return new Levels(
                kept, last.role == Role.THRESHOLD && RealParameters.sign(room).isEmpty() ? List.of(room) : List.of());
    }

    /** The same with a joint at a depth below 0: the end of the line, or else a cut. */
    Levels downTo(RationalFunction depth, boolean isFloor) {
        return with(0, new Mark(depth.negate(), isFloor ? Role.FLOOR : Role.CUT_BELOW, 0));
    }

    /** The same with a cut at a level of 0 or more. The cuts are numbered in the order in which they are made. */
    Levels cutAt(RationalFunction level) {
        int place = zero() + 1;
        for (; place < marks.size(); place++) {
            int order = RealParameters.sign(level.minus(marks.get(place).level))
                    .orElseThrow(() -> new UnsupportedQuestionException(
                            "the formula depends on the order of " + RealParameters.revealed(level.toExpr())
                                    + " and the other levels; give every name and argument a value"));
            if (order < 0) {
                break;
            }
        }
        return with(place, new Mark(level, Role.CUT, (int)
                marks.stream().filter(mark -> mark.role == Role.CUT).count()));
    }

    private Levels with(int place, Mark mark) {
        List<Mark> more = new ArrayList<>(marks);
        more.add(place, mark);
        return new Levels(more, assumed);
    }

    private int find(Role role, int index) {
        return IntStream.range(0, marks.size())
                .filter(k -> marks.get(k).role == role && marks.get(k).index == index)
                .findFirst()
                .orElseThrow();
    }

    int count() {
        return marks.size();
    }

    /** The joint at 0. */
    int zero() {
        return find(Role.ZERO, 0);
    }

    /** The joint of a cut above 0. */
    int cut(int index) {
        return find(Role.CUT, index);
    }

    /** The first layer that is above the floor. */
    int lowest() {
        return marks.get(0).role == Role.FLOOR ? 1 : 0;
    }

    /** The last layer that is below the top. */
    int highest() {
        return marks.get(count() - 1).role == Role.TOP ? count() - 1 : count();
    }

    RationalFunction level(int joint) {
        return marks.get(joint).level;
    }

    boolean isCut(int joint) {
        return marks.get(joint).role == Role.CUT;
    }

    /** The layer of the process's {@link Dynamics} that a layer here is part of. */
    int thresholdsBelow(int layer) {
        return (int) marks.stream()
                .limit(layer)
                .filter(mark -> mark.role == Role.THRESHOLD)
                .count();
    }

    List<RationalFunction> assumed() {
        return assumed;
    }
}
