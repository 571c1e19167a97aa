// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows of text under a title. The first column names the row. */
public record Table(String title, List<String> header, List<List<String>> rows) {

    /** A column, with the way to fill it from a {@code T}. */
    public record Column<T>(String name, Function<T, String> value) {}

    public static <T> Table of(String title, List<T> items, List<Column<T>> columns) {
        return new Table(
                title,
                columns.stream().map(Column::name).toList(),
                items.stream()
                        .map(item -> columns.stream()
                                .map(column -> column.value().apply(item))
                                .toList())
                        .toList());
    }

    /** For a terminal, with the figures aligned to the right. */
    public String text() {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(i -> lines.stream()
                        .mapToInt(line -> line.get(i).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder(title).append('\n');
        for (List<String> line : lines) {
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - line.get(i).length());
                text.append("  ").append(i == 0 ? line.get(i) + padding : padding + line.get(i));
            }
            text.append('\n');
        }
        return text.toString();
    }

    String html() {
        return "<h2>" + Html.escape(title) + "</h2><div class=scroll><table>" + row("th", header)
                + rows.stream().map(cells -> row("td", cells)).collect(Collectors.joining()) + "</table></div>\n";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> Html.element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>"));
    }
}
