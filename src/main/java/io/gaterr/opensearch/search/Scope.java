// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.util.concurrent.ThreadContext;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.BoostingQueryBuilder;
import org.opensearch.index.query.MatchNoneQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.opensearch.index.query.functionscore.ScriptScoreQueryBuilder;
import org.opensearch.search.builder.SearchSourceBuilder;

/** The documents that a search's extra sources may find. */
final class Scope {
    /**
     * Set when the security plugin has wrapped the query in a {@code bool} whose {@code should} is what the user may
     * see. It then trusts every later search in this context to be wrapped too.
     */
    private static final String FILTER_LEVEL_SECURITY = "_opendistro_security_filter_level_dls_done";

    private final boolean wrappedBySecurity;
    private final @Nullable QueryBuilder clauseFilter;

    Scope(ThreadContext context, @Nullable QueryBuilder clauseFilter) {
        this.wrappedBySecurity = isWrapped(context);
        this.clauseFilter = clauseFilter;
    }

    /** The query as its user wrote it. */
    static @Nullable QueryBuilder ownQuery(SearchSourceBuilder source, ThreadContext context) {
        if (isWrapped(context) && source.query() instanceof BoolQueryBuilder wrapper) {
            return wrapper.must().isEmpty() ? null : wrapper.must().get(0);
        }
        return source.query();
    }

    /** A new query of filters alone, with no clause if nothing is filtered. */
    BoolQueryBuilder filterOf(SearchSourceBuilder source) {
        BoolQueryBuilder filter = new BoolQueryBuilder();
        Stream.of(clauseFilter, source.postFilter()).filter(Objects::nonNull).forEach(filter::filter);
        inherit(source.query(), filter);
        if (wrappedBySecurity) {
            filter.filter(visibleIn(source.query()));
        }
        return filter;
    }

    /** Every hit passes the filters of a {@code bool} that it must match, however deep that lies. */
    private static void inherit(@Nullable QueryBuilder query, BoolQueryBuilder filter) {
        if (query instanceof BoolQueryBuilder bool) {
            bool.filter().forEach(filter::filter);
            bool.mustNot().forEach(filter::mustNot);
            bool.must().forEach(required -> inherit(required, filter));
        } else if (query instanceof FunctionScoreQueryBuilder function) {
            inherit(function.query(), filter);
        } else if (query instanceof ScriptScoreQueryBuilder script) {
            inherit(script.query(), filter);
        } else if (query instanceof BoostingQueryBuilder boosting) {
            inherit(boosting.positiveQuery(), filter);
        } else if (query instanceof MatchNoneQueryBuilder) {
            // This is what a processor finds in place of a bool whose filter allows nothing.
            filter.filter(query);
        }
    }

    /** A pipeline may have wrapped the wrapper. Anything unforeseen lets no document through. */
    private static QueryBuilder visibleIn(@Nullable QueryBuilder query) {
        if (!(query instanceof BoolQueryBuilder bool)) {
            return new MatchNoneQueryBuilder();
        }
        if (bool.should().isEmpty()) {
            return visibleIn(bool.must().size() == 1 ? bool.must().get(0) : null);
        }
        BoolQueryBuilder visible = new BoolQueryBuilder().minimumShouldMatch(1);
        bool.should().forEach(visible::should);
        return visible;
    }

    private static boolean isWrapped(ThreadContext context) {
        return context.getHeader(FILTER_LEVEL_SECURITY) != null;
    }
}
