// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

/** A policy was trained with another encoder than the node's, whose vectors would mean nothing to it. */
final class EncoderMismatchException extends IllegalArgumentException {
    EncoderMismatchException(String policy, String trainedWith, String loaded) {
        super("[policy] [" + policy + "] was trained with encoder [" + trainedWith + "], but this node has [" + loaded
                + "]");
    }
}
