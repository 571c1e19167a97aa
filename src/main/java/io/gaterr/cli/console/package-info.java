// SPDX-License-Identifier: Apache-2.0
/** What commands show while they work, and how they lay out results. */
package io.gaterr.cli.console;
