// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A model's inputs, in order. */
public record FeatureSet<T>(List<Feature<T>> features) {
    public FeatureSet {
        features = List.copyOf(features);
    }

    /** These features, then those of the others whose names are new. */
    public FeatureSet<T> plus(FeatureSet<T> others) {
        return new FeatureSet<>(Stream.concat(
                        features.stream(),
                        others.features.stream()
                                .filter(other -> find(other.name()).isEmpty()))
                .toList());
    }

    public Optional<Feature<T>> find(String name) {
        return features.stream().filter(feature -> feature.name().equals(name)).findFirst();
    }

    public List<String> names() {
        return features.stream().map(Feature::name).toList();
    }

    public int size() {
        return features.size();
    }

    public boolean usesEncoder() {
        return features.stream().anyMatch(Feature::usesEncoder);
    }

    public double[] row(T input) {
        double[] row = new double[features.size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = features.get(i).value().applyAsDouble(input);
        }
        return row;
    }

    public Map<String, Double> byName(T input) {
        Map<String, Double> values = new LinkedHashMap<>();
        features.forEach(feature -> values.put(feature.name(), feature.value().applyAsDouble(input)));
        return values;
    }
}
