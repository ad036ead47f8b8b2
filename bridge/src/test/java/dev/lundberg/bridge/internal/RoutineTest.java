package dev.lundberg.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.numeric.internal.Registers;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoutineTest {
    @Test
    void aTapeMayHaveMoreRegistersThanAClassHasConstants() {
        int count = 80_000;
        int width = Registers.WIDTH;
        // Each register is the one before it plus the first.
        Routine counting = Routine.compile(IntStream.range(1, count)
                .mapToObj(k -> new Tape.Instruction(Registers.class, "plus", List.of(width * k, width * (k - 1), 0)))
                .toList());
        double[] registers = new double[width * count];
        registers[0] = 1;
        counting.run(registers);
        assertThat(registers[width * (count - 1)]).isEqualTo(count);
    }
}
