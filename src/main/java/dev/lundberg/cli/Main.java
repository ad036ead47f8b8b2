package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.internal.Spelling;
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
        System.exit(run(arguments, out, err));
    }

    /** Runs one command, and returns its exit status. */
    static int run(String[] arguments, Writer out, PrintWriter err) {
        try {
            dispatch(arguments, out, err);
            out.flush();
            return 0;
        } catch (ParameterException e) {
            return refuse(err, describe(e), BAD_INPUT);
        } catch (LundbergException e) {
            return refuse(err, e.getMessage(), e instanceof InvalidInputException ? BAD_INPUT : NO_ANSWER);
        } catch (OutOfMemoryError | StackOverflowError e) {
            return refuse(
                    err,
                    "the question is past the limit of this Java's memory; LUNDBERG_OPTS=-Xmx8g raises it",
                    BAD_INPUT);
        } catch (IOException | UncheckedIOException e) {
            String cause = String.valueOf(e.getMessage());
            return cause.matches("(?i).*(broken pipe|pipe (is being|has been) (closed|ended)).*")
                    ? CLOSED_PIPE
                    : refuse(err, "cannot write the output: " + cause, FAULT);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            return fault(err, e);
        }
    }

    /** What no check foresaw. The trace is for a report of the fault, and is shown only on request. */
    static int fault(PrintWriter err, Throwable cause) {
        refuse(
                err,
                "this is a fault in Lundberg, not in your input: "
                        + cause.toString().replaceAll("\\s+", " "),
                FAULT);
        if (Boolean.getBoolean("lundberg.trace")) {
            cause.printStackTrace(err);
        } else {
            err.println("lundberg: to see its trace, run the command again with LUNDBERG_OPTS=-Dlundberg.trace=true");
        }
        err.flush();
        return FAULT;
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

    private static void dispatch(String[] arguments, Writer out, PrintWriter err) throws IOException {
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
            return;
        }
        if (!parsed.hasSubcommand()) {
            throw new InvalidInputException("give a command: " + String.join(", ", COMMANDS.keySet()) + "; see --help");
        }
        ((Action) parsed.subcommand().commandSpec().userObject()).run(parsed.subcommand(), out, err);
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

    private static int refuse(PrintWriter err, String message, int status) {
        err.println("lundberg: "
                + (message.length() > 600
                        ? message.substring(0, 300) + " ... " + message.substring(message.length() - 200)
                        : message));
        err.flush();
        return status;
    }
}
