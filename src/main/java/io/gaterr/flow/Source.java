// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import io.gaterr.ranking.SourceKind;

/** A further list of candidates that a clause asks for. */
public sealed interface Source {
    SourceKind kind();

    /** The most hits that it gives. */
    int size();

    /** @param json a query in the engine's own language */
    record Query(String json, int size) implements Source {
        @Override
        public SourceKind kind() {
            return SourceKind.QUERY;
        }
    }

    /** The nearest neighbours of the query's embedding in a vector field. */
    record Knn(String field, int size) implements Source {
        @Override
        public SourceKind kind() {
            return SourceKind.KNN;
        }
    }

    /** The passages whose titles the other lists' best hits mention. */
    record TitleLinks(int size) implements Source {
        @Override
        public SourceKind kind() {
            return SourceKind.LINKS;
        }
    }

    /** The passages that share a name with the other lists' best hits, and hold the rest of the question. */
    record SharedNames(int size) implements Source {
        @Override
        public SourceKind kind() {
            return SourceKind.MENTIONS;
        }
    }
}
