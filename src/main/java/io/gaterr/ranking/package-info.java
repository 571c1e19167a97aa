// SPDX-License-Identifier: Apache-2.0
/** Passages, ranked lists, their fusion into a window, title links and final scores. */
package io.gaterr.ranking;
