// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.flow.Trace;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Teacher;
import io.gaterr.ranking.Order;
import java.util.List;

/**
 * Says what a skip would do to a query.
 *
 * @param judged whether coverage is of judged targets; if not, it is the recall of what the LLM scored at the bar
 */
record Judge(Harm harm, Teacher teacher, boolean judged, List<Integer> cutoffs) {

    /**
     * What serving a fallback does, as against calling the LLM.
     *
     * @param change in coverage, as the mean over the cutoffs
     * @param missed whether the fallback's top lacks what is sought, whatever the LLM's holds
     */
    record Effect(boolean harmed, boolean teacherHarmed, double change, boolean missed) {}

    Effect effect(Sample sample, Order fallback) {
        Trace trace = sample.trace();
        boolean teacherHarmed = cutoffs.stream().anyMatch(k -> teacher.isHarmed(trace.llmScores(), fallback, k));
        double change = coverage(sample, fallback) - coverage(sample, sample.llmOrder());
        if (harm == Harm.TEACHER) {
            boolean missed = teacherHarmed
                    || fallback.top(cutoffs.get(0)).stream().noneMatch(i -> trace.llmScores()[i] >= teacher.bar());
            return new Effect(teacherHarmed, teacherHarmed, change, missed);
        }
        boolean lost = cutoffs.stream()
                .anyMatch(k -> trace.findsTarget(sample.llmOrder(), k) && !trace.findsTarget(fallback, k));
        return new Effect(lost, teacherHarmed, change, !trace.findsTarget(fallback, cutoffs.get(0)));
    }

    /** The mean over the cutoffs. */
    double coverage(Sample sample, Order order) {
        return cutoffs.stream().mapToDouble(k -> coverage(sample, order, k)).sum() / cutoffs.size();
    }

    double coverage(Sample sample, Order order, int k) {
        if (judged) {
            return sample.trace().findsTarget(order, k) ? 1 : 0;
        }
        return teacher.recall(sample.trace().llmScores(), order, k);
    }
}
