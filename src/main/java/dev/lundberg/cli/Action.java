package dev.lundberg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import picocli.CommandLine.ParseResult;

/** A command, with its options filled in. */
interface Action {
    void run(ParseResult given, Writer out, PrintWriter err) throws IOException;
}
