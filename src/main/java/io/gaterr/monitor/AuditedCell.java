// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import io.gaterr.flow.Plan;
import io.gaterr.policy.Cell;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Policies;

/**
 * A cell of one revision of a policy.
 *
 * @param allowed the share of its searches that may suffer {@code teacher} harm
 */
public record AuditedCell(String policy, String revision, int k, double allowed) {

    /**
     * A budget for {@code target} harm says nothing of {@code teacher} harm, the only kind that can be seen live. Such
     * a cell is held to what it showed on held-out queries, and to no less than one query in all of them.
     */
    static AuditedCell of(Plan plan) {
        Cell cell = plan.cell();
        double allowed = cell.promise().harm() == Harm.TEACHER
                ? cell.promise().budget()
                : Math.max(
                        cell.heldOut().teacherHarmed(),
                        1.0 / (plan.policy().trainedOn().queries() + 1));
        return new AuditedCell(plan.named().name(), plan.named().revision(), cell.k(), allowed);
    }

    boolean isServedBy(Policies policies) {
        return policies.find(policy)
                .filter(served -> served.revision().equals(revision))
                .isPresent();
    }
}
