// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

/** How a cell's threshold was chosen. */
public enum Rule {
    /** The largest set of queries, by rising predicted harm, for which (harms + 1) / (n + 1) is within the budget. */
    CONFORMAL
}
