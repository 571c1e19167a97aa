// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.Cutoff;
import io.gaterr.ranking.Order;

/** What a policy makes of one window. */
public record Decision(Cell cell, Cutoff cutoff, double pHarm) {
    public boolean skips() {
        return cell.active() && pHarm <= cell.threshold();
    }

    public Order fallbackOrder() {
        return cell.fallback().order(cutoff.distilled());
    }
}
