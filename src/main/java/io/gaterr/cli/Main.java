// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli;

import static java.util.Objects.requireNonNullElse;

import io.gaterr.cli.bench.BenchCommand;
import io.gaterr.cli.cluster.ClusterException;
import io.gaterr.cli.collect.CollectCommand;
import io.gaterr.cli.demo.DemoCommand;
import io.gaterr.cli.replay.ReplayCommand;
import io.gaterr.cli.train.EvaluateCommand;
import io.gaterr.cli.train.TrainCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point, and the one place where a failure becomes a message and an exit code. A command reports a user's
 * mistake by throwing an {@link IllegalArgumentException}, and trouble with a cluster or a disk by an I/O exception.
 */
@Command(
        name = "gaterr",
        description = "Calls an LLM reranker only for the searches that need it.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false,
        sortSynopsis = false,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Done",
            "1:A cluster, a reranker or a disk failed",
            "2:An option or an input file is wrong",
            "70:A bug in GateRR"
        },
        subcommands = {
            DemoCommand.class,
            ReplayCommand.class,
            CollectCommand.class,
            TrainCommand.class,
            EvaluateCommand.class,
            BenchCommand.class
        })
public final class Main {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    private static final int BUG = 70;

    private Main() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** All commands, ready to execute, writing to standard output and error unless told otherwise. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::misused)
                .setExecutionExceptionHandler(Main::failed);
    }

    private static int misused(ParameterException e, String[] args) {
        CommandLine command = e.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
            return BAD_INPUT;
        }
        command.getErr().println("gaterr: " + String.valueOf(e.getMessage()).replaceFirst("^Error: ", ""));
        UnmatchedArgumentException.printSuggestions(e, command.getErr());
        command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }

    private static int failed(Exception thrown, CommandLine command, ParseResult parsed) {
        Throwable e = thrown;
        while ((e instanceof CompletionException
                        || e instanceof ExecutionException
                        || e instanceof UncheckedIOException)
                && e.getCause() != null) {
            e = e.getCause();
        }
        if (e instanceof CancellationException || isShuttingDown()) {
            return FAILED;
        }
        if (!(e instanceof IllegalArgumentException || e instanceof IOException || e instanceof ClusterException)) {
            thrown.printStackTrace(command.getErr());
            return BUG;
        }
        command.getErr().println("gaterr: " + e.getMessage() + detail(e));
        return e instanceof IllegalArgumentException || e instanceof NoSuchFileException ? BAD_INPUT : FAILED;
    }

    /** After Ctrl-C a local node is taken from under its searches, whose failures then tell the user nothing. */
    private static boolean isShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException e) {
            return true;
        }
    }

    /** The message of these exceptions is a bare path. */
    private static String detail(Throwable e) {
        if (e instanceof NoSuchFileException) {
            return ": no such file or folder";
        }
        return e instanceof AccessDeniedException ? ": permission denied" : "";
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "GateRR " + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
