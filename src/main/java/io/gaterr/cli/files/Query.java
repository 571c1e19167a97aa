// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

/**
 * A query from a user's file.
 *
 * @param id empty if the file gives none
 */
public record Query(String id, String text) {}
