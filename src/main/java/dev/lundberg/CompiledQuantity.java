package dev.lundberg;

import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A quantity in its arguments and names: by its compiled formula where that holds and is accurate, else asked anew. */
record CompiledQuantity(Quantity quantity, List<String> variables, Optional<TapeEvaluator> formula)
        implements CompiledFormula {
    @Override
    public Estimate estimate(double... arguments) {
        if (arguments.length != variables.size()) {
            throw new InvalidInputException(
                    "the quantity takes the variables " + variables + ", not " + arguments.length + " of them");
        }
        return formula.flatMap(compiled -> compiled.quickly(arguments)).orElseGet(() -> anew(arguments));
    }

    private Estimate anew(double... arguments) {
        Map<String, Rational> values = new HashMap<>();
        IntStream.range(0, arguments.length).forEach(i -> values.put(variables.get(i), Rational.from(arguments[i])));
        List<Rational> at = quantity.arguments().stream().map(values::get).toList();
        quantity.arguments().forEach(values::remove);
        return (values.isEmpty() ? quantity : quantity.with(values)).at(at);
    }

    @Override
    public double applyAsDouble(double... arguments) {
        return estimate(arguments).value();
    }

    @Override
    public Complex apply(List<Complex> arguments) {
        if (arguments.stream().anyMatch(z -> z.getImaginary() != 0)) {
            throw new InvalidInputException("a quantity takes real arguments; compile its formula for complex ones");
        }
        return new Complex(
                applyAsDouble(arguments.stream().mapToDouble(Complex::getReal).toArray()));
    }
}
