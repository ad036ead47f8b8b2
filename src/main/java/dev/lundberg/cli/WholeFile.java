package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.Locale;
import java.util.UUID;

/** Writes a file whole or not at all: beside its place first, and then moved there in one step. */
final class WholeFile {
    private WholeFile() {}

    /** The ending of a file's name, checked before any work is done, as is its folder. */
    static String ending(Path file, String option, String... allowed) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (Files.isDirectory(file) || !Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
            throw new InvalidInputException(option + " " + file + ": "
                    + (Files.isDirectory(file) ? "that is a folder" : "its folder does not exist"));
        }
        return Arrays.stream(allowed)
                .filter(ending -> name.endsWith("." + ending))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        option + " " + file + ": the name must end in ." + String.join(" or .", allowed)));
    }

    static void write(Path file, byte[] content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path partial = target.resolveSibling(".lundberg-" + UUID.randomUUID() + ".part");
        partial.toFile().deleteOnExit();
        try {
            Files.write(partial, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(partial);
            throw new IOException(file + " (" + e.getClass().getSimpleName() + ")", e);
        }
    }
}
