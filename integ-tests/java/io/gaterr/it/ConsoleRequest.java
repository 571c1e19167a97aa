// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A request as the Dev Tools console takes it: a line with the method and the path, then any body. */
record ConsoleRequest(String method, String path, String body) {
    private static final Pattern BLOCK = Pattern.compile("(?s)```json\n(.*?)```");

    /** Those in a page's JSON blocks, in order. Blank lines part them. */
    static List<ConsoleRequest> in(String markdown) {
        return BLOCK.matcher(markdown)
                .results()
                .flatMap(block -> Arrays.stream(block.group(1).split("\n\n")))
                .map(request -> (request + "\n").split("[ \n]", 3))
                .map(parts -> new ConsoleRequest(parts[0], parts[1], parts[2].isBlank() ? "" : parts[2].strip() + "\n"))
                .toList();
    }

    /** Fails unless the status is 2xx. */
    JsonNode runOn(Api api) {
        return api.cluster().call(method, path, body).node();
    }
}
