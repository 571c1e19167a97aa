// SPDX-License-Identifier: Apache-2.0
/** The search path: lifts the clause out of a search, runs the flow on its hits, and rebuilds the response. */
package io.gaterr.opensearch.search;
