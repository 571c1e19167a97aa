/** The demo: a real node, a collection, and what the gate did with its questions. */
package io.gaterr.cli.demo;
