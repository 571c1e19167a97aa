// SPDX-License-Identifier: Apache-2.0
/** Collections in BEIR layout, their recorded reranker scores, and their index on a node. */
package io.gaterr.cli.data;
