// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The rows of a delimited file.
 *
 * @param header in lower case and with only its letters and digits, so that {@code Query-ID} is {@code queryid}; empty
 *     if the file has none
 * @param rows those below the header that are not blank
 */
record Table(TextFile file, List<String> header, List<Row> rows) {
    static final char TAB = '\t';

    /** Stands for any run of spaces and tabs. */
    static final char BLANKS = ' ';

    static final List<Character> DELIMITERS = List.of(TAB, ',', ';', '|', BLANKS);

    /** How far down a title, notes and Excel's {@code sep=} line may push the header. */
    private static final int HEADER_DEPTH = 10;

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?E\\+\\d+");

    /** @param cells trimmed, and without empty ones at the end */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** The table under the first line that, by one of these delimiters, is a header; if there is such a line. */
    static Optional<Table> under(TextFile file, List<Character> delimiters, Predicate<Row> isHeader) {
        for (TextFile.Line line : file.lines().stream().limit(HEADER_DEPTH).toList()) {
            String raw =
                    file.text().lines().skip(line.number() - 1L).findFirst().orElseThrow();
            for (char delimiter : delimiters) {
                List<String> header = names(split(raw, delimiter));
                if (isHeader.test(new Row(line.number(), header))) {
                    // A lone name may be followed by the delimiter, and otherwise tells nothing of it.
                    List<Row> rows = rows(
                            file, raw.indexOf(delimiter) < 0 && delimiter != BLANKS ? TAB : delimiter, line.number());
                    rows.removeIf(row -> names(row.cells()).equals(header));
                    return Optional.of(new Table(file, header, rows).checkWidth(header.size()));
                }
            }
        }
        return Optional.empty();
    }

    static Table headless(TextFile file, char delimiter) {
        return new Table(file, List.of(), rows(file, delimiter, 0));
    }

    /** The cells of one line, for a guess at the file's form. */
    static List<String> split(String line, char delimiter) {
        try {
            return rows(new TextFile("", line), delimiter, 0).stream()
                    .findFirst()
                    .map(Row::cells)
                    .orElse(List.of());
        } catch (IllegalArgumentException unbalancedQuotes) {
            return List.of(line);
        }
    }

    /** The column with the earliest of these names, or -1. */
    int column(List<String> names) {
        for (String name : names) {
            if (header.indexOf(name) != header.lastIndexOf(name)) {
                throw file.error("two columns are named [" + name + "]. Rename one");
            } else if (header.contains(name)) {
                return header.indexOf(name);
            }
        }
        return -1;
    }

    Table checkWidth(int columns) {
        for (Row row : rows) {
            if (row.cells().size() > columns) {
                throw file.error(
                        row.line(),
                        row.cells().size() + " fields, where " + columns
                                + " are expected. A field that holds the delimiter needs double quotes around it");
            }
        }
        return this;
    }

    /** A column of identifiers. Where all end in {@code .0}, a data frame took them for numbers. */
    List<String> ids(int column) {
        boolean floats = rows.stream().allMatch(row -> row.cell(column).matches("\\d+[.,]0+"));
        List<String> ids = new ArrayList<>();
        for (Row row : rows) {
            String id = row.cell(column);
            if (id.isEmpty()) {
                throw file.error(row.line(), "the id in field " + (column + 1) + " is missing");
            } else if (ROUNDED.matcher(id).matches()) {
                throw file.error(
                        row.line(), "a spreadsheet has rounded the id to [" + id + "]. Format that column as text");
            }
            ids.add(floats ? id.split("[.,]", 2)[0] : id);
        }
        return ids;
    }

    static String name(String cell) {
        return PUNCTUATION.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static List<String> names(List<String> cells) {
        return cells.stream().map(Table::name).toList();
    }

    private static List<Row> rows(TextFile file, char delimiter, int skippedLines) {
        List<String> lines = file.text().lines().skip(skippedLines).toList();
        List<Row> rows = new ArrayList<>();
        if (delimiter == BLANKS || (delimiter == TAB && !quotesFields(String.join("\n", lines)))) {
            for (int i = 0; i < lines.size(); i++) {
                String[] cells = delimiter == TAB
                        ? lines.get(i).split("\t", -1)
                        : TextFile.trim(lines.get(i)).split("\\h+", -1);
                add(rows, skippedLines + i + 1, List.of(cells));
            }
            return rows;
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        int line = skippedLines + 1;
        try (CSVParser parser = CSVParser.parse(String.join("\n", lines), format)) {
            for (CSVRecord record : parser) {
                add(rows, line, record.toList());
                line = skippedLines + (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.error(line, "the double quotes do not balance. Inside a quoted field, write a quote twice");
        }
        return rows;
    }

    /** Spreadsheets quote tab-separated fields and scripts do not, so quotes count only if every one fits that use. */
    private static boolean quotesFields(String text) {
        return !text.replaceAll("(?<=^|[\t\n]) *+\"(?:[^\"]++|\"\")*+\" *+(?=[\t\n]|$)", "")
                .contains("\"");
    }

    private static void add(List<Row> rows, int line, List<String> raw) {
        List<String> cells = raw.stream().map(TextFile::trim).toList();
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        if (width > 0) {
            rows.add(new Row(line, cells.subList(0, width)));
        }
    }
}
