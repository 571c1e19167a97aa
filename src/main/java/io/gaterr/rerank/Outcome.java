// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

/** What came of asking a reranker. */
public sealed interface Outcome {

    /** What this search paid: a failure can cost money, and a cached answer costs none. */
    Usage usage();

    /** @param scores finite, one for each passage in the order sent; the higher, the better */
    record Scored(double[] scores, Usage usage, boolean cached) implements Outcome {}

    /** @param detail safe to show to the searcher and to log: it holds no key and no passage text */
    record Failed(Failure failure, String detail, Usage usage) implements Outcome {}
}
