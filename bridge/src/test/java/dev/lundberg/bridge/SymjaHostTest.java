package dev.lundberg.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apfloat.ApfloatContext;
import org.junit.jupiter.api.Test;

/** Symja starts once in a program, so this runs one of its own. */
class SymjaHostTest {
    static final class Host {
        private Host() {}

        private static List<Object> state() {
            return List.of(
                    new TreeMap<>(ApfloatContext.getGlobalContext().getProperties()),
                    System.getProperties().stringPropertyNames().stream()
                            .filter(name -> !name.matches("user.timezone|sun\\..*"))
                            .collect(Collectors.toSet()),
                    Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> !thread.isDaemon())
                            .toList());
        }

        public static void main(String[] arguments) {
            List<Object> before = state();
            Symja.start();
            List<Object> after = state();
            System.out.print(before.equals(after) ? "unchanged" : before + " became " + after);
        }
    }

    @Test
    void startingSymjaLeavesTheHostAsItWas() throws Exception {
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Host.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("unchanged");
    }

    @Test
    void symjasNumbersHaveEveryMethodThatHipparchusAsksOfThem() {
        Symja.start();
        for (Class<?> type : List.of(
                org.matheclipse.core.expression.Num.class,
                org.matheclipse.core.expression.ComplexNum.class,
                org.matheclipse.core.expression.IntegerSym.class)) {
            assertThat(Arrays.stream(type.getMethods())
                            .filter(method -> java.lang.reflect.Modifier.isAbstract(method.getModifiers())))
                    .as(type.getName())
                    .isEmpty();
        }
    }
}
