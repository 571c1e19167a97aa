// SPDX-License-Identifier: Apache-2.0
package io.gaterr.flow;

import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;

/**
 * Where one search's work runs. The executors are bounded and may reject.
 *
 * @param encoder apart from {@code general}, so that a cold window delays no search that needs no vectors
 */
public record Workers(Executor general, Executor encoder, ScheduledExecutorService timer) {}
