// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.common.regex.Regex;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.core.xcontent.XContentBuilder;
import org.opensearch.search.SearchHit;
import org.opensearch.search.builder.SearchSourceBuilder;
import org.opensearch.search.fetch.StoredFieldsContext;
import org.opensearch.search.fetch.subphase.FetchSourceContext;
import org.opensearch.search.suggest.Suggest;
import org.opensearch.search.suggest.completion.CompletionSuggestion;

/** Makes a search fetch the text that the rerank needs, and takes out of its hits what the caller did not ask for. */
final class Fetch {
    private static final String SOURCE = "_source";
    private static final String ROUTING = "_routing";

    private final FetchSourceContext wanted;
    private final boolean anonymous;

    Fetch(SearchSourceBuilder source) {
        this.wanted = wantedBy(source);
        // With a source asked for as well, the search is refused, and is left to be.
        this.anonymous = source.storedFields() != null && !source.storedFields().fetchFields() && !wanted.fetchSource();
    }

    /** @param needed paths or patterns, of which only the first step is trusted to be in the source as spelt */
    void widen(SearchSourceBuilder source, List<String> needed) {
        if (anonymous) {
            source.storedFields(StoredFieldsContext.fromList(List.of()));
        }
        if (!wanted.fetchSource()) {
            // A filter would fail on an index that keeps no source.
            source.fetchSource(FetchSourceContext.FETCH_SOURCE);
        } else if (isFiltered()) {
            List<String> roots = needed.stream().map(Fetch::root).toList();
            source.fetchSource(new FetchSourceContext(
                    true,
                    wanted.includes().length == 0
                            ? wanted.includes()
                            : Stream.concat(Arrays.stream(wanted.includes()), roots.stream())
                                    .toArray(String[]::new),
                    Arrays.stream(wanted.excludes())
                            .filter(exclude -> roots.stream().noneMatch(root -> mayOverlap(root, root(exclude))))
                            .toArray(String[]::new)));
        }
    }

    /** The hit as the caller asked for it. It may be the same object, changed. */
    SearchHit narrow(SearchHit hit) {
        if (!wanted.fetchSource()) {
            hit.sourceRef(null);
        } else if (isFiltered() && hit.hasSource()) {
            try (XContentBuilder builder = XContentFactory.jsonBuilder()) {
                hit.sourceRef(
                        BytesReference.bytes(builder.map(wanted.getFilter().apply(hit.getSourceAsMap()))));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return anonymous ? withoutId(hit) : hit;
    }

    /** Completion suggestions carry hits too, which were fetched as widely. */
    void narrow(@Nullable Suggest suggest) {
        if (suggest != null) {
            suggest.filter(CompletionSuggestion.class).stream()
                    .flatMap(suggestion -> suggestion.getOptions().stream())
                    .filter(option -> option.getHit() != null)
                    .forEach(option -> option.setHit(narrow(option.getHit())));
        }
    }

    private boolean isFiltered() {
        return wanted.includes().length > 0 || wanted.excludes().length > 0;
    }

    /** As the fetch phase decides it. */
    private static FetchSourceContext wantedBy(SearchSourceBuilder source) {
        FetchSourceContext asked = source.fetchSource();
        StoredFieldsContext stored = source.storedFields();
        if (stored != null && stored.fetchFields() && stored.fieldNames().contains(SOURCE)) {
            return asked == null
                    ? FetchSourceContext.FETCH_SOURCE
                    : new FetchSourceContext(true, asked.includes(), asked.excludes());
        }
        boolean scripted =
                source.scriptFields() != null && !source.scriptFields().isEmpty();
        return requireNonNullElse(
                asked,
                stored == null && !scripted ? FetchSourceContext.FETCH_SOURCE : FetchSourceContext.DO_NOT_FETCH_SOURCE);
    }

    private static String root(String path) {
        int dot = path.indexOf('.');
        return dot < 0 ? path : path.substring(0, dot);
    }

    private static boolean mayOverlap(String a, String b) {
        return a.equals(b) || Regex.isSimpleMatchPattern(a) || Regex.isSimpleMatchPattern(b);
    }

    private static SearchHit withoutId(SearchHit hit) {
        Map<String, DocumentField> fields = new HashMap<>(hit.getFields());
        fields.remove(ROUTING);
        SearchHit copy = new SearchHit(hit.docId(), null, fields, Map.of());
        copy.score(hit.getScore());
        copy.version(hit.getVersion());
        copy.setSeqNo(hit.getSeqNo());
        copy.setPrimaryTerm(hit.getPrimaryTerm());
        copy.highlightFields(hit.getHighlightFields());
        copy.explanation(hit.getExplanation());
        copy.matchedQueriesWithScores(hit.getMatchedQueriesAndScores());
        copy.shard(hit.getShard());
        copy.setInnerHits(hit.getInnerHits());
        return copy;
    }
}
