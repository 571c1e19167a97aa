// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import java.util.concurrent.atomic.AtomicInteger;

/** Stands in for a model: its vectors tell texts apart, and it counts its runs. */
public final class CountingEncoder implements Encoder {
    private final String id;
    private final AtomicInteger runs = new AtomicInteger();

    public CountingEncoder(String id) {
        this.id = id;
    }

    public int runs() {
        return runs.get();
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public float[] embedQuery(String query) {
        return embedPassage("?", query);
    }

    @Override
    public float[] embedPassage(String title, String text) {
        runs.incrementAndGet();
        return new float[] {title.hashCode(), text.hashCode()};
    }
}
