// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gaterr.cli.cluster.LocalNode;
import io.gaterr.cli.console.Grid;
import java.io.IOException;
import java.nio.file.Path;

/** The memory of an idle node, in megabytes. Its heap must be touched at the start, or that would grow the rest. */
record Footprint(double liveHeap, double resident) {

    static Footprint of(LocalNode node) throws IOException {
        String pid = Long.toString(node.pid());
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return new Footprint(
                lastNumberOf(jcmd, pid, "GC.class_histogram") / (1 << 20),
                lastNumberOf("ps", "-o", "rss=", "-p", pid) / (1 << 10));
    }

    void addTo(Grid grid, String name) {
        grid.add(name, Grid.format("%.1f", liveHeap), Grid.format("%.0f", resident));
    }

    private static double lastNumberOf(String... command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command[0] + " failed: " + output);
        }
        return Double.parseDouble(output.substring(output.lastIndexOf(' ') + 1));
    }
}
