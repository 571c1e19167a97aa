// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train;

import io.gaterr.policy.Cell;
import io.gaterr.policy.Harm;
import io.gaterr.policy.Rule;
import io.gaterr.policy.Teacher;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to train.
 *
 * @param cells for each cell, the cutoffs that it defends
 * @param budget the share of all searches that may be harmed
 * @param confidence the chance that the budget must hold, or null if it is to hold on average
 * @param tolerance the held-out loss of coverage past which a cell ships inactive
 */
public record TrainingOptions(
        List<List<Integer>> cells,
        Harm harm,
        Teacher teacher,
        Rule rule,
        double budget,
        @Nullable Double confidence,
        double tolerance,
        Recipe recipe,
        long seed) {

    public TrainingOptions {
        require(!cells.isEmpty() && cells.stream().noneMatch(List::isEmpty), "[k] needs a cutoff for each cell");
        require(
                cells.stream().flatMap(List::stream).allMatch(k -> k >= 1 && k <= Short.MAX_VALUE),
                "[k] must be from 1 to " + Short.MAX_VALUE);
        require(
                cells.stream().map(Collections::min).distinct().count() == cells.size(),
                "[k] has two cells that start at one cutoff");
        require(budget > 0 && budget < 1, "[budget] must lie between 0 and 100%");
        require(tolerance >= 0 && tolerance <= 1, "[tolerance] must be from 0 to 100%");
        require(Double.isFinite(teacher.bar()), "[bar] must be a finite number");
        require(confidence == null || (confidence > 0 && confidence < 1), "[confidence] must lie between 0 and 1");
        require(confidence == null || rule == Rule.CONFORMAL, "[confidence] needs the conformal [rule]");
        cells = cells.stream().sorted(Comparator.comparing(Collections::min)).toList();
    }

    /** Cells for K = 1, 5 and 10 under the conformal rule, at a budget of 1%. */
    public static TrainingOptions defaults(Harm harm) {
        return new TrainingOptions(
                List.of(List.of(1), List.of(5), List.of(10)),
                harm,
                Teacher.DEFAULT,
                Rule.CONFORMAL,
                0.01,
                null,
                0.01,
                Recipe.EVIDENCE,
                0);
    }

    public TrainingOptions withSeed(long newSeed) {
        return new TrainingOptions(cells, harm, teacher, rule, budget, confidence, tolerance, recipe, newSeed);
    }

    public TrainingOptions withRecipe(Recipe newRecipe) {
        return new TrainingOptions(cells, harm, teacher, rule, budget, confidence, tolerance, newRecipe, seed);
    }

    TrainingOptions with(Harm newHarm, Rule newRule) {
        return new TrainingOptions(cells, newHarm, teacher, newRule, budget, confidence, tolerance, recipe, seed);
    }

    /** One for each cell. */
    List<Cell.Promise> promises() {
        return cells.stream()
                .map(cutoffs -> new Cell.Promise(cutoffs, harm, rule, budget, confidence))
                .toList();
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
