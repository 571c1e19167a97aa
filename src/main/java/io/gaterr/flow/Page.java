// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

/** The hits that a search asks for, and how many of the best are reranked. */
public record Page(int from, int size, int window) {
    public Page {
        if (window < 1) {
            throw new IllegalArgumentException("[window_size] must be at least 1, but is " + window);
        }
        Limits.check("[window_size]", window, Limits.WINDOW);
    }

    /** Whether the page shows any of the first {@code count} hits. */
    public boolean showsAnyOf(int count) {
        return size > 0 && from < count;
    }

    /** How many first-stage hits fill both the window and the page. */
    public int depth() {
        return (int) Math.min(Math.max((long) from + size, window), Integer.MAX_VALUE);
    }
}
