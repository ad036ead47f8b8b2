package dev.lundberg.internal.question;

import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A question about one process, under a discount. Its first argument is the initial surplus u. */
public interface ProcessQuestion extends Question {
    RiskProcess process();

    default Discount discount() {
        return Discount.NONE;
    }

    /** The parameters that are neither the process's nor the discount's. */
    default Set<String> otherNames() {
        return Set.of();
    }

    @Override
    default Set<String> parameters() {
        Set<String> names = new LinkedHashSet<>(process().names());
        names.addAll(discount().names());
        names.addAll(otherNames());
        return Collections.unmodifiableSet(names);
    }

    @Override
    default List<String> letters() {
        return List.of("u");
    }

    @Override
    default Stream<RiskProcess> processes() {
        return Stream.of(process());
    }

    @Override
    default List<Expr> validity() {
        return Stream.concat(process().conditions().stream(), discount().conditions().stream())
                .toList();
    }

    /** That the loading is positive, on which a formula without a discount rests. */
    default List<Expr> netProfit() {
        return discount().isNone() ? process().netProfit() : List.of();
    }
}
