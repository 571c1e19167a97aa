// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

/** The limits of a search, which bound the work that it can cause. */
public final class Limits {
    public static final int DEFAULT_WINDOW = 20;
    public static final int WINDOW = 100;
    static final int SOURCES = 5;
    static final int QUERY_CHARS = 8192;

    private Limits() {}

    static void check(String what, int actual, int limit) {
        if (actual > limit) {
            throw new IllegalArgumentException(what + " is " + actual + ", past the limit of " + limit);
        }
    }
}
