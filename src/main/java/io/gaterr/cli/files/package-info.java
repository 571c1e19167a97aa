// SPDX-License-Identifier: Apache-2.0
/** Reads files as people really save them, and writes files so that a crash loses nothing. */
package io.gaterr.cli.files;
