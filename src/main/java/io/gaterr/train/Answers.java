// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.json.Json;
import io.gaterr.json.JsonValue;
import io.gaterr.policy.Fallback;
import io.gaterr.ranking.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The answers that a reader gave from each pipeline's top passages, to be recombined by the gate's decisions. */
public final class Answers {
    public static final Answers NONE = new Answers(List.of());

    private static final Set<String> ARTICLES = Set.of("a", "an", "the");

    private final Map<Key, Entry> entries = new HashMap<>();

    /**
     * One query's answers from the top {@code k}.
     *
     * @param gold each right answer
     * @param fallbacks from the fallback orders that were tried
     */
    public record Entry(String id, int k, List<String> gold, String llm, Map<Fallback, String> fallbacks) {
        /** @throws IllegalArgumentException naming the field that is missing or wrong */
        public static Entry read(JsonValue json) {
            JsonValue gold = json.get("gold");
            Map<Fallback, String> fallbacks = new EnumMap<>(Fallback.class);
            for (Fallback fallback : Fallback.values()) {
                json.find(Json.nameOf(fallback)).ifPresent(answer -> fallbacks.put(fallback, answer.id()));
            }
            return new Entry(
                    json.get("id").id(),
                    json.get("k").integer(1, Short.MAX_VALUE),
                    gold.node().isArray() ? gold.list(JsonValue::id) : List.of(gold.id()),
                    json.get("llm").id(),
                    fallbacks);
        }

        private double f1(String answer) {
            return gold.stream()
                    .mapToDouble(right -> Answers.f1(answer, right))
                    .max()
                    .orElse(0);
        }
    }

    /**
     * Mean answer F1 on the queries that have an answer from the order that the gate served.
     *
     * @param firstStage null unless all of them have an answer from the first stage too
     */
    public record Replay(int covered, @Nullable Double firstStage, double reranked, double gated) {}

    private record Key(String id, int k) {}

    private record Served(Entry entry, String answer, double weight) {}

    public Answers(List<Entry> all) {
        for (Entry entry : all) {
            if (entries.put(new Key(entry.id(), entry.k()), entry) != null) {
                throw new IllegalArgumentException(
                        "query [" + entry.id() + "] has two sets of answers for k " + entry.k());
            }
        }
    }

    /** At the first of the cutoffs that has answers; null if none has. */
    @Nullable
    Replay replay(List<Ruling> rulings, List<Integer> cutoffs) {
        return cutoffs.stream()
                .map(k -> served(rulings, k))
                .filter(served -> !served.isEmpty())
                .findFirst()
                .map(Answers::replay)
                .orElse(null);
    }

    private List<Served> served(List<Ruling> rulings, int k) {
        List<Served> served = new ArrayList<>();
        for (Ruling ruling : rulings) {
            Entry entry = entries.get(new Key(ruling.sample().trace().id(), k));
            if (entry != null) {
                Optional.ofNullable(ruling.skipped() ? entry.fallbacks().get(ruling.fallback()) : entry.llm())
                        .ifPresent(answer -> served.add(
                                new Served(entry, answer, ruling.sample().weight())));
            }
        }
        return served;
    }

    private static Replay replay(List<Served> served) {
        boolean complete =
                served.stream().allMatch(each -> each.entry().fallbacks().containsKey(Fallback.FIRST_STAGE));
        return new Replay(
                served.size(),
                complete
                        ? meanF1(served, each -> each.entry().fallbacks().getOrDefault(Fallback.FIRST_STAGE, ""))
                        : null,
                meanF1(served, each -> each.entry().llm()),
                meanF1(served, Served::answer));
    }

    private static double meanF1(List<Served> served, Function<Served, String> answer) {
        return Means.weighted(served, Served::weight, each -> each.entry().f1(answer.apply(each)));
    }

    /** Over tokens, as SQuAD counts them: without case, punctuation or English articles. */
    static double f1(String answer, String gold) {
        List<String> given = tokens(answer);
        List<String> unmatched = new ArrayList<>(tokens(gold));
        int size = given.size() + unmatched.size();
        int shared = 0;
        for (String token : given) {
            shared += unmatched.remove(token) ? 1 : 0;
        }
        return size == 0 ? 1 : 2.0 * shared / size;
    }

    private static List<String> tokens(String text) {
        String words = Words.of(text.replaceAll("\\p{Punct}", "")).normalised();
        return Arrays.stream(words.split(" ", -1))
                .filter(word -> !word.isEmpty() && !ARTICLES.contains(word))
                .toList();
    }
}
