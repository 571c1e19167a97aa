// SPDX-License-Identifier: Apache-2.0
/** What a cluster knows of its own gating: counts, the live audit of harm, and the records of the decision log. */
package io.gaterr.monitor;
