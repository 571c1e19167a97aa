// SPDX-License-Identifier: Apache-2.0
/** A stand-in for an LLM, which answers with recorded scores. */
package io.gaterr.cli.replay;
