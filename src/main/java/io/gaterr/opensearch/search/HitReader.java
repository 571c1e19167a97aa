// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gaterr.flow.Plan;
import io.gaterr.opensearch.ingest.SourceText;
import io.gaterr.ranking.Hit;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.StoredVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.document.DocumentField;
import org.opensearch.common.xcontent.support.XContentMapValues;
import org.opensearch.search.SearchHit;
import org.opensearch.search.SearchHits;
import org.opensearch.search.collapse.CollapseBuilder;
import org.opensearch.transport.RemoteClusterAware;

/** Reads one search's hits as the flow sees them, and remembers which was which. */
final class HitReader {
    private final String titleField;
    private final List<String> textFields;
    private final @Nullable String vectorField;
    private final @Nullable String collapseField;
    private final Map<Passage, SearchHit> originals = Collections.synchronizedMap(new IdentityHashMap<>());

    HitReader(Plan plan, List<String> textFields, @Nullable CollapseBuilder collapse) {
        this.titleField = plan.clause().titleField();
        this.textFields = textFields;
        this.vectorField = plan.policy().usesEncoder() ? plan.clause().vectorField() : null;
        this.collapseField = collapse == null ? null : collapse.getField();
    }

    /** The paths and patterns that it reads. */
    List<String> fields() {
        List<String> fields = new ArrayList<>(textAndTitleFields());
        if (vectorField != null) {
            fields.addAll(List.of(vectorField, vectorField + StoredVector.STAMP_SUFFIX));
        }
        return fields;
    }

    List<String> textAndTitleFields() {
        return Stream.concat(textFields.stream(), Stream.of(titleField)).toList();
    }

    List<Hit> read(SearchHits hits, int limit) {
        return Arrays.stream(hits.getHits()).limit(limit).map(this::read).toList();
    }

    /** What a hit that {@link #read} gave was read from. */
    SearchHit original(Hit hit) {
        return requireNonNull(originals.get(hit.passage()));
    }

    String keyOf(SearchHit hit) {
        if (collapseField == null) {
            return Hit.keyOf(indexOf(hit), hit.getId());
        }
        Object group = groupOf(hit);
        return group == null ? "" : "=" + group;
    }

    /** The value that the hit was collapsed by, or null if it has none. */
    @Nullable
    Object groupOf(SearchHit hit) {
        DocumentField field = collapseField == null ? null : hit.field(collapseField);
        return field == null ? null : field.getValue();
    }

    private Hit read(SearchHit hit) {
        Map<String, ?> source = hit.hasSource() ? hit.getSourceAsMap() : Map.of();
        Passage passage =
                SourceText.passage(indexOf(hit), requireNonNullElse(hit.getId(), ""), source, titleField, textFields);
        originals.put(passage, hit);
        return new Hit(
                keyOf(hit),
                passage,
                Float.isFinite(hit.getScore()) ? hit.getScore() : 0,
                vectorField == null ? null : vector(source, vectorField));
    }

    private static @Nullable StoredVector vector(Map<String, ?> source, String field) {
        if (!(XContentMapValues.extractValue(field, source) instanceof List<?> values)) {
            return null;
        }
        float[] vector = new float[values.size()];
        for (int i = 0; i < vector.length; i++) {
            if (!(values.get(i) instanceof Number number) || !Float.isFinite(number.floatValue())) {
                return null;
            }
            vector[i] = number.floatValue();
        }
        return new StoredVector(
                vector,
                XContentMapValues.extractValue(field + StoredVector.STAMP_SUFFIX, source) instanceof String stamp
                        ? stamp
                        : null);
    }

    private static String indexOf(SearchHit hit) {
        return RemoteClusterAware.buildRemoteIndexName(hit.getClusterAlias(), requireNonNullElse(hit.getIndex(), ""));
    }
}
