package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
    private static final String MODEL = "# Prämie\nwait = \"exp(1)\"\nclaims = \"exp(1)\"\npremium = 4\n";

    @TempDir
    Path folder;

    private String file(String text, String encoding) throws IOException {
        return Files.write(folder.resolve("model.toml"), text.getBytes(encoding))
                .toString();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void readsTheEncodingsThatEditorsSave(String encoding, boolean mark) throws IOException {
        assertThat(Run.value("ruin --u 0 " + file((mark ? "\ufeff" : "") + MODEL.replace("\n", "\r\n"), encoding)))
                .isEqualTo(0.25);
    }

    @Test
    void optionsOverrideTheFile() throws IOException {
        assertThat(Run.value("ruin --u 0 --loading 1 " + file(MODEL, "UTF-8"))).isEqualTo(0.5);
    }

    @Test
    void aDecimalKeepsEveryDigit() throws IOException {
        String model = file(MODEL.replace("4", "1.000_000_000_000_000_000_01"), "UTF-8");
        assertThat(Run.value("ruin --survival --u 0 " + model)).isCloseTo(1e-20, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            premium = 4 | premum = 4   | line 4: unknown key 'premum'; did you mean 'premium'?
            premium = 4 | premium = 1,5 | line 4
            premium = 4 | premium = inf | finite number
            "exp(1)"    | exp(1)        | quotes
            "exp(1)"    | "exp(0)"      | line 2, wait
            """)
    void namesTheLineAtFault(String good, String bad, String message) throws IOException {
        Run.of("ruin --u 0 " + file(MODEL.replace(good, bad), "UTF-8")).assertRefused(2, message);
    }
}
