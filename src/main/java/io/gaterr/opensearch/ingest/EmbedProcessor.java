// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.ingest;

import static org.opensearch.ingest.ConfigurationUtils.newConfigurationException;
import static org.opensearch.ingest.ConfigurationUtils.readBooleanProperty;
import static org.opensearch.ingest.ConfigurationUtils.readObject;
import static org.opensearch.ingest.ConfigurationUtils.readStringProperty;

import io.gaterr.encoder.Encoder;
import io.gaterr.ranking.Passage;
import io.gaterr.ranking.StoredVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opensearch.ingest.AbstractProcessor;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.ingest.Processor;

/**
 * The {@code gaterr_embed} ingest processor: stores the vector that a search would otherwise make. It runs on the
 * write thread, so a bulk request that is too fast for the model meets the node's usual back pressure.
 */
public final class EmbedProcessor extends AbstractProcessor {
    public static final String TYPE = "gaterr_embed";

    private final Encoder encoder;
    private final Options options;

    private record Options(
            String titleField, List<String> textFields, String vectorField, boolean stamp, boolean ignoreMissing) {}

    private EmbedProcessor(String tag, String description, Encoder encoder, Options options) {
        super(tag, description);
        this.encoder = encoder;
        this.options = options;
    }

    @Override
    public String getType() {
        return TYPE;
    }

    @Override
    public IngestDocument execute(IngestDocument document) {
        Passage passage =
                SourceText.passage("", "", document.getSourceAndMetadata(), options.titleField(), options.textFields());
        String stampField = options.vectorField() + StoredVector.STAMP_SUFFIX;
        if (!passage.hasText() && !options.ignoreMissing()) {
            throw new IllegalArgumentException("the document has no text in [" + options.titleField() + "] or "
                    + options.textFields() + "; set [ignore_missing] to index it without a vector");
        }
        // A document that is indexed again brings the vector of the text that it used to have.
        remove(document, options.vectorField());
        remove(document, stampField);
        if (passage.hasText()) {
            document.setFieldValue(options.vectorField(), boxed(encoder.embedPassage(passage.title(), passage.text())));
            if (options.stamp()) {
                document.setFieldValue(stampField, StoredVector.stampOf(encoder.id()));
            }
        }
        return document;
    }

    private static void remove(IngestDocument document, String field) {
        document.getSourceAndMetadata().remove(field);
        if (document.hasField(field)) {
            document.removeField(field);
        }
    }

    /** Later processors and the simulate API copy a list, and refuse an array. */
    private static List<Float> boxed(float[] vector) {
        List<Float> values = new ArrayList<>(vector.length);
        for (float value : vector) {
            values.add(value);
        }
        return values;
    }

    /** Checks the options without loading the model, since every node builds every pipeline. */
    public static final class Factory implements Processor.Factory {
        private final Encoder encoder;

        public Factory(Encoder encoder) {
            this.encoder = encoder;
        }

        @Override
        public Processor create(
                Map<String, Processor.Factory> factories, String tag, String description, Map<String, Object> config) {
            Options options = new Options(
                    readStringProperty(TYPE, tag, config, "title_field", "title"),
                    textFields(tag, config),
                    readStringProperty(TYPE, tag, config, "vector_field"),
                    readBooleanProperty(TYPE, tag, config, "stamp", true),
                    readBooleanProperty(TYPE, tag, config, "ignore_missing", false));
            String target = options.vectorField();
            if (target.isBlank()) {
                throw newConfigurationException(TYPE, tag, "vector_field", "must not be empty");
            }
            if (Stream.concat(Stream.of(options.titleField()), options.textFields().stream())
                    .anyMatch(field -> SourceText.isWithin(field, target) || SourceText.isWithin(target, field))) {
                throw newConfigurationException(
                        TYPE,
                        tag,
                        "vector_field",
                        "must lie apart from the title and the text, but is [" + target + "]");
            }
            return new EmbedProcessor(tag, description, encoder, options);
        }

        private static List<String> textFields(String tag, Map<String, Object> config) {
            Object value = readObject(TYPE, tag, config, "text_fields");
            List<?> fields = value instanceof List<?> list ? list : List.of(value);
            if (fields.isEmpty()
                    || !fields.stream().allMatch(field -> field instanceof String name && !name.isBlank())) {
                throw newConfigurationException(
                        TYPE, tag, "text_fields", "must name one field or more, but is [" + value + "]");
            }
            return fields.stream().map(String.class::cast).toList();
        }
    }
}
