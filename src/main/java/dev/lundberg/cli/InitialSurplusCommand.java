package dev.lundberg.cli;

import picocli.CommandLine.Option;

/** A command whose quantity is a function of the initial surplus. */
abstract class InitialSurplusCommand extends QuantityCommand {
    @Option(names = "--u", order = 20, paramLabel = "VALUES", description = "The initial surplus. Default: the name u.")
    String u = "u";
}
