package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.Latex;
import dev.lundberg.Programs;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** A page of the manual, with the outputs and the pictures that the product gives for its commands and snippets. */
final class ManualPage {
    /** A block of commands, and perhaps the picture that follows it. */
    private static final Pattern CONSOLE =
            Pattern.compile("(?s)```console\n(.*?)```(?:(?=\n\n(?:[^`#!\n]+\n)*\n?!\\[[^]]*]\\(([^)]+)\\)))?");

    private static final Pattern JAVA = Pattern.compile("(?s)(```java\n(.*?)```\n)(?:\n```text\n.*?```\n)?");
    private static final Pattern WRITTEN = Pattern.compile("(?<= )[\\w-]+\\.(toml|svg|png|pdf|tex|html)");

    /** An output with a line "..." shows its notes, so many lines, and what follows its table. */
    private static final int SHOWN_LINES = 5;

    private static final String NEXT_SNIPPET = "-- next snippet --";

    private final Path page;
    private final Path folder;
    private final boolean drawsPictures;

    /** Files that a command writes, and later ones read, go to a scratch folder. */
    ManualPage(Path page, Path folder, boolean drawsPictures) {
        this.page = page;
        this.folder = folder;
        this.drawsPictures = drawsPictures;
    }

    String withOutputs() throws IOException {
        return withSnippets(CONSOLE.matcher(Files.readString(page)).replaceAll(block -> {
            List<String> entries = Arrays.stream(("\n" + block.group(1)).split("\n\\$ "))
                    .skip(1)
                    .toList();
            String text = entries.stream().map(this::withOutput).collect(Collectors.joining("", "```console\n", "```"));
            if (block.group(2) != null) {
                picture(
                        entries.get(entries.size() - 1).lines().findFirst().orElseThrow(),
                        page.resolveSibling(block.group(2)));
            }
            return Matcher.quoteReplacement(text);
        }));
    }

    Run run(String pipeline) {
        Run run = new Run(0, "", "");
        for (String command : pipeline.replace("examples/", "../examples/").split(" \\| ", -1)) {
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(command).matches("(\\./lundberg|echo) .*");
            run = command.startsWith("echo '")
                    ? new Run(0, command.substring(6, command.length() - 1), "")
                    : Run.reading(
                            run.out(),
                            WRITTEN.matcher(command.substring("./lundberg ".length()))
                                    .replaceAll(file -> Matcher.quoteReplacement(
                                            folder.resolve(file.group()).toString())));
        }
        assertThat(run.status()).as(pipeline + "\n" + run.err()).isZero();
        return run;
    }

    private String withOutput(String entry) {
        String command = entry.lines().findFirst().orElseThrow();
        Run run = run(command);
        List<String> lines = new ArrayList<>(run.out().lines().toList());
        if (entry.lines().anyMatch("..."::equals) || lines.size() > 40) {
            lines.subList(SHOWN_LINES, lines.contains("") ? lines.indexOf("") : lines.size())
                    .clear();
            lines.add(SHOWN_LINES, "...");
        }
        return Stream.of(
                        Stream.of("$ " + command),
                        run.err().lines().filter(line -> !line.startsWith("progress: ")),
                        lines.stream())
                .flatMap(part -> part)
                .map(line -> line.replace(folder + "/", "").replace("../examples/", "examples/") + "\n")
                .collect(Collectors.joining());
    }

    /** The snippets of the Java tutorial are one program. Elsewhere each stands alone. */
    private String withSnippets(String text) {
        List<String> snippets =
                JAVA.matcher(text).results().map(block -> block.group(2)).toList();
        if (snippets.isEmpty()) {
            return text;
        }
        String form =
                (page.endsWith("tutorial-java.md") ? "%s" : "{%s}") + "System.out.print(\"" + NEXT_SNIPPET + "\");\n";
        String source = Stream.of("", ".core", ".symbolic", ".bridge", ".numeric")
                        .map(part -> "import dev.lundberg" + part + ".*; ")
                        .collect(Collectors.joining())
                + "import java.util.*; import java.nio.file.*; class Snippets { public static void"
                + " main(String[] arguments) {\n"
                + snippets.stream().map(form::formatted).collect(Collectors.joining())
                + "} }";
        Iterator<String> outputs = List.of(Programs.run(
                                Path.of(".."),
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Dfile.encoding=UTF-8",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Programs.write(folder.resolve("Snippets.java"), source)
                                        .toString())
                        .split(NEXT_SNIPPET, -1))
                .iterator();
        return JAVA.matcher(text).replaceAll(block -> {
            String output = outputs.next();
            return Matcher.quoteReplacement(
                    block.group(1) + (output.isEmpty() ? "" : "\n```text\n" + output + "```\n"));
        });
    }

    /** A picture is the command's plot, the second page of its report, or its formula. */
    private void picture(String command, Path image) {
        String name = String.valueOf(image.getFileName()).replace(".png", "");
        try {
            if (command.contains("--plot " + name + ".png")) {
                if (drawsPictures) {
                    Files.copy(folder.resolve(name + ".png"), image, StandardCopyOption.REPLACE_EXISTING);
                }
            } else if (command.contains("--output " + name + ".tex")) {
                typeset(name, 2, image);
            } else {
                String latex = run(command.replace(" --format latex", "") + " --format latex")
                        .out();
                Path kept = image.resolveSibling(name + ".tex");
                Programs.write(
                        folder.resolve(name + ".tex"),
                        "\\documentclass{article}\\usepackage{amsmath}\\pagestyle{empty}\\begin{document}\n" + latex
                                + "\\end{document}\n");
                if (drawsPictures) {
                    Files.writeString(kept, latex);
                }
                typeset(name, 1, image);
                assertThat(kept).hasContent(latex);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(image).exists();
    }

    /** Sets one page, and keeps the part of it that has ink. */
    private void typeset(String name, int number, Path image) throws IOException {
        if (!drawsPictures) {
            return;
        }
        Latex.assertCompiles(folder.resolve(name + ".tex"));
        Programs.run(folder, "pdftocairo", "-png", "-r", "130", "-f", "" + number, "-singlefile", name + ".pdf", name);
        BufferedImage whole = ImageIO.read(folder.resolve(name + ".png").toFile());
        Rectangle ink = new Rectangle(-1, -1);
        for (int x = 0; x < whole.getWidth(); x++) {
            for (int y = 0; y < whole.getHeight(); y++) {
                if (whole.getRGB(x, y) != Color.WHITE.getRGB()) {
                    ink.add(x, y);
                }
            }
        }
        ink.grow(12, 12);
        ImageIO.write(whole.getSubimage(ink.x, ink.y, ink.width, ink.height), "png", image.toFile());
    }
}
