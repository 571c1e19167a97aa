// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import io.gaterr.train.Evaluation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An evaluation for a terminal. It ends in a recommendation. */
public final class TextReport {
    private TextReport() {}

    public static String brief(Evaluation evaluation) {
        return of(evaluation, List.of());
    }

    public static String full(Evaluation evaluation) {
        return of(evaluation, Tables.details(evaluation));
    }

    private static String of(Evaluation evaluation, List<Table> details) {
        return Advice.setup(evaluation) + "\n\n"
                + Stream.concat(details.stream(), Stream.of(Tables.cells(evaluation)))
                        .map(Table::text)
                        .collect(Collectors.joining("\n"))
                + Advice.recommendation(evaluation).stream()
                        .collect(Collectors.joining("\n  ", "\nRecommendation\n  ", "\n"));
    }
}
