// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

/** How a cell's model and threshold are chosen. */
public enum Rule {
    /** One model, fixed beforehand, skips the largest set for which (harms + 1) / (n + 1) is within the budget. */
    CONFORMAL,
    /** The paper's first: the model and threshold that skip most while covering as many queries as the LLM does. */
    COVERAGE,
    /** The paper's second: the model that skips most while its predicted harm is within the budget. */
    BUDGET
}
