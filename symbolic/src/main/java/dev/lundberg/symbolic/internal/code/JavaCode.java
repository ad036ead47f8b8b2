package dev.lundberg.symbolic.internal.code;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;

/** Java 17, as one class named ClosedForm. */
final class JavaCode extends CheckedCode {
    /** Past this, the method would not fit the 64 KiB that the JVM allows. */
    private static final int MAX_NODES = 8000;

    private static final Set<String> RESERVED = Set.of(
            "Math",
            "Z",
            "z",
            "var",
            "yield",
            "record",
            "wait",
            "notify",
            "notifyAll",
            "clone",
            "finalize",
            "getClass",
            "hashCode",
            "toString");

    JavaCode(Formula formula) {
        super(formula, "Java", JavaRoutines.ALL, name -> false);
    }

    @Override
    String source() {
        int nodes = Trees.size(program.result())
                + program.steps().stream()
                        .flatMap(step -> step.sources().stream())
                        .mapToInt(Trees::size)
                        .sum();
        if (nodes > MAX_NODES) {
            throw new InvalidInputException(
                    "written out, the formula is past the limit of " + MAX_NODES + " terms for a Java method");
        }
        List<String> body = new ArrayList<>();
        List<String> parameters =
                inputs.stream().map(name -> unique(name + "Value")).toList();
        for (int i = 0; i < inputs.size(); i++) {
            body.add("Z " + inputs.get(i) + " = z(" + parameters.get(i) + ");");
        }
        body.addAll(statements());
        body.add("return " + routine("result", value(program.result())) + ";");
        String members = "public static double " + function
                + parameters.stream().map(name -> "double " + name).collect(Collectors.joining(", ", "(", ") {\n"))
                + lines(body, 4) + "}\n\nprivate static Z z(double x) { return Z.z(x); }\n\n"
                + "/** A complex double, and an estimate of its error. */\n"
                + "private record Z(double re, double im, double error) {\n"
                + String.join("\n\n", routinesOf(lines(body, 0))).indent(4) + "}\n";
        return HEADER.stream().collect(Collectors.joining("\n * ", "/**\n * ", "\n */\n"))
                + "public final class ClosedForm {\n" + members.indent(4).replaceAll("(?m)^ +$", "") + "}";
    }

    @Override
    String legal(String name) {
        return SourceVersion.isKeyword(name) || RESERVED.contains(name) ? name + "_" : name;
    }

    @Override
    String routine(String name, String... arguments) {
        return (name.equals("z") ? "" : "Z.") + name + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    String literal(Rational value) {
        return routine("z", super.literal(value));
    }

    @Override
    String value(Expr expr) {
        return code(expr);
    }

    @Override
    String binary(String left, char operator, String right) {
        return left + "." + List.of("plus", "minus", "times", "over").get("+-*/".indexOf(operator)) + "(" + right + ")";
    }

    @Override
    String negative(String operand) {
        return operand + ".negate()";
    }

    @Override
    String group(String code) {
        return code;
    }

    @Override
    Optional<String> library(Builtin builtin) {
        String arguments = builtin.arity() == 1 ? "(at[0].re)" : "(at[0].re, at[1].re)";
        return hasOwnRoutine(builtin)
                ? Optional.of("at -> " + ownRoutine(builtin) + arguments)
                : Optional.of("at -> Math." + builtin.text() + arguments).filter(call -> !builtin.isSpecial());
    }

    @Override
    String definition(String name, List<String> parameters, String value) {
        return parameters.stream().collect(Collectors.joining(", Z ", "static Z " + name + "(Z ", ") {\n"))
                + "    return " + value + ";\n}";
    }

    @Override
    String lambda(String parameter, String value) {
        return parameter + " -> " + value;
    }

    @Override
    String pi() {
        return "Math.PI";
    }

    @Override
    String choice(String test, String yes, String no) {
        return "(" + test + " ? " + yes + " : " + no + ")";
    }

    @Override
    String assign(List<String> names, String value, boolean fromList) {
        if (!fromList) {
            return "Z " + names.get(0) + " = " + value + ";";
        }
        String all = unique("found");
        return "Z[] " + all + " = " + value + ";\n"
                + IntStream.range(0, names.size())
                        .mapToObj(i -> names.get(i) + " = " + all + "[" + i + "]")
                        .collect(Collectors.joining(", ", "Z ", ";"));
    }

    @Override
    String list(List<String> items) {
        return "new Z[] {" + String.join(", ", items) + "}";
    }

    @Override
    String require(String test, String message) {
        return "if (!(" + test + ")) throw new IllegalArgumentException(\"" + message + "\");";
    }
}
