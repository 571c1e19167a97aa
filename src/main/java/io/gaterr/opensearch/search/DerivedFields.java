// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.opensearch.content.JsonContent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.search.builder.SearchSourceBuilder;

/** The fields that a search defines for itself. Those that came as JSON have no setter, and are parsed anew. */
final class DerivedFields {

    private DerivedFields() {}

    static void copy(SearchSourceBuilder from, SearchSourceBuilder to) {
        if (from.getDerivedFields() != null) {
            from.getDerivedFields()
                    .forEach(field -> to.derivedField(
                            field.getName(),
                            field.getType(),
                            field.getScript(),
                            field.getProperties(),
                            field.getPrefilterField(),
                            field.getFormat(),
                            field.getIgnoreMalformed()));
        }
        if (from.getDerivedFieldsObject() != null) {
            String name = SearchSourceBuilder.DERIVED_FIELDS_FIELD.getPreferredName();
            try (XContentParser parser = JsonContent.parser(
                    JsonContent.of(Map.of(name, from.getDerivedFieldsObject())), NamedXContentRegistry.EMPTY)) {
                to.parseXContent(parser);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
