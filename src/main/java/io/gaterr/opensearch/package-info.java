// SPDX-License-Identifier: Apache-2.0
/** The plugin: the only code that knows OpenSearch. */
package io.gaterr.opensearch;
