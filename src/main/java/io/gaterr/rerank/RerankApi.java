// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gaterr.json.Json;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rerank API of Cohere, Jina and vLLM, and its dialect in Text Embeddings Inference (TEI). */
final class RerankApi {
    private static final int TEI_BATCH = 32;

    private enum Dialect {
        COHERE,
        TEI
    }

    private final RerankerConfig config;
    private volatile @Nullable Dialect proven;

    RerankApi(RerankerConfig config) {
        this.config = config;
    }

    Exchange begin(Request request) {
        return new Batches(request);
    }

    /** These models score each passage on its own, so scores of different batches compare. */
    private final class Batches implements Exchange {
        private final Request request;
        private final double[] scores;
        private Dialect dialect = requireNonNullElse(proven, config.model().isEmpty() ? Dialect.TEI : Dialect.COHERE);
        private boolean mayTryOther = proven == null;
        private int scored;

        Batches(Request request) {
            this.request = request;
            this.scores = new double[request.passages().size()];
            Arrays.fill(scores, Double.NaN);
        }

        @Override
        public ObjectNode request() {
            ObjectNode body = Json.object().put("query", request.query());
            JsonNode batch = Json.arrayOf(request.passages().subList(scored, scored + batchSize()));
            return config.customize(
                    dialect == Dialect.TEI
                            ? body.put("truncate", true).set("texts", batch)
                            : body.set("documents", batch));
        }

        @Override
        public Step read(Reply.Received reply) {
            if (reply.isInvalid() && mayTryOther) {
                mayTryOther = false;
                dialect = dialect == Dialect.TEI ? Dialect.COHERE : Dialect.TEI;
                return new Again();
            }
            if (!reply.isSuccess()) {
                return Fault.of(reply);
            }
            if (!place(reply.body().isArray() ? reply.body() : reply.body().path("results"))) {
                return Fault.malformed("does not hold one score for each of " + batchSize() + " passages");
            }
            proven = dialect;
            mayTryOther = false;
            scored += batchSize();
            return scored < scores.length ? new Again() : new Done(scores);
        }

        private int batchSize() {
            return Math.min(scores.length - scored, dialect == Dialect.TEI ? TEI_BATCH : Integer.MAX_VALUE);
        }

        private boolean place(JsonNode results) {
            for (JsonNode result : results) {
                int index = result.path("index").isInt() ? result.path("index").intValue() : -1;
                JsonNode score = result.path(result.has("relevance_score") ? "relevance_score" : "score");
                boolean vacant = index >= 0 && index < batchSize() && Double.isNaN(scores[scored + index]);
                if (!vacant || !score.isNumber() || !Double.isFinite(score.doubleValue())) {
                    return false;
                }
                scores[scored + index] = score.doubleValue();
            }
            return results.size() == batchSize();
        }
    }
}
