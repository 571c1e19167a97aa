// SPDX-License-Identifier: Apache-2.0
/** Policies: a distilled scorer and a gate per cutoff, their file format, and the decision that they make. */
package io.gaterr.policy;
