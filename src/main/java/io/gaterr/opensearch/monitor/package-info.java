// SPDX-License-Identifier: Apache-2.0
/** Runs the counters, the audit and the decision log on a node, and gathers them across the cluster. */
package io.gaterr.opensearch.monitor;
