// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

/** The scores that a reranked window is served with. They carry its order and nothing else. */
public final class FinalScores {
    private FinalScores() {}

    /**
     * Finite, positive, strictly falling scores above {@code floor}: for a floor of 7.5 and three hits, 11, 10 and 9.
     * Only a floor at the very end of the range of floats leaves no room above it.
     */
    public static float[] above(float floor, int count) {
        float[] scores = new float[count];
        float score = floor > 0 ? (float) Math.ceil(floor) : 0;
        for (int i = count - 1; i >= 0; i--) {
            score = Math.max(score + 1, Math.nextUp(score));
            scores[i] = score;
        }
        float ceiling = Float.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            scores[i] = Math.min(scores[i], ceiling);
            ceiling = Math.nextDown(scores[i]);
        }
        return scores;
    }
}
