// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.features.Cutoff;
import io.gaterr.features.Evidence;
import java.util.Comparator;
import java.util.List;

/** A distilled scorer, and a gate for each of some cutoffs. */
public record Policy(Provenance trainedOn, Scorer scorer, List<Cell> cells) {
    public Policy {
        cells = cells.stream().sorted(Comparator.comparingInt(Cell::k)).toList();
        if (cells.isEmpty() || cells.stream().map(Cell::k).distinct().count() < cells.size()) {
            throw new IllegalArgumentException("[cells] must have at least one cell, and no [k] twice");
        }
        boolean needsEncoder = scorer.features().usesEncoder()
                || cells.stream().anyMatch(cell -> cell.gate().inputs().usesEncoder());
        if (needsEncoder && trainedOn.encoder() == null) {
            throw new IllegalArgumentException("[trained_on.encoder] is missing, but the policy's features need one");
        }
    }

    public boolean usesEncoder() {
        return trainedOn.encoder() != null;
    }

    /** The largest cell at or below {@code k}, else the smallest. */
    public Cell cellFor(int k) {
        Cell chosen = cells.get(0);
        for (Cell cell : cells) {
            chosen = cell.k() <= k ? cell : chosen;
        }
        return chosen;
    }

    public Decision decide(Evidence evidence, int k) {
        Cell cell = cellFor(k);
        Cutoff cutoff =
                new Cutoff(evidence, scorer.score(evidence), cell.promise().cutoffs());
        return new Decision(cell, cutoff, cell.gate().pHarm(cutoff), trainedOn.teacher());
    }
}
