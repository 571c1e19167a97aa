// SPDX-License-Identifier: Apache-2.0
/** Records traces from a cluster. */
package io.gaterr.cli.collect;
