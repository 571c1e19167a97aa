// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.json.Json;
import io.gaterr.ranking.Links;
import io.gaterr.ranking.Mentions;
import io.gaterr.ranking.RankedList;
import io.gaterr.ranking.Seeds;
import io.gaterr.ranking.Window;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Fills one search's window. An extra source that fails or is late gives an empty list and a warning. */
final class Gathering {
    private final Plan plan;
    private final Search search;
    private final Workers workers;
    private final Warnings warnings;

    /** By position among the sources; links and mentions are missing, since they start from the rest. */
    private final Map<Integer, CompletableFuture<Search.Found>> started = new TreeMap<>();

    /** Starts the sources that can run beside the first stage. */
    Gathering(Plan plan, Search search, Embedding embedding, Workers workers, Warnings warnings) {
        this.plan = plan;
        this.search = search;
        this.workers = workers;
        this.warnings = warnings;
        for (int i = 0; i < sources().size(); i++) {
            if (sources().get(i) instanceof Source.Query query) {
                started.put(i, Futures.attempt(() -> search.query(query)));
            } else if (sources().get(i) instanceof Source.Knn knn) {
                started.put(
                        i,
                        embedding.query().thenComposeAsync(vector -> search.nearest(knn, vector), workers.general()));
            }
        }
    }

    CompletableFuture<Window> window(RankedList firstStage, Deadline deadline) {
        Map<Integer, CompletableFuture<RankedList>> lists = new TreeMap<>();
        started.forEach((i, found) -> lists.put(i, list(i, deadline.bound(found))));
        if (started.size() < sources().size()) {
            CompletableFuture<Seeds> seeds = Futures.resume(Futures.all(List.copyOf(lists.values())), workers.general())
                    .thenApply(others -> Seeds.of(plan.query(), with(firstStage, others)));
            for (int i = 0; i < sources().size(); i++) {
                Source source = sources().get(i);
                lists.computeIfAbsent(
                        i, position -> list(position, deadline.bound(seeds.thenCompose(from -> follow(from, source)))));
            }
        }
        return Futures.resume(Futures.all(List.copyOf(lists.values())), workers.general())
                .thenApply(extra -> plan.clause()
                        .fusion()
                        .merge(with(firstStage, extra), plan.page().window()));
    }

    private CompletableFuture<Search.Found> follow(Seeds seeds, Source source) {
        if (source instanceof Source.TitleLinks) {
            Links.Lookup lookup = Links.lookup(seeds, source.size());
            return lookup.names().isEmpty()
                    ? nothing()
                    : search.titled(lookup)
                            .thenApply(found -> found.keeping(Links.follow(seeds, found.hits(), source.size())));
        }
        Mentions.Lookup lookup = Mentions.lookup(seeds, source.size());
        return lookup.trails().isEmpty()
                ? nothing()
                : search.mentioning(lookup)
                        .thenApply(found -> found.keeping(Mentions.follow(seeds, found.hits(), source.size())));
    }

    private static CompletableFuture<Search.Found> nothing() {
        return CompletableFuture.completedFuture(new Search.Found(List.of(), null));
    }

    private CompletableFuture<RankedList> list(int position, CompletableFuture<Search.Found> lookup) {
        Source source = sources().get(position);
        String name = "[sources[" + position + "]." + Json.nameOf(source.kind()) + "]";
        return lookup.handle((found, failure) -> {
            if (failure != null) {
                warnings.add(name + " failed: " + Futures.cause(failure).getMessage());
                return RankedList.empty(source.kind());
            }
            if (found.shortfall() != null) {
                warnings.add(name + " is incomplete: " + found.shortfall());
            }
            return new RankedList(
                    source.kind(), found.hits().stream().limit(source.size()).toList());
        });
    }

    private List<Source> sources() {
        return plan.clause().sources();
    }

    private static List<RankedList> with(RankedList first, List<RankedList> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }
}
