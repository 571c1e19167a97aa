// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import picocli.CommandLine;

/** One run of the command line, in this JVM. */
public record Invocation(int exit, String out, String err) {
    public static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        CommandLine command =
                Main.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true));
        int exit = command.execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Invocation(exit, out.toString(), err.toString());
    }

    public Invocation succeeds() {
        assertThat(exit).as(err).isZero();
        return this;
    }

    /** Checks the exit code, and that the message has these parts and no stack trace. */
    public void fails(int code, String... parts) {
        assertThat(err).contains(parts).doesNotContain("\tat ");
        assertThat(exit).as(err).isEqualTo(code);
    }
}
