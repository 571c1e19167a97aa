// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

/**
 * A query as a rule sees it: what a model that was not fitted to it predicted, and what a skip would really do.
 *
 * @param change in coverage
 */
record Risk(double pHarm, double weight, boolean harmed, double change) {}
