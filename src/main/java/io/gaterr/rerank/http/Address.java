// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank.http;

import java.net.URI;
import java.util.Map;

/** Where requests go, and with which headers. Both may hold secrets. */
public record Address(URI url, Map<String, String> headers, Network network) {
    @Override
    public String toString() {
        return "Address[hidden]";
    }
}
