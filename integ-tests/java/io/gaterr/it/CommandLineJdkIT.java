// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's two commands, on a machine that has no JDK of 21 or later. */
class CommandLineJdkIT {
    private static final String COMPLAINT = "GateRR needs JDK 21 or later";

    @TempDir
    Path noJdk;

    private List<String> failureOf(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(new File(System.getProperty("gaterr.home")))
                .redirectErrorStream(true);
        builder.environment().put("GATERR_JAVA_HOME", noJdk.toString());
        builder.environment().put("JAVA_HOME", System.getProperty("maven.java.home", ""));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isOne();
        return output.lines().toList();
    }

    @Test
    void theLauncherSaysSoInOneLine() throws IOException, InterruptedException {
        assertThat(failureOf("./gaterr", "demo")).singleElement().asString().startsWith(COMPLAINT);
    }

    @Test
    void mavenSaysSoBeforeItBuildsAnything() throws IOException, InterruptedException {
        Assumptions.assumeTrue(Integer.getInteger("maven.java.version", 21) < 21, "Maven's own JDK is new enough");

        // Only the first phase of the lifecycle, so that a missing check cannot start a build inside this one.
        assertThat(failureOf("mvn", "-B", "-q", "validate"))
                .filteredOn(line -> line.contains(COMPLAINT))
                .hasSize(1);
    }
}
