package dev.lundberg.bench;

import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Exact inverse transforms, with simple, repeated, complex and named poles, and delays. */
@State(Scope.Thread)
public class Inverting {
    static final List<String> TRANSFORMS = List.of(
            "1/(s+2)",
            "1/((s+1)*(s+3))",
            "(s+5)/((s+1)*(s+2)*(s+3))",
            "1/(s+1)^4",
            "1/(s*(s+2)^3)",
            "(2*s+1)/((s+1)^2*(s+4)^2)",
            "1/(s^2+4)",
            "(s+3)/(s^2+2*s+5)",
            "1/(s^2+2*s+2)^2",
            "1/(s*(s^2+s+1))",
            "1/(s^2+3*s+1)",
            "s/((s^2+1)*(s^2+9))",
            "1/((s+1)*(s+2)*(s+3)*(s+4)*(s+5)*(s+6))",
            "1/((s+a)*(s+b))",
            "a^2/(s*(s+a)^2)",
            "(s+a)/((s+a)^2+b^2)",
            "1/((s+a)^2*(s+b))",
            "exp(-s/2)/(s+1)",
            "(1-exp(-s/4))/(s*(s+2))",
            "(11*s^2+40*s+36)/((11*s+2)*(s+3)*(2*s+7))");

    @Param("0")
    public int index;

    @Benchmark
    public Formula invert() {
        return Laplace.invert(Formula.parse(TRANSFORMS.get(index)), "s", "t");
    }
}
