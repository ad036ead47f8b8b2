package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Language;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Runs many exported formulas at many points, in one start of the language's compiler or interpreter. */
final class ExportedCode {
    private static final String PYTHON = """
            scopes = {}
            for line in open("calls"):
                file, *point = line.split()
                if file not in scopes:
                    scopes[file] = {}
                    exec(open(file).read(), scopes[file])
                try:
                    print(repr(scopes[file]["f"](*map(float, point))))
                except (ArithmeticError, ValueError) as cause:
                    print("fails:", cause)
            """;

    private static final String R = """
            options(warn = 2)
            scopes <- list()
            for (words in strsplit(readLines("calls"), " ")) {
              file <- words[1]
              if (is.null(scopes[[file]])) sys.source(file, scopes[[file]] <- new.env())
              cat(tryCatch(sprintf("%.17g", do.call(scopes[[file]]$f, as.list(as.numeric(words[-1])))),
                error = function(cause) paste("fails:", gsub("\\n", " ", conditionMessage(cause)))), "\\n", sep = "")
            }
            """;

    /** A formula without a label, at values of its names in alphabetical order. */
    record Call(Formula formula, List<String> point) {
        @Override
        public String toString() {
            return formula + " at " + point;
        }
    }

    /** A value, or else the reason for which the code failed. */
    record Outcome(Optional<Double> value, String text) {
        static Outcome of(String line) {
            return new Outcome(line.startsWith("fails:") ? Optional.empty() : Optional.of(Double.valueOf(line)), line);
        }
    }

    private ExportedCode() {}

    static boolean exists(Formula formula, Language language) {
        try {
            return !formula.toCode(language).isEmpty();
        } catch (UnsupportedQuestionException lacksAFunction) {
            return false;
        }
    }

    static List<Outcome> run(Language language, List<Call> calls, Path folder) {
        List<Formula> formulas = calls.stream().map(Call::formula).distinct().toList();
        List<String> files = new ArrayList<>();
        for (Formula formula : formulas) {
            String name = "Form" + files.size();
            files.add(name + (language == Language.JAVA ? ".java" : ".txt"));
            Programs.write(
                    folder.resolve(files.get(files.size() - 1)),
                    formula.toCode(language).replace("ClosedForm", name) + "\n");
        }
        List<String> lines = calls.stream()
                .map(call -> files.get(formulas.indexOf(call.formula)) + " " + String.join(" ", call.point))
                .toList();
        if (language == Language.JAVA) {
            return inJava(files, lines, folder);
        }
        Programs.write(folder.resolve("calls"), lines.stream().collect(Collectors.joining("\n", "", "\n")));
        Programs.write(folder.resolve("driver"), language == Language.R ? R : PYTHON);
        List<Outcome> outcomes = Programs.run(folder, language == Language.R ? "Rscript" : "python3", "driver")
                .lines()
                .map(Outcome::of)
                .toList();
        assertThat(outcomes).hasSameSizeAs(calls);
        return outcomes;
    }

    private static List<Outcome> inJava(List<String> files, List<String> lines, Path folder) {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", "", "-d", folder.toString()));
        files.forEach(file -> arguments.add(folder.resolve(file).toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        List<Outcome> outcomes = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            for (String line : lines) {
                String[] words = line.split(" ");
                Method function = loader.loadClass(words[0].replace(".java", ""))
                        .getMethod(
                                "f",
                                Collections.nCopies(words.length - 1, double.class)
                                        .toArray(Class<?>[]::new));
                outcomes.add(invoked(
                        function,
                        Arrays.stream(words).skip(1).map(Double::valueOf).toArray()));
            }
        } catch (IOException | ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
        return outcomes;
    }

    private static Outcome invoked(Method function, Object[] point) throws IllegalAccessException {
        try {
            return Outcome.of(function.invoke(null, point).toString());
        } catch (InvocationTargetException e) {
            assertThat(e.getCause()).isInstanceOfAny(ArithmeticException.class, IllegalArgumentException.class);
            return Outcome.of("fails: " + e.getCause().getMessage());
        }
    }
}
