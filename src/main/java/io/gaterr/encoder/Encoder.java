// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

/**
 * A sentence encoder. Every method may block while the model loads or runs, and throws {@link
 * EncoderUnavailableException} if it cannot be loaded.
 */
public interface Encoder {

    /** Differs between models whose vectors do. */
    String id();

    int dimension();

    /** A vector of unit length, which the caller must not change. */
    float[] embedQuery(String query);

    /** As {@link #embedQuery}. Either part may be empty. */
    float[] embedPassage(String title, String text);
}
