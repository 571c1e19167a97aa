// SPDX-License-Identifier: Apache-2.0
/** Carries the core's JSON through OpenSearch's own content and stream types. */
package io.gaterr.opensearch.content;
