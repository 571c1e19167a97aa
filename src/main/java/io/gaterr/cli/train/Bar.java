// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.cli.console.Bars;
import io.gaterr.train.Progress;
import me.tongfei.progressbar.ProgressBar;

/** Shows progress on standard error. */
final class Bar implements Progress, AutoCloseable {
    private final ProgressBar bar;

    Bar(String task) {
        bar = Bars.start(task, 1);
    }

    @Override
    public void at(int done, int total) {
        bar.maxHint(total).stepTo(done);
    }

    @Override
    public void close() {
        bar.close();
    }
}
