// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.gaterr.flow.Clause;
import io.gaterr.flow.Plan;
import io.gaterr.flow.Rerank;
import io.gaterr.flow.Result;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.core.action.ActionListener;
import org.opensearch.search.SearchHits;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.tasks.Task;

/** One search with a clause, from its checks to its rebuilt response. */
final class GatedSearch {
    private final Engine engine;
    private final Task task;
    private final Plan plan;
    private final SourceQueries queries;
    private final Scope scope;
    private final Fetch fetch;
    private final HitReader reader;
    private final SearchRequest firstStage;
    private final long startNanos = System.nanoTime();
    private volatile @Nullable Result result;

    /** @throws IllegalArgumentException if the search is to be refused. Nothing has been run or spent. */
    GatedSearch(Engine engine, Task task, SearchRequest request, Rescore rescore, QueryText text) {
        Clause clause = rescore.clause();
        SearchSourceBuilder source = request.source();
        String query =
                clause.queryText() != null ? clause.queryText() : text.text().orElseThrow(text::whyNoText);
        this.engine = engine;
        this.task = task;
        this.plan = Plan.of(
                clause, query, rescore.pageOf(source), engine.policies().having(clause.policy()), engine.rerankers());
        this.queries = SourceQueries.of(clause, engine.registry());
        this.scope = new Scope(engine.threads().context(), queries.filter());
        this.fetch = new Fetch(source);
        this.reader = new HitReader(
                plan,
                requireNonNullElseGet(clause.textFields(), () -> text.fieldsBut(clause.titleField())),
                source.collapse());

        SearchSourceBuilder widened = Requests.withoutClause(source);
        if (plan.needsWindow()) {
            fetch.widen(widened.from(0).size(plan.page().depth()), reader.fields());
        }
        this.firstStage = Requests.withSource(request, widened);
    }

    /** The search to run in place of the caller's. */
    SearchRequest firstStage() {
        return firstStage;
    }

    /**
     * Starts what can run beside the first stage, in the current thread's context.
     *
     * @param main the first stage, as the extra sources are to copy it
     * @return what reranks its response
     */
    Function<SearchResponse, CompletableFuture<SearchResponse>> start(SearchRequest main) {
        if (!plan.needsWindow()) {
            return response ->
                    CompletableFuture.completedFuture(report(response, response.getHits(), Result.untouched(plan)));
        }
        Caller caller = new Caller(engine, task);
        // Running a search changes it, if its pipeline has request processors.
        SearchRequest pristine = plan.clause().sources().isEmpty()
                ? main
                : Requests.withSource(main, main.source().shallowCopy());
        Rerank rerank = new Rerank(
                plan, new Lookups(caller, pristine, queries, scope, reader), engine.encoder(), caller.workers());
        return response -> rerank.finish(
                        () -> reader.read(response.getHits(), plan.page().window()))
                .thenApply(done -> {
                    fetch.narrow(response.getSuggest());
                    return report(response, Responses.page(response.getHits(), done, reader, fetch), done);
                });
    }

    boolean isReranked() {
        return result != null;
    }

    /** Puts back the report, which a processor after ours may have dropped. */
    SearchResponse reported(SearchResponse response) {
        return report(response, response.getHits(), requireNonNull(result));
    }

    /** Sends the final response. */
    void respond(SearchResponse response, ActionListener<SearchResponse> caller) {
        Result done = requireNonNull(result);
        Duration took = took();
        engine.observer().beforeResponse(done, took);
        try {
            caller.onResponse(response);
        } finally {
            engine.observer().afterResponse(done, took);
        }
    }

    private SearchResponse report(SearchResponse response, SearchHits hits, Result done) {
        result = done;
        return Responses.with(response, hits, new ReportExt(done.report()), took().toMillis());
    }

    private Duration took() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }
}
