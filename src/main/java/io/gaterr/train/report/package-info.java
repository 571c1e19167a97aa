// SPDX-License-Identifier: Apache-2.0
/** An evaluation for people and for programs: as text, as a web page and as JSON. */
package io.gaterr.train.report;
