package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.ModelText;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the model file of a fit. Its table [fit] names the claims, so that a report can show them. */
final class FittedFile {
    private FittedFile() {}

    /** Takes the model's keys, and the options by which the claims were read. */
    static void write(
            Path output,
            Map<String, String> keys,
            ClaimData claims,
            Path source,
            Map<String, String> options,
            Answer answer)
            throws IOException {
        ModelText model = ModelText.empty();
        for (Map.Entry<String, String> key : keys.entrySet()) {
            model = model.with(
                    key.getKey(),
                    key.getValue(),
                    key.getKey().equals("loading") ? "--loading" : "the fitted " + key.getKey());
        }
        try {
            model.toModel(Map.of());
        } catch (UnsupportedQuestionException e) {
            Interruption.check();
            answer.note(e.getMessage() + ", so the loading gives no premium; use the file with"
                    + " --premium, or --choose another law");
        }
        Path folder = output.toAbsolutePath().normalize().resolveSibling("");
        Path file = source.toAbsolutePath().normalize();
        // A file in the model's folder moves along with it.
        Path named = file.startsWith(folder) ? folder.relativize(file) : file;
        Map<String, String> written = new LinkedHashMap<>(keys);
        written.replace("claims", claims.toString(), claims.toString(named));
        String text =
                lines(written) + "\n[fit]\n" + lines(Map.of("file", named.toString())) + lines(new TreeMap<>(options));
        WholeFile.write(output, text.getBytes(StandardCharsets.UTF_8));
    }

    private static String lines(Map<String, String> keys) {
        return keys.entrySet().stream()
                .map(key -> key.getKey() + " = \"" + escaped(key.getValue()) + "\"\n")
                .collect(Collectors.joining());
    }

    private static String escaped(String text) {
        return Pattern.compile("[\"\\\\\\p{Cntrl}\u00a0]")
                .matcher(text)
                .replaceAll(found -> found.group().equals("\"")
                        ? "\\\\\""
                        : String.format(
                                Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
    }
}
