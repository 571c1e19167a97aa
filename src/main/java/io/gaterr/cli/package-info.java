// SPDX-License-Identifier: Apache-2.0
/** The {@code gaterr} command line, which talks to a cluster over HTTP. */
package io.gaterr.cli;
