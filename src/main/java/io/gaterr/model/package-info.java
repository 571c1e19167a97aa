// SPDX-License-Identifier: Apache-2.0
/** The learned models, for prediction only. */
package io.gaterr.model;
