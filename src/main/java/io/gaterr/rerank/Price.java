// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

/**
 * What an endpoint charges, in USD.
 *
 * @param prompt per million tokens
 * @param completion per million tokens
 * @param call per request answered
 */
public record Price(double prompt, double completion, double call) {
    public static final Price FREE = new Price(0, 0, 0);

    Usage of(long promptTokens, long completionTokens) {
        return new Usage(
                promptTokens, completionTokens, call + (promptTokens * prompt + completionTokens * completion) / 1e6);
    }
}
