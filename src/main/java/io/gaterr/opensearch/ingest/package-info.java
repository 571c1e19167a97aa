// SPDX-License-Identifier: Apache-2.0
/** The node's encoder, and the text and vectors of documents. */
package io.gaterr.opensearch.ingest;
