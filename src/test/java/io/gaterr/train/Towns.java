// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.encoder.Encoder;
import io.gaterr.flow.Trace;
import io.gaterr.flow.TraceFormat;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Teacher;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.SourceKind;
import io.gaterr.ranking.Window;
import io.gaterr.rerank.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Invented traces of six passages, one of which is the target and gets 10. An easy query names that passage. Nothing
 * tells it from the others for a hard query, so to skip one at K = 1 does harm five times in six.
 */
public final class Towns {
    public static final int WINDOW = 6;
    public static final double EASY = 0.7;

    /** Gives each text a random vector of its own. */
    public static final Encoder ENCODER = new Encoder() {
        @Override
        public String id() {
            return "random";
        }

        @Override
        public int dimension() {
            return 40;
        }

        @Override
        public float[] embedQuery(String query) {
            return embedPassage("", query);
        }

        @Override
        public float[] embedPassage(String title, String text) {
            Random random = new Random((title + text).hashCode());
            float[] vector = new float[dimension()];
            for (int i = 0; i < vector.length; i++) {
                vector[i] = (float) (random.nextGaussian() / Math.sqrt(vector.length));
            }
            return vector;
        }
    };

    private Towns() {}

    public static List<Trace> of(int queries, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return IntStream.range(0, queries)
                .mapToObj(i -> trace(seed + "-" + i, random))
                .toList();
    }

    /** One cell, for K = 1, at a budget of 5%. */
    public static TrainingOptions options(Harm harm, Rule rule) {
        return new TrainingOptions(
                List.of(List.of(1)), harm, Teacher.DEFAULT, rule, 0.05, null, 0.1, Recipe.EVIDENCE, 0);
    }

    /** The trace with the passage at this position as its one answer. */
    public static Trace answeredBy(Trace trace, int position) {
        double[] scores = new double[WINDOW];
        scores[position] = 10;
        return new Trace(
                trace.id(),
                trace.query(),
                trace.window(),
                scores,
                trace.usage(),
                Set.of(trace.window().passage(position).id()));
    }

    public static Trace asking(Trace trace, String query) {
        return new Trace(trace.id(), query, trace.window(), trace.llmScores(), trace.usage(), trace.targets());
    }

    public static Trace rescaled(Trace trace, DoubleUnaryOperator scale) {
        return new Trace(
                trace.id(),
                trace.query(),
                trace.window(),
                Arrays.stream(trace.llmScores()).map(scale).toArray(),
                trace.usage(),
                trace.targets());
    }

    public static boolean isHard(Trace trace) {
        return trace.window().passages().stream()
                .noneMatch(passage -> trace.query().contains(passage.title()));
    }

    public static Path write(Path file, List<Trace> traces) throws IOException {
        return Files.write(
                file,
                traces.stream()
                        .map(trace -> TraceFormat.write(trace).toString())
                        .toList());
    }

    private static Trace trace(String id, Random random) {
        List<Hit> hits = IntStream.range(0, WINDOW)
                .mapToObj(i -> new Hit(
                        new Passage("towns", id + "-" + i, name(random), "A town near " + name(random) + "."),
                        20 - i - random.nextDouble()))
                .toList();
        int answer = random.nextInt(WINDOW);
        String named = random.nextDouble() < EASY ? hits.get(answer).passage().title() : name(random);
        Window window = new Window(List.of(new RankedList(SourceKind.FIRST_STAGE, hits)), hits);
        return answeredBy(
                new Trace(
                        id, "Where is " + named + "?", window, new double[WINDOW], new Usage(100, 10, 0.002), Set.of()),
                answer);
    }

    private static String name(Random random) {
        return (char) ('A' + random.nextInt(26))
                + random.ints(6, 'a', 'z' + 1).mapToObj(Character::toString).collect(Collectors.joining());
    }
}
