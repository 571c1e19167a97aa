// SPDX-License-Identifier: Apache-2.0
/**
 * The features of the gate and of the distilled scorer, computed by the same code in training and in the node.
 *
 * <p>Policies refer to features by name, so a name's meaning never changes: a new definition takes a new name.
 */
package io.gaterr.features;
