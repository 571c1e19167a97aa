// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.bench;

import io.gaterr.cli.bench.speed.ConcurrencyCommand;
import io.gaterr.cli.bench.speed.SpeedCommand;
import picocli.CommandLine.Command;

/** The parent of the benchmarks. */
@Command(
        name = "bench",
        description = "Reproduces the published figures, through a real node on loopback.",
        subcommands = {QualityCommand.class, SpeedCommand.class, ConcurrencyCommand.class})
public final class BenchCommand {}
