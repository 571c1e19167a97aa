// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.search;

import io.gaterr.flow.Result;
import java.time.Duration;

/** Is told of each search that had a clause, in its caller's context, with the time that the whole search took. */
public interface Observer {

    /** Must be quick. */
    void beforeResponse(Result result, Duration took);

    void afterResponse(Result result, Duration took);
}
