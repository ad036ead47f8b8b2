package dev.lundberg.symbolic.internal.code;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** R, with its base packages alone. The function is vectorised over all its arguments. */
final class RCode extends CheckedCode {
    private static final Set<String> RESERVED =
            Set.of(("if else repeat while function for next break in TRUE FALSE NULL Inf NaN "
                            + "NA NA_integer_ NA_real_ NA_character_ NA_complex_ pi FUN SIMPLIFY"
                            + " USE_NAMES Vectorize")
                    .split(" "));

    RCode(Formula formula) {
        super(formula, "R", RRoutines.ALL, RRoutines.ALL::calls);
    }

    @Override
    String source() {
        List<String> body = new ArrayList<>();
        inputs.forEach(name -> body.add(name + " <- " + routine("z", name)));
        body.addAll(statements());
        body.add(routine("result", value(program.result())));
        String main =
                function + " <- Vectorize(function(" + String.join(", ", inputs) + ") {\n" + lines(body, 2) + "})";
        return HEADER.stream().map(line -> "# " + line + "\n").collect(Collectors.joining()) + "\n"
                + String.join("\n\n", routinesOf(main)) + "\n\n" + main;
    }

    @Override
    String legal(String name) {
        return RESERVED.contains(name) ? name + "_" : name;
    }

    @Override
    String routine(String name, String... arguments) {
        return "." + name + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    Optional<String> library(Builtin builtin) {
        return Optional.of(
                hasOwnRoutine(builtin)
                        ? "." + ownRoutine(builtin)
                        : "base::" + (builtin == Builtin.LOG_GAMMA ? "lgamma" : builtin.text()));
    }

    @Override
    String definition(String name, List<String> parameters, String value) {
        return "." + name + " <- function(" + String.join(", ", parameters) + ") " + value;
    }

    @Override
    String lambda(String parameter, String value) {
        return "function(" + parameter + ") " + value;
    }

    @Override
    String pi() {
        return "base::pi";
    }

    @Override
    String choice(String test, String yes, String no) {
        return group("if (" + test + ") " + yes + " else " + no);
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        if (!fromList) {
            return names.get(0) + " <- " + value;
        }
        String all = unique("found");
        return all + " <- " + value
                + IntStream.range(0, names.size())
                        .mapToObj(i -> "\n" + names.get(i) + " <- " + all + "[[" + (i + 1) + "]]")
                        .collect(Collectors.joining());
    }

    @Override
    String list(List<String> items) {
        return "list(" + String.join(", ", items) + ")";
    }

    @Override
    String require(String test, String message) {
        return "if (!(" + test + ")) stop(\"" + message + "\")";
    }
}
