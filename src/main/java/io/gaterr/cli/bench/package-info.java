/** The commands that reproduce each published figure. */
package io.gaterr.cli.bench;
