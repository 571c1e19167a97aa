// SPDX-License-Identifier: Apache-2.0
package io.gaterr.policy;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The policies that searches can name: the shipped ones, and the stored ones, which may stand in for them. */
public final class Policies {
    private static final List<String> SHIPPED = List.of("default", "multi-hop");
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    private final List<NamedPolicy> shipped =
            SHIPPED.stream().map(Policies::readShipped).toList();
    private volatile Snapshot current = snapshot(List.of(), Map.of(), List.of());

    /** The audit's finding that a cell of one revision of a policy breaks its budget. */
    public record Trip(String policy, String revision, int k) {}

    private record Snapshot(Map<String, NamedPolicy> served, Map<String, String> refused) {}

    public static boolean isShipped(String name) {
        return SHIPPED.contains(name);
    }

    /** @throws IllegalArgumentException unless a policy can be stored under this name */
    public static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "a policy's name is up to 64 letters, digits, dots, hyphens and underscores, and starts"
                            + " with a letter or a digit, unlike [" + name + "]");
        }
    }

    /** @throws IllegalArgumentException if there is no such policy, or this node cannot read it */
    public NamedPolicy get(String name) {
        Snapshot snapshot = current;
        NamedPolicy policy = snapshot.served().get(name);
        if (policy != null) {
            return policy;
        }
        String refusal = snapshot.refused().get(name);
        throw new IllegalArgumentException(
                refusal != null
                        ? "[policy] [" + name + "] is refused: " + refusal
                        : "unknown [policy] [" + name + "]; this cluster has "
                                + snapshot.served().keySet());
    }

    public Optional<NamedPolicy> find(String name) {
        return Optional.ofNullable(current.served().get(name));
    }

    /** In the order of their names. */
    public List<NamedPolicy> all() {
        return List.copyOf(current.served().values());
    }

    /** By name, why this node cannot read a stored policy: one that a newer node accepted, say. */
    public Map<String, String> refused() {
        return current.refused();
    }

    /** Replaces all but the shipped policies, at one stroke. */
    public void replaceStored(List<NamedPolicy> stored, Map<String, String> refused, List<Trip> trips) {
        current = snapshot(stored, refused, trips);
    }

    private Snapshot snapshot(List<NamedPolicy> stored, Map<String, String> refused, List<Trip> trips) {
        Map<String, NamedPolicy> served = new TreeMap<>();
        Stream.concat(shipped.stream(), stored.stream())
                .forEach(policy -> served.put(
                        policy.name(),
                        policy.withTripped(trips.stream()
                                .filter(trip -> trip.policy().equals(policy.name())
                                        && trip.revision().equals(policy.revision()))
                                .map(Trip::k)
                                .collect(Collectors.toSet()))));
        return new Snapshot(served, Map.copyOf(refused));
    }

    private static NamedPolicy readShipped(String name) {
        try (InputStream in = requireNonNull(Policies.class.getResourceAsStream(name + ".json"), name)) {
            byte[] bytes = in.readAllBytes();
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            return new NamedPolicy(
                    name,
                    "shipped-" + Long.toHexString(checksum.getValue()),
                    false,
                    PolicyReader.read(new ByteArrayInputStream(bytes)),
                    Set.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
