// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.console;

import io.gaterr.ranking.Passage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of text in aligned columns. A heading that starts with {@code >} aligns its column to the right. */
public final class Grid {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public Grid(String... headings) {
        this.headings = List.of(headings);
    }

    /** As {@link String#format}, the same in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** The mean of those shares that are defined, or a dash. */
    public static String mean(DoubleStream shares) {
        OptionalDouble mean = shares.filter(Double::isFinite).average();
        return mean.isPresent() ? format("%.3f", mean.getAsDouble()) : "-";
    }

    /** On one line with no control characters, and cut to a width. */
    public static String fit(String text, int width) {
        String line = text.replaceAll("[\\s\\p{Cc}]+", " ");
        return line.length() <= width ? line : Passage.cut(line, width - 2).stripTrailing() + "..";
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** Prints it so that it reads well in a terminal and is also a Markdown table. */
    public void print(PrintWriter out) {
        List<String> titles =
                headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList();
        int[] widths = IntStream.range(0, titles.size())
                .map(column -> Stream.concat(Stream.of(titles), rows.stream())
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        out.println(line(titles, widths));
        out.println(line(IntStream.of(widths).mapToObj("-"::repeat).toList(), widths));
        rows.forEach(row -> out.println(line(row, widths)));
        out.flush();
    }

    private String line(List<String> cells, int[] widths) {
        StringJoiner line = new StringJoiner(" | ", "| ", " |");
        for (int column = 0; column < widths.length; column++) {
            String padding = " ".repeat(widths[column] - cells.get(column).length());
            line.add(headings.get(column).startsWith(">") ? padding + cells.get(column) : cells.get(column) + padding);
        }
        return line.toString();
    }
}
