// SPDX-License-Identifier: Apache-2.0
/** What differs between OpenSearch 2 and 3. These are the forms for 3; {@code src/opensearch2} has those for 2. */
package io.gaterr.opensearch.compat;
