// SPDX-License-Identifier: Apache-2.0
/** Requests to a reranker over HTTP. */
package io.gaterr.rerank.http;
