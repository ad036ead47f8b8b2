package dev.lundberg.internal.file;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * The periods that dates stand for, where they are coarser than a day. A file that is kept by the month gives all the
 * claims of a month one date, be it the first, the middle or the last. Taken as days, such dates pose as clusters.
 *
 * @param periods by the date, in days from 1970. A date that stands for its own day has none
 * @param unit what one period is called
 * @param words how the claims are dated, such as "by the month"
 */
record Resolution(Map<Long, Period> periods, String unit, String words) {
    /** With fewer claims than this, only periods that are written as such count. */
    private static final int FEWEST = 10;

    /** A pattern counts if dates that are spread evenly would show it less often than this. */
    private static final double CHANCE = 1e-5;

    /** The two ways in which a calendar counts days, each with the multiples of its unit that are in use. */
    private enum Cycle {
        MONTH(31, 30.4, 12, 6, 4, 3, 2),
        WEEK(7, 7, 4, 2);

        private final int places;
        private final double meanDays;

        @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
        private final List<Integer> multiples;

        Cycle(int places, double meanDays, Integer... multiples) {
            this.places = places;
            this.meanDays = meanDays;
            this.multiples = List.of(multiples);
        }

        /** The number of the month or week that holds a day. A week begins on Monday. */
        long index(long day) {
            LocalDate date = LocalDate.ofEpochDay(day);
            return this == WEEK ? Math.floorDiv(day + 3, 7) : 12L * date.getYear() + date.getMonthValue() - 1;
        }

        long start(long index) {
            return this == WEEK
                    ? 7 * index - 3
                    : LocalDate.of(0, 1, 1).plusMonths(index).toEpochDay();
        }

        /** Whether a day has a place, from 1, in its week or month. The 31st is the last day of any month. */
        boolean isAt(long day, int place) {
            long index = index(day);
            return day == Math.min(start(index) + place, start(index + 1)) - 1;
        }

        /** The period of so many months or weeks that holds a day. */
        Period period(long day, int multiple) {
            long first = Math.floorDiv(index(day), multiple) * multiple;
            return new Period(start(first), start(first + multiple));
        }

        boolean isBeyondChance(long hits, long trials) {
            return places * BinomialDistribution.of((int) trials, 1 / meanDays).survivalProbability((int) hits - 1)
                    < CHANCE;
        }
    }

    /** Takes the date of each claim, and the periods that the file has in place of dates. */
    static Resolution of(double[] days, Map<Long, Period> written) {
        NavigableMap<Long, Long> claims = new TreeMap<>();
        Arrays.stream(days).forEach(day -> claims.merge((long) Math.floor(day), 1L, Long::sum));
        Map<Long, Period> all = new HashMap<>(written);
        if (days.length >= FEWEST && claims.size() > 1) {
            Optional<Map<Long, Period>> found = oneDateEach(claims, Cycle.MONTH)
                    .or(() -> oneDateEach(claims, Cycle.WEEK))
                    .or(() -> evenlySpaced(claims))
                    .or(() -> heaped(claims, Cycle.MONTH))
                    .or(() -> runs(claims, Cycle.MONTH));
            if (found.isEmpty() && written.isEmpty() && shunsWeekends(claims)) {
                return new Resolution(weeksWithin(claims), "week", "on working days, all or nearly all");
            }
            found.or(() -> heaped(claims, Cycle.WEEK))
                    .or(() -> runs(claims, Cycle.WEEK))
                    .ifPresent(periods -> periods.forEach((day, period) -> all.merge(day, period, Period::longer)));
        }
        long[] lengths = all.values().stream().mapToLong(Period::days).sorted().toArray();
        String unit = name(lengths.length == 0 ? 1 : lengths[lengths.length / 2]);
        return new Resolution(Map.copyOf(all), unit, "by the " + unit);
    }

    private static String name(long days) {
        if (days >= 28 && days <= 31) {
            return "month";
        } else if (days >= 89 && days <= 92) {
            return "quarter";
        } else if (days >= 181 && days <= 184) {
            return "half-year";
        }
        return days == 7 ? "week" : days == 365 || days == 366 ? "year" : "period of about " + days + " days";
    }

    Optional<Period> period(double day) {
        return periods.isEmpty() ? Optional.empty() : Optional.ofNullable(periods.get((long) Math.floor(day)));
    }

    private static Map<Long, Period> each(Collection<Long> dates, LongFunction<Period> period) {
        return dates.stream().collect(Collectors.toMap(day -> day, period::apply));
    }

    private static List<Long> at(NavigableMap<Long, Long> claims, Cycle cycle, int place) {
        return claims.keySet().stream().filter(day -> cycle.isAt(day, place)).toList();
    }

    private static LongSummaryStatistics on(Map<Long, Long> claims, Collection<Long> dates) {
        return dates.stream().mapToLong(day -> claims.getOrDefault(day, 0L)).summaryStatistics();
    }

    /**
     * No month or week has two dates, and most dates have one place in it. The others may have avoided a holiday. The
     * place may also move, as a month's last Friday does, if nearly every period has a date that claims share.
     */
    private static Optional<Map<Long, Period>> oneDateEach(NavigableMap<Long, Long> claims, Cycle cycle) {
        int dates = claims.size();
        if (claims.keySet().stream().map(cycle::index).distinct().count() < dates) {
            return Optional.empty();
        }
        int hits = IntStream.rangeClosed(1, cycle.places)
                .map(place -> at(claims, cycle, place).size())
                .max()
                .orElseThrow();
        long spanned = cycle.index(claims.lastKey()) - cycle.index(claims.firstKey()) + 1;
        boolean isFull = dates >= FEWEST
                && 10L * dates >= 9 * spanned
                && on(claims, claims.keySet()).getSum() >= 2L * dates;
        if (!isFull && hits < dates && (3 * hits < dates || !cycle.isBeyondChance(hits, dates))) {
            return Optional.empty();
        }
        int multiple = multiple(claims, claims.keySet(), cycle);
        return Optional.of(each(claims.keySet(), day -> cycle.period(day, multiple)));
    }

    /** The greatest m for which every m-th month or week has all these dates, or four fifths of their claims. */
    private static int multiple(Map<Long, Long> claims, Collection<Long> dates, Cycle cycle) {
        long total = on(claims, dates).getSum();
        return cycle.multiples.stream()
                .filter(m ->
                        dates.stream()
                                .collect(Collectors.groupingBy(day -> Math.floorMod(cycle.index(day), m)))
                                .values()
                                .stream()
                                .map(some -> on(claims, some))
                                .anyMatch(some -> some.getSum() == total
                                        || (some.getCount() >= 3
                                                && 5 * (some.getSum() - some.getMax()) >= 4 * (total - some.getMax()))))
                .findFirst()
                .orElse(1);
    }

    /** Many claims share dates that come at nearly even steps, as twice a month. Each stands for the step after it. */
    private static Optional<Map<Long, Period>> evenlySpaced(NavigableMap<Long, Long> claims) {
        List<Long> dates = List.copyOf(claims.keySet());
        List<Long> steps = IntStream.range(1, dates.size())
                .mapToObj(i -> dates.get(i) - dates.get(i - 1))
                .toList();
        long usual = steps.stream().sorted().toList().get((steps.size() - 1) / 2);
        if (steps.size() < 3
                || usual < 2
                || 2 * on(claims, dates).getSum() < 3L * dates.size()
                || 4 * Collections.min(steps) < 3 * usual
                || 4 * steps.stream().filter(step -> 3 * step > 4 * usual).count() > steps.size()) {
            return Optional.empty();
        }
        return Optional.of(each(dates, day -> {
            Long next = claims.higherKey(day);
            return new Period(day, next == null || 3 * (next - day) > 4 * usual ? day + usual : next);
        }));
    }

    /**
     * Among true dates, a place such as the 1st is written where the day is unknown. It then has three times its share
     * of the claims, and some in most periods. Its fullest date is not counted, since that may be a storm.
     */
    private static Optional<Map<Long, Period>> heaped(NavigableMap<Long, Long> claims, Cycle cycle) {
        long total = on(claims, claims.keySet()).getSum();
        long spanned = cycle.index(claims.lastKey()) - cycle.index(claims.firstKey()) + 1;
        Map<Long, Period> periods = new HashMap<>();
        for (int place = 1; place <= cycle.places; place++) {
            List<Long> dates = at(claims, cycle, place);
            LongSummaryStatistics heap = on(claims, dates);
            long hits = heap.getSum() - heap.getMax();
            long trials = total - heap.getMax();
            if (dates.size() >= 3 && hits * cycle.meanDays >= 3.0 * trials && cycle.isBeyondChance(hits, trials)) {
                int multiple = multiple(claims, dates, cycle);
                if (2L * multiple * dates.size() >= spanned) {
                    periods.putAll(each(dates, day -> cycle.period(day, multiple)));
                }
            }
        }
        return Optional.of(periods).filter(found -> !found.isEmpty());
    }

    /** Only a part of the file may be kept by the month or week. Its dates then follow each other at one place. */
    private static Optional<Map<Long, Period>> runs(NavigableMap<Long, Long> claims, Cycle cycle) {
        List<Long> dates = List.copyOf(claims.keySet());
        Map<Long, Period> periods = new HashMap<>();
        for (int place = 1; place <= cycle.places; place++) {
            int first = 0;
            for (int i = 0; i <= dates.size(); i++) {
                if (i < dates.size() && cycle.isAt(dates.get(i), place)) {
                    continue;
                }
                List<Long> run = dates.subList(first, i);
                first = i + 1;
                if (run.size() > 3
                        && 2 * on(claims, run).getSum() >= 3L * run.size()
                        && cycle.isBeyondChance(run.size(), run.size())) {
                    int multiple = multiple(claims, run, cycle);
                    periods.putAll(each(run, day -> cycle.period(day, multiple)));
                }
            }
        }
        return Optional.of(periods).filter(found -> !found.isEmpty());
    }

    /**
     * Days of booking leave the weekends less than a third of their share. With several claims a week, those gaps would
     * pose as long waits. A storm on a working day counts only as a busy day.
     */
    private static boolean shunsWeekends(NavigableMap<Long, Long> claims) {
        long weeks = (claims.lastKey() - claims.firstKey()) / 7;
        long busy = 3 * claims.values().stream().sorted().toList().get(claims.size() * 3 / 4);
        long total = claims.values().stream().mapToLong(n -> Math.min(n, busy)).sum();
        long weekends = on(claims, at(claims, Cycle.WEEK, 6)).getSum()
                + on(claims, at(claims, Cycle.WEEK, 7)).getSum();
        return weeks >= 8
                && claims.size() >= 40
                && total >= 4 * weeks
                && 21 * weekends <= 2 * total
                && BinomialDistribution.of((int) total, 2.0 / 7).cumulativeProbability((int) weekends) < CHANCE;
    }

    private static Map<Long, Period> weeksWithin(NavigableMap<Long, Long> claims) {
        return each(claims.keySet(), day -> {
            Period week = Cycle.WEEK.period(day, 1);
            return new Period(Math.max(week.from(), claims.firstKey()), Math.min(week.end(), claims.lastKey() + 1));
        });
    }
}
