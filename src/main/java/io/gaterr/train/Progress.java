// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

/** Hears how far training has come, on the thread that asked for it. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (done, total) -> {};

    void at(int done, int total);
}
