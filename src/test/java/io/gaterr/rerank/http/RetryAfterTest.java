// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2|2000",
                "0.25|250",
                "Thu, 01 Jan 1970 00:00:15 GMT|5000",
                "Thu, 01 Jan 1970 00:00:01 GMT|0",
                "99999999999999999999999|9223372036854775807",
                "-1|",
                "soon|"
            })
    void itIsSecondsOrADate(String value, @Nullable Long millis) {
        HttpHeaders headers = HttpHeaders.of(Map.of("Retry-After", List.of(value)), (name, text) -> true);
        assertThat(RetryAfter.of(headers, Instant.ofEpochSecond(10)).map(Duration::toMillis))
                .isEqualTo(Optional.ofNullable(millis));
    }
}
