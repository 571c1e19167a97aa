// SPDX-License-Identifier: Apache-2.0
package io.gaterr.monitor;

import io.gaterr.flow.Futures;
import io.gaterr.flow.Mode;
import io.gaterr.flow.Plan;
import io.gaterr.flow.Result;
import io.gaterr.policy.Policies;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleSupplier;

/** Sends a share of the skipped searches to the LLM after all, and trips a cell that is seen to break its budget. */
public final class Audit {
    private final Policies policies;
    private final Cluster cluster;
    private final DoubleSupplier rate;
    private final Map<AuditedCell, Tally> tallies = new ConcurrentHashMap<>();
    private final Map<AuditedCell, Stretch> stretches = new ConcurrentHashMap<>();
    private final Set<AuditedCell> judging = ConcurrentHashMap.newKeySet();

    /** What the audit needs of the other nodes. */
    public interface Cluster {
        /** The sum of every node's {@link Audit#tallies}. */
        CompletableFuture<Map<AuditedCell, Tally>> tallies();

        /** Stops the cell from skipping, on every node and for good. */
        CompletableFuture<?> trip(Finding finding);
    }

    /** That a cell breaks its budget: the whole interval lies above what is allowed. */
    public record Finding(AuditedCell cell, Tally tally, double atLeast) {
        static Optional<Finding> in(Tally tally, AuditedCell cell, double risk) {
            double lower = tally.interval(cell, risk).lower();
            return lower > cell.allowed() ? Optional.of(new Finding(cell, tally, lower)) : Optional.empty();
        }

        public String describe() {
            return String.format(
                    Locale.ROOT,
                    "policy [%s] breaks its budget at k = %d: %d of %d audited skips did harm, which is at"
                            + " least %.2f%% of its searches, and %.2f%% are allowed",
                    cell.policy(),
                    cell.k(),
                    tally.harmed(),
                    tally.audited(),
                    100 * atLeast,
                    100 * cell.allowed());
        }
    }

    /** @param answer what the search would have got from the LLM; it has no trace if the call failed */
    public record Check(Result answer, boolean harmed, double rate) {}

    public Audit(Policies policies, Cluster cluster, DoubleSupplier rate) {
        this.policies = policies;
        this.cluster = cluster;
        this.rate = rate;
    }

    public boolean isOn() {
        return rate.getAsDouble() > 0;
    }

    /** Call in the searcher's context, once the response is sent. Empty unless this search is audited. */
    public Optional<CompletableFuture<Check>> consider(Result result) {
        double chance = rate.getAsDouble();
        Plan plan = result.plan();
        if (chance == 0
                || plan.clause().mode() != Mode.GATE
                || plan.reranker() == null
                || plan.isOffScale()
                || !plan.isCellActive()
                || result.decision().isEmpty()) {
            return Optional.empty();
        }
        AuditedCell cell = AuditedCell.of(plan);
        boolean sampled = result.gateWouldSkip() && ThreadLocalRandom.current().nextDouble() < chance;
        count(cell, new Tally(1, chance, sampled ? 1 : 0, 0, 0));
        return sampled
                ? Optional.of(result.secondOpinion().thenApply(answer -> check(cell, answer, chance)))
                : Optional.empty();
    }

    /** This node's, for the policies that are still served. */
    public Map<AuditedCell, Tally> tallies() {
        forgetReplaced();
        return Map.copyOf(tallies);
    }

    private Check check(AuditedCell cell, Result answer, double chance) {
        Optional<Boolean> harmed =
                answer.trace().map(trace -> answer.decision().orElseThrow().harmsTeacher(trace.llmScores()));
        harmed.ifPresent(harm -> count(cell, new Tally(0, 0, 0, 1, harm ? 1 : 0)));
        if (harmed.orElse(false)) {
            judge(cell);
        }
        return new Check(answer, harmed.orElse(false), chance);
    }

    /** Only a harm can lift the interval, so only then are the other nodes asked. If that fails, the next harm asks. */
    private void judge(AuditedCell cell) {
        if (isTripped(cell) || !judging.add(cell)) {
            return;
        }
        Optional<Finding> recent = stretches
                .computeIfAbsent(cell, first -> new Stretch())
                .judge(cell, tallies.getOrDefault(cell, Tally.NONE));
        CompletableFuture<Optional<Finding>> finding = recent.isPresent()
                ? CompletableFuture.completedFuture(recent)
                : Futures.attempt(cluster::tallies)
                        .thenApply(pooled -> Finding.in(pooled.getOrDefault(cell, Tally.NONE), cell, Tally.RISK));
        CompletableFuture<Boolean> judged = finding.thenCompose(found -> found.isPresent()
                ? cluster.trip(found.get()).thenApply(done -> true)
                : CompletableFuture.completedFuture(false));
        Futures.whenDone(judged, (tripped, failure) -> judging.remove(cell));
    }

    private boolean isTripped(AuditedCell cell) {
        return policies.find(cell.policy())
                .filter(served -> served.tripped().contains(cell.k()))
                .isPresent();
    }

    private void count(AuditedCell cell, Tally more) {
        if (!tallies.containsKey(cell)) {
            forgetReplaced();
        }
        tallies.merge(cell, more, Tally::plus);
    }

    private void forgetReplaced() {
        tallies.keySet().removeIf(cell -> !cell.isServedBy(policies));
        stretches.keySet().retainAll(tallies.keySet());
    }
}
