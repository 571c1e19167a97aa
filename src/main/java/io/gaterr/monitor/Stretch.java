// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import java.util.Optional;

/**
 * One node's evidence on a cell since it was last within its budget. In the whole tally, a long good record would hide
 * a change of traffic for as long again.
 *
 * <p>Where a stretch starts depends only on the past, so its interval is as valid as the whole tally's. But every harm
 * may start one, so each may take far less risk.
 */
final class Stretch {
    private static final double RISK = 1e-6;

    private Tally start = Tally.NONE;

    /** Call with the node's whole tally, after each harm. */
    synchronized Optional<Audit.Finding> judge(AuditedCell cell, Tally whole) {
        Tally stretch = whole.minus(start);
        if (stretch.harm() <= cell.allowed()) {
            start = whole;
        }
        return Audit.Finding.in(stretch, cell, RISK);
    }
}
