// SPDX-License-Identifier: Apache-2.0
package io.gaterr.features;

import io.gaterr.ranking.Words;
import java.util.Set;
import java.util.regex.Pattern;

/** What a query's wording says about it. The patterns are English. */
record Question(Words words, Set<String> terms, int whWords, boolean compares, boolean aggregates) {
    private static final Set<String> WH_WORDS =
            Set.of("who", "whom", "whose", "what", "which", "when", "where", "why", "how");
    private static final Pattern COMPARISON = Pattern.compile(
            "\\b(or|than|both|same|either|versus|vs|earlier|later|older|younger|longer|larger|more|less|fewer)\\b");
    private static final Pattern AGGREGATION =
            Pattern.compile("\\b(how many|how much|number of|total|sum|count|average|all)\\b");

    static Question of(String query) {
        Words words = Words.of(query);
        String normalised = words.normalised();
        return new Question(
                words,
                words.terms(),
                (int) words.all().stream()
                        .filter(word -> WH_WORDS.contains(word.lower()))
                        .count(),
                COMPARISON.matcher(normalised).find(),
                AGGREGATION.matcher(normalised).find());
    }
}
