// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

/** How far an encoder that loads on first need has got. */
public sealed interface EncoderState {
    record NotLoaded() implements EncoderState {}

    /** @param embedded how many texts the model has run on */
    record Loaded(String id, int dimension, long embedded) implements EncoderState {}

    /** @param cause is safe to show */
    record Failed(String cause) implements EncoderState {}
}
