// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import org.jspecify.annotations.Nullable;

/** The model or its native library cannot be loaded. The message says which, and is safe to show. */
public final class EncoderUnavailableException extends IllegalStateException {

    public EncoderUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static EncoderUnavailableException closed() {
        return new EncoderUnavailableException("the encoder is closed", null);
    }
}
