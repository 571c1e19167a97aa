// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

/** The model or its native library cannot be loaded. The message says which, and is safe to show. */
public final class EncoderUnavailableException extends IllegalStateException {

    public EncoderUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
