// SPDX-License-Identifier: Apache-2.0
/** Turns queries and passages into vectors inside the process. */
package io.gaterr.encoder;
