// SPDX-License-Identifier: Apache-2.0
/** The clause and the gate-then-rerank flow, with no word of the engine that runs them. */
package io.gaterr.flow;
