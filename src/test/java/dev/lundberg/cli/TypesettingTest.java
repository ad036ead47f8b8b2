package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.Latex;
import dev.lundberg.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypesettingTest {
    private static final List<String> MODELS = List.of(
            "--wait 'exp(lambda)' --claims 'exp(beta)' --premium c",
            "--wait 'exp(λ)' --claims 'exp(mean=size)' --loading theta",
            "--wait 'erlang(2, lambda)' --claims 'exp(beta)' --premium c",
            "--wait 'erlang(3, lambda)' --claims 'erlang(3, beta)' --premium c",
            "--wait 'erlang(20, lambda)' --claims 'erlang(20, beta)' --premium c",
            "--wait 'exp(lambda)' --claims 'mix(p: exp(beta_1), 1 - p: exp(beta_2))' --premium c",
            "--wait 'hypoexp(l1, l2, l3)' --claims 'coxian([a, b, g], [p, q])' --premium c",
            "--wait 'exp(3)' --claims 'mix(1/2: exp(3), 1/2: exp(7))' --premium 1",
            "--wait 'exp(1)' --claims 'mix(25/24: exp(1), -5/8: exp(3), 7/12: exp(4))' --premium 2",
            "--wait 'exp(1)' --claims 'mix(25/24: exp(1), -5/8: exp(3), 7/12: exp(4))' --premium 2.000000000001",
            "--wait 'hypoexp(0.5, 1.5, 2.5)' --claims 'erlang(5, 2)' --premium 1 --explain",
            "--wait 'erlang(20, 20)' --claims 'erlang(20, 20)' --premium 1.1",
            "--wait 'exp(1200)' --claims 'mix(0.9: exp(0.001), 0.099: exp(0.00002),"
                    + " 0.001: exp(0.0000005))' --premium 10500000",
            "--wait 'exp(1)' --claims 'ph([0.5614, 0.4386], [[-8.64, 1.997], [0.101, -1.095]])' --premium 1 --explain",
            "--wait 'exp(1)' --claims 'hypoexp(1.1, 2.3, 3.7, 4.1, 5.3, 6.7, 7.1,"
                    + " 8.3, 9.7, 10.1, 11.3, 12.7)' --premium 5",
            "{models}/erlang.toml --explain --u 0:3",
            "{models}/erlang.toml --digits 100");

    @Test
    void nothingRunsOffTheMargin(@TempDir Path folder) {
        String all = MODELS.stream()
                .map(model -> Run.output("ruin --format latex " + model))
                .collect(Collectors.joining("\n\\hrule\\medskip\n"));
        assertThat(all).doesNotContain("\\cdot");
        Programs.write(Path.of("target/formulas.tex"), all);
        Latex.assertFits(all, folder);
    }
}
