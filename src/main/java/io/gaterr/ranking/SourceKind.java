// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

/** Where a ranked list came from. */
public enum SourceKind {
    FIRST_STAGE,
    QUERY,
    KNN,
    LINKS,
    MENTIONS
}
