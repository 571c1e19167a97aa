// SPDX-License-Identifier: Apache-2.0
/** Fits policies to traces, and measures that fitting on queries that it has not seen. */
package io.gaterr.train;
