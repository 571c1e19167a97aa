// SPDX-License-Identifier: Apache-2.0
/** Stored policies: the system index that holds them, and the copy that each node serves from memory. */
package io.gaterr.opensearch.store;
