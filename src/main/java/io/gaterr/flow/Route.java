// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

/** Whose order a search was served in: the {@code path} of the response. */
public enum Route {
    LLM,
    DISTILLED,
    FIRST_STAGE
}
