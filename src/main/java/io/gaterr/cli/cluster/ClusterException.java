// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.cluster;

/** A cluster could not be started or reached, or refused a request. The message is for the user. */
public final class ClusterException extends RuntimeException {
    public ClusterException(String message) {
        super(message);
    }

    ClusterException(String message, Throwable cause) {
        super(message, cause);
    }
}
