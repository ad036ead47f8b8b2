package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.core.internal.Workers;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command, and turns each kind of refusal into its exit status. */
@Command(
        name = "lundberg",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description = "Ruin theory: closed forms, LaTeX and fast numbers. Any number may be a name: with a name left"
                + " the answer is a formula, and otherwise a table.")
public final class Main {
    private static final int FAULT = 1;
    private static final int BAD_INPUT = 2;
    private static final int NO_ANSWER = 3;
    private static final int CLOSED_PIPE = 141;

    private static final Map<String, Supplier<Action>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("ruin", RuinCommand::new);
        COMMANDS.put("capital", CapitalCommand::new);
        COMMANDS.put("roots", RootsCommand::new);
        COMMANDS.put("penalty", PenaltyCommand::new);
        COMMANDS.put("time", TimeCommand::new);
        COMMANDS.put("deficit", DeficitCommand::new);
        COMMANDS.put("surplus", SurplusCommand::new);
        COMMANDS.put("count", CountCommand::new);
        COMMANDS.put("density", DensityCommand::new);
        COMMANDS.put("injections", InjectionsCommand::new);
        COMMANDS.put("passage", PassageCommand::new);
        COMMANDS.put("recovery", RecoveryCommand::new);
        COMMANDS.put("severity", SeverityCommand::new);
        COMMANDS.put("dividends", DividendsCommand::new);
        COMMANDS.put("scale", ScaleCommand::new);
        COMMANDS.put("invert", InvertCommand::new);
        COMMANDS.put("laplace", LaplaceCommand::new);
        COMMANDS.put("apart", ApartCommand::new);
        COMMANDS.put("divided-difference", DividedDifferenceCommand::new);
        COMMANDS.put("evaluate", EvaluateCommand::new);
        COMMANDS.put("simplify", SimplifyCommand::new);
        COMMANDS.put("compare", CompareCommand::new);
        COMMANDS.put("solve", SolveCommand::new);
        COMMANDS.put("coefficients", CoefficientsCommand::new);
        COMMANDS.put("limit", LimitCommand::new);
        COMMANDS.put("integrate", IntegrateCommand::new);
        COMMANDS.put("paths", PathsCommand::new);
        COMMANDS.put("fit", FitCommand::new);
        COMMANDS.put("report", ReportCommand::new);
        COMMANDS.put("batch", BatchCommand::new);
        COMMANDS.put("completion", CompletionCommand::new);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"lundberg " + Main.class.getPackage().getImplementationVersion()};
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        Writer out = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8), 1 << 16);
        PrintWriter err = new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), StandardCharsets.UTF_8), true);
        // What a library prints must not pass for a part of the answer.
        System.setOut(System.err);
        System.exit(run(arguments, out, err));
    }

    /** Why a command has no answer: its exit status, and the lines that say why. */
    record Failure(int status, List<String> lines) {
        static Failure of(int status, String message) {
            return new Failure(
                    status,
                    List.of(
                            message.length() > 600
                                    ? message.substring(0, 300) + " ... " + message.substring(message.length() - 200)
                                    : message));
        }

        int tell(PrintWriter err) {
            lines.forEach(line -> err.println("lundberg: " + line));
            err.flush();
            return status;
        }
    }

    /** Work that reads or writes. */
    interface Work {
        void run() throws IOException;
    }

    /** Runs one command, and returns its exit status. */
    static int run(String[] arguments, Writer out, PrintWriter err) {
        return attempt(() -> dispatch(arguments, out, err), err)
                .map(failure -> failure.tell(err))
                .orElse(0);
    }

    /** Does some work, and turns whatever it throws into a failure. */
    static Optional<Failure> attempt(Work work, PrintWriter err) {
        try {
            work.run();
            return Optional.empty();
        } catch (IOException | RuntimeException | Error e) {
            return Optional.of(failure(e, err));
        }
    }

    private static Failure failure(Throwable cause, PrintWriter err) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof ParameterException problem) {
            return Failure.of(BAD_INPUT, describe(problem));
        } else if (cause instanceof InvalidInputException || cause instanceof OutputLimitException) {
            return Failure.of(BAD_INPUT, message);
        } else if (cause instanceof LundbergException) {
            return Failure.of(NO_ANSWER, message);
        } else if (cause instanceof OutOfMemoryError) {
            long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
            return Failure.of(
                    BAD_INPUT,
                    "the question is past the limit of this Java's memory, " + mebibytes + " MiB; LUNDBERG_OPTS=-Xmx"
                            + (mebibytes / 512 + 1) + "g raises it");
        } else if (cause instanceof StackOverflowError) {
            return Failure.of(
                    BAD_INPUT,
                    "the question is nested past the limit of the memory for calls, which is at most "
                            + (Workers.STACK_BYTES >> 20) + " MiB; write it with fewer levels");
        } else if (cause instanceof IOException || cause instanceof UncheckedIOException) {
            return message.matches("(?i).*(broken pipe|pipe (is being|has been) (closed|ended)).*")
                    ? new Failure(CLOSED_PIPE, List.of())
                    : Failure.of(FAULT, "cannot write the output: " + message);
        }
        return unforeseen(cause, err);
    }

    /** What no check foresaw. The trace is for a report of the fault, and is shown only on request. */
    private static Failure unforeseen(Throwable cause, PrintWriter err) {
        Failure fault = Failure.of(
                FAULT,
                "this is a fault in Lundberg, not in your input: "
                        + cause.toString().replaceAll("\\s+", " "));
        if (Boolean.getBoolean("lundberg.trace")) {
            cause.printStackTrace(err);
            return fault;
        }
        return new Failure(
                FAULT,
                List.of(
                        fault.lines.get(0),
                        "to see its trace, run the command again with LUNDBERG_OPTS=-Dlundberg.trace=true"));
    }

    /** Whether a command takes --format. */
    static boolean hasFormats(String command) {
        return COMMANDS.containsKey(command)
                && !List.of("report", "batch", "completion").contains(command);
    }

    static CommandLine commandLine(Predicate<String> wanted) {
        CommandLine line = new CommandLine(new Main());
        COMMANDS.forEach((name, command) -> {
            if (wanted.test(name)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line;
    }

    /** Runs one command, and throws its refusal. */
    static void dispatch(String[] arguments, Writer out, PrintWriter err) throws IOException {
        // Reading a command's options takes time, so only the one that is asked for is read.
        boolean known = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
        if (!known && arguments.length > 0 && !arguments[0].startsWith("-")) {
            throw new InvalidInputException(
                    "unknown command '" + arguments[0] + "'; " + Spelling.hint(arguments[0], COMMANDS.keySet()));
        }
        CommandLine line = commandLine(name -> !known || name.equals(arguments[0]));
        // An expression such as -1/(s + 1) starts like an option, and is none.
        line.getSubcommands()
                .values()
                .forEach(command ->
                        command.setUnmatchedOptionsArePositionalParams((command.getCommand() instanceof AlgebraCommand
                                        || command.getCommand() instanceof FormulaCommand)
                                && Arrays.stream(arguments).anyMatch(word -> word.matches("(?s)-[^-hV].*"))));
        line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false).setOut(new PrintWriter(out));
        CommandLine.ParseResult parsed = line.parseArgs(arguments);
        if (CommandLine.printHelpIfRequested(parsed)) {
            out.flush();
            return;
        }
        if (!parsed.hasSubcommand()) {
            throw new InvalidInputException("give a command: " + String.join(", ", COMMANDS.keySet()) + "; see --help");
        }
        ((Action) parsed.subcommand().commandSpec().userObject()).run(parsed.subcommand(), out, err);
        out.flush();
    }

    private static String describe(ParameterException problem) {
        CommandLine.Model.CommandSpec command = problem.getCommandLine().getCommandSpec();
        if (problem instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            return word.startsWith("--")
                    ? "unknown option " + word + "; "
                            + Spelling.hint(word, command.optionsMap().keySet())
                    : "unexpected '" + word + "'; a law or an expression with spaces needs quotes";
        }
        return problem.getMessage() + "; see " + command.qualifiedName() + " --help";
    }
}
