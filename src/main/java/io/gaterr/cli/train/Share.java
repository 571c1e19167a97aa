// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a share as people write it: {@code 1%}, {@code 1pp} or {@code 0.01}. */
final class Share implements ITypeConverter<Double> {
    private static final Pattern FORM = Pattern.compile("(\\d*\\.?\\d+) ?(%|pp)?");

    @Override
    public Double convert(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (form.matches()) {
            double share = new BigDecimal(form.group(1))
                    .movePointLeft(form.group(2) == null ? 0 : 2)
                    .doubleValue();
            if (share < 1 || form.group(2) != null) {
                return share;
            }
        }
        throw new TypeConversionException("[" + text + "] is no share; write it like 1% or 0.01");
    }
}
