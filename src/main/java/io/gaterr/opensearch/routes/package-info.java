// SPDX-License-Identifier: Apache-2.0
/** The REST routes under {@code /_plugins/_gaterr}, each with an action, and so a cluster permission, of its own. */
package io.gaterr.opensearch.routes;
