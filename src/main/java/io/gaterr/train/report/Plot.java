// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A chart in SVG. Colours come from the page's style sheet, by the class that each series is given. */
final class Plot {
    private static final int WIDTH = 360;
    private static final int HEIGHT = 250;
    private static final int LEFT = 48;
    private static final int RIGHT = WIDTH - 14;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 40;

    private final String title;
    private final Axis x;
    private final Axis y;
    private final StringBuilder marks = new StringBuilder();
    private final StringBuilder legend = new StringBuilder();

    record Point(double x, double y) {}

    /** Runs from 0 to {@code max}, in so many steps. */
    record Axis(String name, double max, int steps) {}

    Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    Plot line(String name, String style, List<Point> points) {
        String path = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", across(point.x()), down(point.y())))
                .distinct()
                .collect(Collectors.joining(" "));
        marks.append(String.format(Locale.ROOT, "<polyline class='%s' points='%s'/>", style, path));
        return key(name, style, "&#9473;");
    }

    /** A point past the top is drawn at the top, hollow. Its true place shows on hover. */
    Plot dots(String name, String style, List<Point> points) {
        for (Point point : points) {
            marks.append(String.format(
                    Locale.ROOT,
                    "<circle class='%s%s' cx='%.1f' cy='%.1f' r='4.5'><title>%s: %.2f, %.2f</title></circle>",
                    style,
                    point.y() > y.max() ? " beyond" : "",
                    across(point.x()),
                    down(Math.min(point.y(), y.max())),
                    Html.escape(name),
                    point.x(),
                    point.y()));
        }
        return key(name, style, "&#9679;");
    }

    String html() {
        StringBuilder svg = new StringBuilder();
        for (int step = 0; step <= y.steps(); step++) {
            double value = y.max() * step / y.steps();
            svg.append(String.format(
                    Locale.ROOT, "<line x1='%d' x2='%d' y1='%.1f' y2='%3$.1f'/>", LEFT, RIGHT, down(value)));
            svg.append(String.format(
                    Locale.ROOT,
                    "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT - 6,
                    down(value) + 4,
                    Figures.plain(value)));
        }
        for (int step = 0; step <= x.steps(); step++) {
            double value = x.max() * step / x.steps();
            svg.append(centred(across(value), BOTTOM + 16, Figures.plain(value)));
        }
        svg.append(centred((LEFT + RIGHT) / 2.0, HEIGHT - 6, x.name()));
        svg.append("<g transform='rotate(-90)'>")
                .append(centred(-(TOP + BOTTOM) / 2.0, 12, y.name()))
                .append("</g>");
        return String.format(
                Locale.ROOT,
                "<figure>%s<svg role='img' aria-label=\"%s\" viewBox='0 0 %d %d'>%s%s</svg>"
                        + "<p class=legend>%s</p></figure>",
                Html.element("figcaption", title),
                Html.escape(title),
                WIDTH,
                HEIGHT,
                svg,
                marks,
                legend);
    }

    private Plot key(String name, String style, String symbol) {
        legend.append(
                String.format(Locale.ROOT, "<span><b class='%s'>%s</b> %s</span> ", style, symbol, Html.escape(name)));
        return this;
    }

    private double across(double value) {
        return LEFT + value / x.max() * (RIGHT - LEFT);
    }

    private double down(double value) {
        return BOTTOM - value / y.max() * (BOTTOM - TOP);
    }

    private static String centred(double left, double top, String text) {
        return String.format(
                Locale.ROOT, "<text x='%.1f' y='%.1f' text-anchor='middle'>%s</text>", left, top, Html.escape(text));
    }
}
