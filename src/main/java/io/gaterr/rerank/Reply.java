// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Optional;

/** What a transport brings back. */
public sealed interface Reply permits Reply.Received, Fault {
    int MAX_BYTES = 1 << 20;

    /** @param body missing if it is not JSON; it may quote a key or a passage, so it is never passed on */
    record Received(int status, JsonNode body, Optional<Duration> retryAfter) implements Reply {
        boolean isSuccess() {
            return status / 100 == 2;
        }

        /** Whether the endpoint found fault with the request's fields. */
        boolean isInvalid() {
            return status == 400 || status == 422;
        }
    }
}
