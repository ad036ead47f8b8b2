package dev.lundberg.bridge.internal;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** A {@link Tape} as bytecode. It works in the caller's registers, so one routine serves many threads. */
abstract class Routine {
    /** Short methods let the JIT inline every operation. */
    private static final int OPERATIONS_IN_A_METHOD = 40;

    private static final String TAKES_REGISTERS = "([D)V";

    abstract void run(double[] registers);

    static Routine compile(Tape tape) {
        return compile(tape.instructions);
    }

    static Routine compile(List<Tape.Instruction> instructions) {
        HiddenClass<Routine> type = new HiddenClass<>(Routine.class);
        List<String> parts = new ArrayList<>();
        for (int from = 0; from < instructions.size(); from += OPERATIONS_IN_A_METHOD) {
            parts.add("part" + parts.size());
            GeneratorAdapter code = type.method(Opcodes.ACC_STATIC, parts.get(parts.size() - 1), TAKES_REGISTERS);
            for (Tape.Instruction step :
                    instructions.subList(from, Math.min(instructions.size(), from + OPERATIONS_IN_A_METHOD))) {
                code.loadArg(0);
                step.arguments().forEach(argument -> push(code, argument));
                String descriptor = "([D" + "I".repeat(step.arguments().size()) + ")V";
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC, Type.getInternalName(step.owner()), step.name(), descriptor, false);
            }
            code.returnValue();
            code.endMethod();
        }
        GeneratorAdapter code = type.method(0, "run", TAKES_REGISTERS);
        for (String part : parts) {
            code.loadArg(0);
            code.visitMethodInsn(Opcodes.INVOKESTATIC, type.name(), part, TAKES_REGISTERS, false);
        }
        code.returnValue();
        code.endMethod();
        return type.instantiate();
    }

    /** A class holds at most 65,535 constants, so a large offset is put together from parts that need none. */
    private static void push(GeneratorAdapter code, int value) {
        if (value <= Short.MAX_VALUE) {
            code.push(value);
            return;
        }
        code.push(value >> 15);
        code.push(15);
        code.visitInsn(Opcodes.ISHL);
        code.push(value & Short.MAX_VALUE);
        code.visitInsn(Opcodes.IOR);
    }
}
