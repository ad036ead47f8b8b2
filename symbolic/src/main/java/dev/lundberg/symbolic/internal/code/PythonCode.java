package dev.lundberg.symbolic.internal.code;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Python, with its standard library alone. */
final class PythonCode extends CheckedCode {
    private static final Set<String> RESERVED =
            Set.of(("False None True and as assert async await break class continue def del "
                            + "elif else except finally for from global if import in is lambda"
                            + " nonlocal not or pass raise return try "
                            + "while with yield math cmath abs complex len max range sorted enumerate"
                            + " next sum zip reversed functools ValueError")
                    .split(" "));

    PythonCode(Formula formula) {
        super(formula, "Python", PythonRoutines.ALL, PythonRoutines.ALL::calls);
    }

    @Override
    String source() {
        List<String> body = new ArrayList<>();
        inputs.forEach(name -> body.add(name + " = " + routine("z", name)));
        body.addAll(statements());
        body.add("return " + routine("result", value(program.result())));
        String main = "def " + function + "(" + String.join(", ", inputs) + "):\n"
                + lines(body, 4).stripTrailing();
        return HEADER.stream().map(line -> "# " + line + "\n").collect(Collectors.joining())
                + "import cmath\nimport functools\nimport math\n\n\n"
                + String.join("\n\n\n", routinesOf(main)) + "\n\n\n" + main;
    }

    @Override
    String legal(String name) {
        return RESERVED.contains(name) ? name + "_" : name;
    }

    @Override
    String routine(String name, String... arguments) {
        return "_" + name + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    Optional<String> library(Builtin builtin) {
        return switch (builtin) {
            case MIN, MAX -> Optional.of(builtin.text());
            case LOG_GAMMA -> Optional.of("math.lgamma");
            case GAMMA, ERF, ERFC -> Optional.of("math." + builtin.text());
            default ->
                builtin.isSpecial()
                        ? Optional.of("_" + ownRoutine(builtin)).filter(name -> hasOwnRoutine(builtin))
                        : Optional.of("math." + builtin.text());
        };
    }

    @Override
    String definition(String name, List<String> parameters, String value) {
        return "def " + routine(name, parameters.toArray(String[]::new)) + ":\n    return " + value;
    }

    @Override
    String lambda(String parameter, String value) {
        return "lambda " + parameter + ": " + value;
    }

    @Override
    String pi() {
        return "math.pi";
    }

    @Override
    String connective(boolean both) {
        return both ? " and " : " or ";
    }

    @Override
    String choice(String test, String yes, String no) {
        return group(yes + " if " + test + " else " + no);
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        return (fromList ? list(names) : names.get(0)) + " = " + value;
    }

    @Override
    String list(List<String> items) {
        return "[" + String.join(", ", items) + "]";
    }

    @Override
    String require(String test, String message) {
        return "if not " + test + ":\n    raise ValueError(\"" + message + "\")";
    }
}
