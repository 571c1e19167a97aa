// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A request that brought no scores.
 *
 * @param detail in our own words, never the endpoint's
 * @param pause how long to leave the endpoint alone
 */
public record Fault(Failure failure, String detail, Kind kind, Duration pause) implements Reply, Exchange.Step {
    static final Duration MAX_PAUSE = Duration.ofSeconds(30);
    private static final Duration RATE_LIMIT_PAUSE = Duration.ofSeconds(1);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);

    /** Decides whether to retry, and whether the breaker counts it. */
    public enum Kind {
        /** The endpoint is unwell, and may be well in a moment. */
        PASSING,
        /** The endpoint is unwell, and a retry would end the same way. */
        LASTING,
        /** It is down to this search, so it must not shut out the others. */
        OWN
    }

    public Fault(Failure failure, String detail, Kind kind) {
        this(failure, detail, kind, RETRY_PAUSE);
    }

    /** Stands for an exception, whose message may hold anything. */
    public static Fault unexpected(Throwable cause) {
        return new Fault(
                Failure.ERROR, "the call failed with " + cause.getClass().getSimpleName(), Kind.LASTING);
    }

    static Fault malformed(String problem) {
        return new Fault(Failure.BAD_REPLY, "the reply " + problem, Kind.LASTING);
    }

    /** The meaning of an error status. */
    static Fault of(Reply.Received reply) {
        int status = reply.status();
        String detail = "the endpoint answered HTTP " + status;
        Optional<Duration> pause = reply.retryAfter().map(asked -> asked.compareTo(MAX_PAUSE) > 0 ? MAX_PAUSE : asked);
        if (status == 429) {
            JsonNode error = reply.body().path("error");
            return List.of(error.path("type").asText(), error.path("code").asText())
                            .contains("insufficient_quota")
                    ? new Fault(Failure.RATE_LIMITED, detail + ": the quota is used up", Kind.LASTING, MAX_PAUSE)
                    : new Fault(Failure.RATE_LIMITED, detail, Kind.PASSING, pause.orElse(RATE_LIMIT_PAUSE));
        }
        if (status >= 500 || status == 408) {
            return new Fault(Failure.ERROR, detail, Kind.PASSING, pause.orElse(RETRY_PAUSE));
        }
        if (status / 100 == 3) {
            return new Fault(Failure.ERROR, detail + ": redirects are not followed; check [url]", Kind.LASTING);
        }
        return switch (status) {
            case 400, 413, 422 ->
                new Fault(Failure.ERROR, detail + ": check [model], [body] and [max_chars]", Kind.OWN);
            case 401, 403 -> new Fault(Failure.ERROR, detail + ": check [api_key]", Kind.LASTING);
            case 402 -> new Fault(Failure.ERROR, detail + ": the account's budget is used up", Kind.LASTING);
            case 404, 405 -> new Fault(Failure.ERROR, detail + ": check [url] and [model]", Kind.LASTING);
            default -> new Fault(Failure.ERROR, detail, Kind.LASTING);
        };
    }
}
