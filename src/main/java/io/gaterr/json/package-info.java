// SPDX-License-Identifier: Apache-2.0
/** Strict, typed reading of JSON, with errors that name the field at fault. */
package io.gaterr.json;
