// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.compat;

import java.util.function.Supplier;
import org.opensearch.secure_sm.AccessController;

/** Runs code with the plugin's own permissions, whoever called it. */
public final class Privileged {
    private Privileged() {}

    public static <T> T get(Supplier<T> action) {
        return AccessController.doPrivileged(action);
    }
}
