package dev.lundberg.bridge.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** A class under construction. No loader holds on to the finished class, so it is collected with its instance. */
final class HiddenClass<T> {
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final Class<T> parent;
    private final MethodType constructor;
    private final String name;

    /** Starts a subclass, with a constructor that hands its arguments to the parent's. */
    HiddenClass(Class<T> parent, Class<?>... parameters) {
        this.parent = parent;
        constructor = MethodType.methodType(void.class, parameters);
        name = Type.getInternalName(parent) + "Compiled";
        writer.visit(
                Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, name, null, Type.getInternalName(parent), null);
        GeneratorAdapter code = method(0, "<init>", constructor.toMethodDescriptorString());
        code.loadThis();
        code.loadArgs();
        code.visitMethodInsn(
                Opcodes.INVOKESPECIAL,
                Type.getInternalName(parent),
                "<init>",
                constructor.toMethodDescriptorString(),
                false);
        code.returnValue();
        code.endMethod();
    }

    String name() {
        return name;
    }

    GeneratorAdapter method(int access, String method, String descriptor) {
        return new GeneratorAdapter(
                writer.visitMethod(access, method, descriptor, null, null), access, method, descriptor);
    }

    T instantiate(Object... arguments) {
        writer.visitEnd();
        try {
            Class<?> generated = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return parent.cast(generated
                    .getDeclaredConstructor(constructor.parameterArray())
                    .newInstance(arguments));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class was not accepted", e);
        }
    }
}
