// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import io.gaterr.ranking.SourceKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a policy was trained on.
 *
 * @param window the most candidates that a training query had
 * @param encoder the encoder's id, or null if the policy uses none
 */
public record Provenance(
        int queries,
        List<String> indices,
        Set<SourceKind> sources,
        int window,
        Teacher teacher,
        @Nullable String encoder) {}
