// SPDX-License-Identifier: Apache-2.0
/** The commands that fit and evaluate policies. */
package io.gaterr.cli.train;
