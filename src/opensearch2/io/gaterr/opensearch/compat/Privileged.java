// SPDX-License-Identifier: Apache-2.0
package io.gaterr.opensearch.compat;

import java.security.PrivilegedAction;
import java.util.function.Supplier;
import org.opensearch.SpecialPermission;

/** Runs code with the plugin's own permissions, whoever called it. */
public final class Privileged {
    private Privileged() {}

    @SuppressWarnings("removal")
    public static <T> T get(Supplier<T> action) {
        SpecialPermission.check();
        return java.security.AccessController.doPrivileged((PrivilegedAction<T>) action::get);
    }
}
