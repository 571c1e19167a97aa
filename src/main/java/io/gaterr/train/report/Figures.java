// SPDX-License-Identifier: Apache-2.0
package io.gaterr.train.report;

import io.gaterr.json.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** How the reports write numbers, whatever the locale. */
public final class Figures {
    private Figures() {}

    public static String percent(double share) {
        return decimal(100 * share, 1) + "%";
    }

    /** A share in percentage points, without the unit. */
    public static String points(double share) {
        return decimal(100 * share, 2);
    }

    public static String signedPoints(double share) {
        return (points(share).startsWith("-") ? "" : "+") + points(share);
    }

    /** With no more digits than the user gave it. */
    static String setting(double share) {
        return plain(100 * share) + "%";
    }

    static String plain(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    public static String decimal(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }

    static String words(Enum<?> constant) {
        return Json.nameOf(constant).replace('_', ' ');
    }
}
