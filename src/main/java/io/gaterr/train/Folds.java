// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.flow.Trace;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits queries so that no part learns another's answers: repeats of a query, and queries that share a target, form a
 * group, and a group lies in one fold.
 */
final class Folds {
    static final int COUNT = 5;
    static final Comparator<Trace> CANONICAL = Comparator.comparing(Trace::query)
            .thenComparing(Trace::id)
            .thenComparing(Trace::llmScores, Arrays::compare)
            .thenComparingDouble(Trace::weight);

    private final int[] folds;

    /** Deals the groups out in a seeded order, each to the fold that is smallest so far. */
    <T> Folds(List<T> items, ToIntFunction<T> group, int count, long seed) {
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            members.computeIfAbsent(group.applyAsInt(items.get(i)), absent -> new ArrayList<>())
                    .add(i);
        }
        List<List<Integer>> groups = new ArrayList<>(members.values());
        Collections.shuffle(groups, new Random(new SplittableRandom(seed).nextLong()));
        folds = new int[items.size()];
        int[] sizes = new int[count];
        for (List<Integer> each : groups) {
            int smallest = IntStream.range(0, count).reduce(0, (a, b) -> sizes[b] < sizes[a] ? b : a);
            each.forEach(i -> folds[i] = smallest);
            sizes[smallest] += each.size();
        }
    }

    int foldOf(int item) {
        return folds[item];
    }

    <T> List<T> inside(int fold, List<T> items) {
        return IntStream.range(0, folds.length)
                .filter(i -> folds[i] == fold)
                .mapToObj(items::get)
                .toList();
    }

    <T> List<T> outside(int fold, List<T> items) {
        return IntStream.range(0, folds.length)
                .filter(i -> folds[i] != fold)
                .mapToObj(items::get)
                .toList();
    }

    /** A number for each trace, which is the same within a group. */
    static int[] groups(List<Trace> traces) {
        int[] parent = IntStream.range(0, traces.size()).toArray();
        Map<String, Integer> firstWith = new HashMap<>();
        for (int i = 0; i < traces.size(); i++) {
            for (String tie : ties(traces.get(i))) {
                Integer first = firstWith.putIfAbsent(tie, i);
                if (first != null) {
                    parent[root(parent, i)] = root(parent, first);
                }
            }
        }
        return IntStream.range(0, parent.length).map(i -> root(parent, i)).toArray();
    }

    /** Pooled sets reuse ids, so a target counts as one of the index that was searched. */
    private static List<String> ties(Trace trace) {
        String index = trace.window().passage(0).index();
        return Stream.concat(
                        Stream.of(Words.of(trace.query()).normalised()),
                        trace.targets().stream().map(id -> Hit.keyOf(index, id)))
                .toList();
    }

    private static int root(int[] parent, int member) {
        int node = member;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
