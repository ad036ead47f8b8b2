package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every row of the reference tables, and holds each stated error against the real one. */
class ReferenceTest {
    @TestFactory
    List<DynamicTest> rows() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> tables = Files.list(Path.of("test/resources/reference"))) {
            for (Path table : tables.filter(file -> file.toString().endsWith(".tsv"))
                    .sorted()
                    .toList()) {
                Files.readAllLines(table).stream()
                        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                        .map(line -> line.split("\t"))
                        .forEach(row ->
                                tests.add(DynamicTest.dynamicTest(row[0], () -> check(row[0], row[1], row[2]))));
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static void check(String command, String expected, String third) {
        Run run = Run.of(command + " --format csv");
        if (expected.startsWith("exit")) {
            run.assertRefused(Integer.parseInt(expected.substring(5)), third);
            return;
        }
        List<BigDecimal> wanted =
                Arrays.stream(expected.split(" ")).map(BigDecimal::new).toList();
        List<BigDecimal> values = run.column("value");
        assertThat(values).as(command).hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.size(); i++) {
            BigDecimal miss = values.get(i).subtract(wanted.get(i)).abs();
            BigDecimal allowed = new BigDecimal(third)
                    .multiply(
                            wanted.get(i).signum() == 0
                                    ? BigDecimal.ONE
                                    : wanted.get(i).abs());
            assertThat(miss).as(command).isLessThanOrEqualTo(allowed);
            assertThat(miss)
                    .as("stated error of " + command)
                    .isLessThanOrEqualTo(run.column("error").get(i).add(allowed.movePointLeft(2)));
        }
    }
}
