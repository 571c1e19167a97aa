// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.train;

import io.gaterr.train.Progress;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Shows progress on standard error. */
final class Bar implements Progress, AutoCloseable {
    private final ProgressBar bar;

    Bar(String task) {
        bar = new ProgressBarBuilder()
                .setTaskName(task)
                .setStyle(ProgressBarStyle.ASCII)
                .build();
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
