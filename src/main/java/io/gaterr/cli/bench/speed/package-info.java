/** The speed benchmark. Every figure is compared with another of the same run. */
package io.gaterr.cli.bench.speed;
