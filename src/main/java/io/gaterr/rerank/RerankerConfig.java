// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;

/**
 * How a reranker is asked and guarded, whatever carries its requests.
 *
 * @param type as an admin names it
 * @param model empty to send none
 * @param body fields laid over each request; a null removes one
 * @param maxUsdPerHour infinite for no cap
 * @param breakerFailures how many calls must fail in a row to open the breaker
 */
public record RerankerConfig(
        String type,
        Api api,
        String model,
        Prompt prompt,
        ObjectNode body,
        int maxChars,
        Duration timeout,
        Price price,
        int maxInFlight,
        double maxUsdPerHour,
        int cacheSize,
        int breakerFailures,
        Duration breakerCooldown) {

    /** The shape of requests and replies. */
    public enum Api {
        CHAT,
        RERANK
    }

    /** Lays the admin's fields over a request. */
    ObjectNode customize(ObjectNode request) {
        if (!model.isEmpty()) {
            request.put("model", model);
        }
        body.properties().forEach(field -> {
            if (field.getValue().isNull()) {
                request.remove(field.getKey());
            } else {
                request.set(field.getKey(), field.getValue());
            }
        });
        return request;
    }
}
