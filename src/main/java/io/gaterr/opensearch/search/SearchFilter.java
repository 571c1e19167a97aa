// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.opensearch.compat.PortableActionFilter;
import io.gaterr.opensearch.content.Listeners;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.search.SearchAction;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.search.SearchResponse;
import org.opensearch.action.support.ActionFilterChain;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.tasks.Task;

/** Runs the clause once per search, on the coordinating node, around the search action. */
public final class SearchFilter extends PortableActionFilter {
    private final Engine engine;
    private final Pipelines pipelines;

    /** Passes a request down the chain of filters to the search action. */
    private interface Next {
        void run(SearchRequest request, ActionListener<SearchResponse> listener);
    }

    public SearchFilter(Engine engine, IndexNameExpressionResolver resolver) {
        this.engine = engine;
        this.pipelines = new Pipelines(engine.cluster(), resolver);
    }

    /** After the security plugin's, so that nothing is done for a search that is not allowed. */
    @Override
    public int order() {
        return Integer.MAX_VALUE;
    }

    @Override
    @SuppressWarnings("unchecked") // A search request is answered by a search response.
    protected <Q extends ActionRequest, R extends ActionResponse> void filter(
            Task task, String action, Q request, ActionListener<R> listener, ActionFilterChain<Q, R> chain) {
        if (SearchAction.NAME.equals(action) && request instanceof SearchRequest search) {
            filter(
                    task,
                    search,
                    (ActionListener<SearchResponse>) listener,
                    (copy, then) -> chain.proceed(task, action, (Q) copy, (ActionListener<R>) then));
        } else {
            chain.proceed(task, action, request, listener);
        }
    }

    private void filter(Task task, SearchRequest request, ActionListener<SearchResponse> listener, Next next) {
        ThreadContext context = engine.threads().context();
        boolean hasClause = request.source() != null && Rescore.isIn(request.source());
        boolean nested = Handover.in(context) != null;
        Optional<Rescore> ofPipeline =
                nested || request.source() == null ? Optional.empty() : pipelines.rescoreOf(request);
        if (!hasClause && !nested && ofPipeline.isEmpty()) {
            next.run(request, listener);
            return;
        }
        ActionListener<SearchResponse> caller = Listeners.inCurrentContext(listener, context);
        Optional<Rescore> rescore = hasClause ? Optional.of(Rescore.of(request.source())) : ofPipeline;
        QueryText text = new QueryText(rescore.isEmpty() ? null : Scope.ownQuery(request.source(), context));
        Runnable letBy = () -> {
            try (ThreadContext.StoredContext restored = Handover.NONE.leaveIn(context)) {
                next.run(request, caller);
            }
        };
        if (rescore.isEmpty() || !isRerankable(request, rescore.get(), text, hasClause)) {
            letBy.run();
            return;
        }
        Optional<SearchRequest> piped =
                ofPipeline.isPresent() ? Optional.of(request) : pipelines.withProcessorFirst(request);
        ActionListener<GatedSearch> checked =
                ActionListener.wrap(search -> run(search, piped.isPresent(), caller, next), refusal -> {
                    if (rescore.get().ignoresFailure()) {
                        letBy.run();
                    } else {
                        caller.onFailure(refusal);
                    }
                });
        engine.policies()
                .whenCurrent(ActionListener.map(
                        checked, current -> new GatedSearch(engine, task, piped.orElse(request), rescore.get(), text)));
    }

    /** A clause that cannot be honoured is refused. A pipeline serves searches of all kinds, and lets these by. */
    private static boolean isRerankable(SearchRequest request, Rescore rescore, QueryText text, boolean hasClause) {
        Optional<String> obstacle = Rescore.obstacleIn(request);
        if (hasClause && obstacle.isPresent()) {
            throw new IllegalArgumentException(
                    "[gaterr] orders hits by its own scores, so it cannot be used with [" + obstacle.get() + "]");
        }
        return hasClause
                || (obstacle.isEmpty()
                        && (rescore.clause().queryText() != null || text.text().isPresent()));
    }

    private void run(GatedSearch search, boolean inPipeline, ActionListener<SearchResponse> caller, Next next) {
        ThreadContext context = engine.threads().context();
        Function<SearchResponse, CompletableFuture<SearchResponse>> rerank;
        try (ThreadContext.StoredContext restored = Handover.NONE.leaveIn(context)) {
            // If the processor turns out not to run, the window must still be cut to the page.
            rerank = inPipeline
                    ? response -> search.isReranked()
                            ? CompletableFuture.completedFuture(search.reported(response))
                            : search.start(search.firstStage()).apply(response)
                    : search.start(search.firstStage());
        }
        ActionListener<SearchResponse> observed = Listeners.inCurrentContext(
                ActionListener.delegateFailure(caller, (same, response) -> search.respond(response, same)), context);
        try (ThreadContext.StoredContext restored =
                (inPipeline ? new Handover(search) : Handover.NONE).leaveIn(context)) {
            next.run(
                    search.firstStage(),
                    ActionListener.wrap(
                            response -> Listeners.notify(
                                    rerank.apply(response), Listeners.inCurrentContext(observed, context)),
                            caller::onFailure));
        }
    }
}
