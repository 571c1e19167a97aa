// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank.http;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads how long a server asks to be left alone. */
final class RetryAfter {
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

    private RetryAfter() {}

    static Optional<Duration> of(HttpHeaders headers, Instant now) {
        Optional<String> standard = headers.firstValue("retry-after");
        return headers.firstValue("retry-after-ms")
                .flatMap(millis -> span(millis, 1))
                .or(() -> standard.flatMap(seconds -> span(seconds, 1000)))
                .or(() -> standard.flatMap(date -> until(date, now)));
    }

    private static Optional<Duration> span(String number, int millisPerUnit) {
        return NUMBER.matcher(number).matches()
                ? Optional.of(Duration.ofMillis(Math.round(Double.parseDouble(number) * millisPerUnit)))
                : Optional.empty();
    }

    private static Optional<Duration> until(String date, Instant now) {
        try {
            Instant then = DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from);
            return Optional.of(then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
