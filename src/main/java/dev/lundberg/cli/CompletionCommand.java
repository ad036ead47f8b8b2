package dev.lundberg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;

@Command(
        description = "A script that completes commands and options in Bash and Zsh.",
        footer = {"", "Example:", "  source <(lundberg completion)"})
final class CompletionCommand implements Action {
    @Override
    public void run(ParseResult given, Writer out, PrintWriter err) throws IOException {
        out.write(picocli.AutoComplete.bash("lundberg", Main.commandLine(name -> true)));
    }
}
