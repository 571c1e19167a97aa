// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import java.util.List;

/** How each passage of a window bears on each other one. */
final class Ties {
    private final int size;
    private final boolean[] links;
    private final float[] mentions;
    private final float[] sharedNames;

    /** @param nameTerms how many different ones the readings hold */
    Ties(List<Reading> readings, int nameTerms) {
        size = readings.size();
        links = new boolean[size * size];
        mentions = new float[size * size];
        sharedNames = new float[size * size];
        Holders inText = new Holders(nameTerms, readings, false);
        Holders anywhere = new Holders(nameTerms, readings, true);
        for (int to = 0; to < size; to++) {
            Reading reading = readings.get(to);
            for (int from = 0; from < size; from++) {
                links[from * size + to] = readings.get(from).links().contains(reading.name());
            }
            int[] names = reading.title().names();
            for (int term : names) {
                for (int i = inText.start(term); i < inText.end(term); i++) {
                    int from = inText.passage(i);
                    mentions[from * size + to] += readings.get(from).isNamesakeOf(reading) ? 0 : 1f / names.length;
                }
            }
        }
        for (int term = 0; term < nameTerms; term++) {
            share(anywhere, anywhere.start(term), anywhere.end(term));
        }
    }

    /** Whether the one's text holds the other's whole name. */
    boolean links(Candidate from, Candidate to) {
        return links[from.position * size + to.position];
    }

    /** The share of the names in the other's title that the one's text holds: a link that survives a middle name. */
    double mentions(Candidate from, Candidate to) {
        return mentions[from.position * size + to.position];
    }

    /** The names that both hold and the question lacks: 1 for each, split among the others that hold it. */
    double sharedNames(Candidate one, Candidate other) {
        return sharedNames[one.position * size + other.position];
    }

    private void share(Holders holders, int start, int end) {
        for (int i = start; i < end; i++) {
            for (int j = start; j < end; j++) {
                if (i != j) {
                    sharedNames[holders.passage(i) * size + holders.passage(j)] += 1f / (end - start - 1);
                }
            }
        }
    }

    /** For each name, the passages that hold it: one run of a shared array, as in an inverted index. */
    private static final class Holders {
        private final int[] starts;
        private final int[] ends;
        private final int[] passages;

        Holders(int nameTerms, List<Reading> readings, boolean withTitles) {
            starts = new int[nameTerms + 1];
            for (Reading reading : readings) {
                reserve(reading.text());
                reserve(reading.title());
            }
            for (int term = 0; term < nameTerms; term++) {
                starts[term + 1] += starts[term];
            }
            ends = starts.clone();
            passages = new int[starts[nameTerms]];
            for (int passage = 0; passage < readings.size(); passage++) {
                add(readings.get(passage).text(), passage);
                if (withTitles) {
                    add(readings.get(passage).title(), passage);
                }
            }
        }

        int start(int term) {
            return starts[term];
        }

        int end(int term) {
            return ends[term];
        }

        int passage(int index) {
            return passages[index];
        }

        private void reserve(Scan scan) {
            for (int term : scan.names()) {
                starts[term + 1]++;
            }
        }

        private void add(Scan scan, int passage) {
            for (int term : scan.names()) {
                if (ends[term] == starts[term] || passages[ends[term] - 1] != passage) {
                    passages[ends[term]++] = passage;
                }
            }
        }
    }
}
