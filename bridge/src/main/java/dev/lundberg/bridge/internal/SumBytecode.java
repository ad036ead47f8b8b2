package dev.lundberg.bridge.internal;

import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes {@link DoubleSum#value} for one sum as straight-line bytecode, with every number a constant. For two terms
 * this is measured to be 1.6 times faster than the loop.
 */
final class SumBytecode {
    /** The JIT leaves very long methods alone, so a sum with more numbers than this keeps its loop. */
    private static final int MAX_NUMBERS = 400;

    private static final Type DOUBLE = Type.DOUBLE_TYPE;

    private final GeneratorAdapter code;
    private final int sum;
    private final int error;
    private final int growth;

    private SumBytecode(GeneratorAdapter code) {
        this.code = code;
        sum = code.newLocal(DOUBLE);
        error = code.newLocal(DOUBLE);
        growth = code.newLocal(DOUBLE);
    }

    static SumEvaluator compile(DoubleSum plain, SumEvaluator.Fallback fallback) {
        if (Arrays.stream(plain.terms)
                        .mapToInt(term -> 3 * term.bound.length + 2)
                        .sum()
                > MAX_NUMBERS) {
            return new SumEvaluator(plain, fallback);
        }
        HiddenClass<SumEvaluator> type =
                new HiddenClass<>(SumEvaluator.class, DoubleSum.class, SumEvaluator.Fallback.class);
        new SumBytecode(type.method(0, "direct", "(D)D")).write(plain);
        return type.instantiate(plain, fallback);
    }

    private void write(DoubleSum plain) {
        Label untrusted = code.newLabel();
        code.loadArg(0);
        code.push(0.0);
        code.visitInsn(Opcodes.DCMPL);
        code.visitJumpInsn(Opcodes.IFLT, untrusted);
        code.push(0.0);
        code.storeLocal(sum);
        code.push(plain.floor);
        code.storeLocal(error);
        Arrays.stream(plain.terms).forEach(this::add);
        if (!plain.isBounded) {
            // A sum overflows before its error does, and would then pass the test below.
            code.loadLocal(sum);
            math("abs");
            code.push(Double.MAX_VALUE);
            code.visitInsn(Opcodes.DCMPG);
            code.visitJumpInsn(Opcodes.IFGT, untrusted);
        }
        code.loadLocal(error);
        code.push(DoubleSum.TOLERANCE);
        code.loadLocal(sum);
        math("abs");
        code.visitInsn(Opcodes.DMUL);
        code.visitInsn(Opcodes.DCMPG);
        code.visitJumpInsn(Opcodes.IFGE, untrusted);
        code.loadLocal(sum);
        code.returnValue();
        code.mark(untrusted);
        code.push(Double.NaN);
        code.returnValue();
        code.endMethod();
    }

    private void add(DoubleTerm term) {
        if (term.a == 0) {
            code.push(1.0);
        } else {
            ofMultiple("exp", term.a);
        }
        code.storeLocal(growth);
        horner(term.cosines);
        if (term.b != 0) {
            ofMultiple("cos", term.b);
            code.visitInsn(Opcodes.DMUL);
            horner(term.sines);
            ofMultiple("sin", term.b);
            code.visitInsn(Opcodes.DMUL);
            code.visitInsn(Opcodes.DADD);
        }
        accumulate(sum);
        horner(term.bound);
        accumulate(error);
    }

    private void accumulate(int total) {
        code.loadLocal(growth);
        code.visitInsn(Opcodes.DMUL);
        code.loadLocal(total);
        code.visitInsn(Opcodes.DADD);
        code.storeLocal(total);
    }

    private void horner(double[] coefficients) {
        code.push(coefficients[coefficients.length - 1]);
        for (int k = coefficients.length - 2; k >= 0; k--) {
            code.loadArg(0);
            code.visitInsn(Opcodes.DMUL);
            code.push(coefficients[k]);
            code.visitInsn(Opcodes.DADD);
        }
    }

    private void ofMultiple(String function, double factor) {
        code.push(factor);
        code.loadArg(0);
        code.visitInsn(Opcodes.DMUL);
        math(function);
    }

    private void math(String function) {
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(function.equals("exp") ? TableExp.class : Math.class),
                function,
                "(D)D",
                false);
    }
}
