// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

/**
 * The audit's evidence on one cell.
 *
 * @param searches gated by the cell while the audit was on, skipped or not
 * @param exposure the sum, over those, of the audit's rate at the time
 * @param sampled skipped searches sent to the LLM
 * @param audited those that it has scored
 */
public record Tally(long searches, double exposure, long sampled, long audited, long harmed) {

    static final Tally NONE = new Tally(0, 0, 0, 0, 0);
    /** Of the interval that {@code /stats} shows. */
    static final double RISK = 0.01;

    Tally minus(Tally other) {
        return plus(new Tally(-other.searches, -other.exposure, -other.sampled, -other.audited, -other.harmed));
    }

    Tally plus(Tally other) {
        return new Tally(
                searches + other.searches,
                exposure + other.exposure,
                sampled + other.sampled,
                audited + other.audited,
                harmed + other.harmed);
    }

    /** The estimated share of all the cell's searches that a skip harmed. */
    double harm() {
        return harmed == 0 ? 0 : Math.min(1, harmed / answeredExposure());
    }

    HarmInterval interval(AuditedCell cell, double risk) {
        return HarmInterval.of(harmed, answeredExposure(), cell.allowed(), risk);
    }

    /** Calls that failed or are under way are taken to be like the rest. */
    private double answeredExposure() {
        return audited >= sampled ? exposure : exposure * audited / sampled;
    }
}
