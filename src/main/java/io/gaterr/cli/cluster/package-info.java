// SPDX-License-Identifier: Apache-2.0
/** Reaches a cluster over HTTP, and starts throwaway ones on loopback. */
package io.gaterr.cli.cluster;
