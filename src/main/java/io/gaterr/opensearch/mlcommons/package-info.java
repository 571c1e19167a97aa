// SPDX-License-Identifier: Apache-2.0
/** Models that ML Commons serves, reached through the node's own predict action. */
package io.gaterr.opensearch.mlcommons;
