// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The rerankers that an admin has configured, by name. */
public interface Rerankers {

    Optional<Reranker> find(String name);

    /** In alphabetical order. */
    Set<String> names();

    /** The state of each on this node, by name. */
    Map<String, Health> health();

    /** All that this node has sent since it started, also to rerankers that have since been changed or removed. */
    Spend spend();
}
