// SPDX-License-Identifier: Apache-2.0
package io.gaterr.rerank;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a chat model's scores. A reply may list them in order or label each with its passage's number. Every reading
 * that it allows must agree and cover each passage once: a wrong alignment is worse than the fallback order.
 */
final class ScoreParser {
    /** No honest answer is longer, and this bounds the work on one that is. */
    private static final int MAX_CHARS = 32_768;

    private static final String SCORE = "-?\\d{1,9}+(?:\\.\\d{1,20}+)?+";
    private static final Pattern NUMBER = Pattern.compile(SCORE);
    private static final Pattern THOUGHT = Pattern.compile("(?i)<(/?)(?:think|thinking|thought|reasoning)>");
    private static final Pattern MARKUP = Pattern.compile("```[a-z]*+|[*`\"'$\\\\]|</?[a-z_]++>| ?(?:/|out of) ?10\\b");
    private static final Pattern OBJECT = Pattern.compile("\\{([^{}]*+)}");
    private static final Pattern OBJECT_ID =
            Pattern.compile("\\b(?:id|index|(?:passage|document|doc)(?:_id|_number)?) ?: ?\\[?(\\d++)");
    private static final Pattern OBJECT_SCORE =
            Pattern.compile("\\b(?:score|rating|relevance(?:_score)?) ?: ?(" + SCORE + ")");

    /** {@code [2]}, {@code Passage 2 (Title):} or {@code 1. Document 2 -}, where the 1 only counts lines. */
    private static final String NAMED_LABEL = "(?:\\d++[.)] )?"
            + "(?:(?:passage|document|doc|p)[ _]?#?\\[?(\\d{1,9}+)]?|\\[(\\d{1,9}+)])"
            + "(?: ?(?:[:=|]|->|- ))??(?:[^\\n:\\[]{1,120}:)??";

    /** {@code 2.}, {@code (2)}, {@code 2:} or a table's {@code 2 |}. */
    private static final String BARE_LABEL = "\\(?(\\d{1,9}+)(?:[.)] |\\)?(?: ?[:=|]| ?->| - ))";

    private static final String ENTRY_START = "(?:^|(?<=^\\||[,;{:])|(?<=\\d)(?= \\[)) ?(?:- )?";

    /** Anything but more of the same number, or of a list. */
    private static final String ENTRY_END = "(?= ?(?:$|[;}(\\[]|- |[.|](?! ?\\d)|,(?! ?\\d++(?! ?[:=.)-]))))";

    private static final Pattern LABELLED = Pattern.compile("(?m)" + ENTRY_START + "(?:" + NAMED_LABEL + "|"
            + BARE_LABEL + ") ?(?:(?:score|rating|relevance) ?[:=]? ?)?(?!\\d{3})(" + SCORE + ")" + ENTRY_END);

    private static final Pattern RUN =
            Pattern.compile("(?<![\\w.-])" + SCORE + "(?:(?: ?[,;|] ?\\n? ?(?:and )?| and | )" + SCORE + ")*+");
    private static final Pattern COLUMN = Pattern.compile("(?m)(?:^(?:- )?" + SCORE + "(?:\\n++|\\z)){2,}+");
    private static final Pattern OPENS = Pattern.compile("(?:^|[\\n:=\\[({|!]|[a-z]\\.|\\b(?:are|is|be|give)) ?\\z");
    private static final Pattern CLOSES =
            Pattern.compile(",? ?(?:\\z|\\n|[\\])}|](?! ?[\\d:>])|\\.(?! ?[\\d.])|\\(|- )");
    private static final Pattern OF_PASSAGES = Pattern.compile("rank|order|passage|document|indices|\\b(?:ids|top)\\b");
    private static final Pattern OF_SCORES = Pattern.compile("scor|\\brat(?:e|ing)|relevance\\b");
    private static final Pattern SORTED =
            Pattern.compile("\\brank\\b|sorted|descending|ascending|(?:highest|most|best) (?:to|first)");

    private ScoreParser() {}

    static Optional<double[]> parse(String reply, int count) {
        String answer = afterThoughts(reply);
        if (answer.length() > MAX_CHARS) {
            return Optional.empty();
        }
        String text = flattenObjects(normalize(answer));
        Map<Integer, Double> labelled = new HashMap<>();
        for (MatchResult entry : LABELLED.matcher(text).results().toList()) {
            int label = Integer.parseInt(
                    requireNonNullElse(entry.group(1), requireNonNullElse(entry.group(2), "" + entry.group(3))));
            double score = Double.parseDouble(entry.group(4));
            boolean ordinal = entry.group(3) != null && label == 1 && isRanking(leadIn(text, entry.start()));
            if (ordinal || label < 1 || label > count || labelled.computeIfAbsent(label, l -> score) != score) {
                return Optional.empty();
            }
        }
        Set<List<Double>> readings = lists(LABELLED.matcher(text).replaceAll("~"), count);
        if (labelled.size() == count) {
            readings.add(List.copyOf(new TreeMap<>(labelled).values()));
        }
        return readings.stream()
                .filter(scores -> readings.size() == 1 && scores.size() == count)
                .filter(scores -> scores.stream().allMatch(score -> score >= 0 && score <= 10))
                .filter(scores -> labelled.entrySet().stream()
                        .allMatch(entry -> entry.getValue().equals(scores.get(entry.getKey() - 1))))
                .findAny()
                .map(scores -> scores.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Some servers drop the opening tag. A thought that never ends leaves no answer. */
    private static String afterThoughts(String reply) {
        return THOUGHT.matcher(reply)
                .results()
                .reduce((earlier, later) -> later)
                .map(tag -> tag.group(1).isEmpty() ? "" : reply.substring(tag.end()))
                .orElse(reply);
    }

    private static String normalize(String answer) {
        String plain = Normalizer.normalize(answer, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('、', ',')
                .replace('。', '.')
                .replace("→", "->")
                .replaceAll("[−–—•]", "-");
        return MARKUP.matcher(plain)
                .replaceAll("")
                .lines()
                .map(Prompt::collapse)
                .collect(Collectors.joining("\n"))
                .strip();
    }

    /** Writes {@code {id: 2, score: 7}} as {@code [2] 7}, and {@code {score: 7}} as {@code 7}. */
    private static String flattenObjects(String text) {
        return OBJECT.matcher(text).replaceAll(object -> {
            List<MatchResult> ids = OBJECT_ID.matcher(object.group(1)).results().toList();
            List<MatchResult> scores =
                    OBJECT_SCORE.matcher(object.group(1)).results().toList();
            if (OBJECT_SCORE.matcher(object.group(1).strip()).matches()) {
                return scores.get(0).group(1);
            }
            return ids.size() == 1 && scores.size() == 1
                    ? "\n[" + ids.get(0).group(1) + "] " + scores.get(0).group(1) + "\n"
                    : "$0";
        });
    }

    /** The runs of numbers that stand apart from the prose. One that is no list of scores reads as empty. */
    private static Set<List<Double>> lists(String unlabelled, int count) {
        String text = COLUMN.matcher(unlabelled)
                .replaceAll(column -> column.group().replace("- ", "").strip().replaceAll("\\n+", ",") + "\n");
        Set<List<Double>> lists = new HashSet<>();
        for (MatchResult run : RUN.matcher(text).results().toList()) {
            String leadIn = leadIn(text, run.start());
            List<Double> numbers = NUMBER.matcher(run.group())
                    .results()
                    .map(number -> Double.valueOf(number.group()))
                    .toList();
            if ((numbers.size() > 1 || count == 1)
                    && OPENS.matcher(leadIn).find()
                    && CLOSES.matcher(text).region(run.end(), text.length()).lookingAt()) {
                boolean doubtful = isRanking(leadIn) || mixesSeparators(run.group());
                lists.add(doubtful ? List.of() : numbers);
            }
        }
        return lists;
    }

    private static String leadIn(String text, int position) {
        return text.substring(Math.max(0, position - 80), position);
    }

    /** After "Ranking:" or "Relevant passages:" the numbers are not scores in the order sent. */
    private static boolean isRanking(String leadIn) {
        String line = leadIn.replaceAll("[\\s\\[(|:-]+\\z", "").replaceAll("(?s).*[\\n.]", "");
        return SORTED.matcher(line).find()
                || (OF_PASSAGES.matcher(line).find() && !OF_SCORES.matcher(line).find());
    }

    /** {@code 3,5 9,5} may be two decimals. */
    private static boolean mixesSeparators(String run) {
        return Arrays.stream(NUMBER.split(run))
                        .filter(gap -> !gap.isEmpty() && !gap.contains("and"))
                        .map(String::strip)
                        .distinct()
                        .count()
                > 1;
    }
}
