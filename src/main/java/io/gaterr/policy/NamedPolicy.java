// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import java.util.Set;

/**
 * A policy as a cluster serves it.
 *
 * @param revision new whenever the name is given a policy, even the same one
 * @param stored false if it came with the plugin
 * @param tripped the cutoffs of the cells whose budget the audit found broken
 */
public record NamedPolicy(String name, String revision, boolean stored, Policy policy, Set<Integer> tripped) {

    public NamedPolicy withTripped(Set<Integer> cutoffs) {
        return new NamedPolicy(name, revision, stored, policy, Set.copyOf(cutoffs));
    }
}
