// SPDX-License-Identifier: Apache-2.0
/** The rerankers of a node, kept in step with the cluster's settings and the keystore. */
package io.gaterr.opensearch.settings;
