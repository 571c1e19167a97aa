// SPDX-License-Identifier: Apache-2.0
/** Rerankers: prompts, reply parsing, clients, and the cache and guards around them. */
package io.gaterr.rerank;
