// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A named number that a model reads off a {@code T}. */
public record Feature<T>(String name, boolean usesEncoder, ToDoubleFunction<T> value) {
    static <T> Feature<T> of(String name, ToDoubleFunction<T> value) {
        return new Feature<>(name, false, value);
    }

    static <T> Feature<T> flag(String name, Predicate<T> holds) {
        return of(name, input -> holds.test(input) ? 1 : 0);
    }

    static <T> Feature<T> encoded(String name, ToDoubleFunction<T> value) {
        return new Feature<>(name, true, value);
    }
}
