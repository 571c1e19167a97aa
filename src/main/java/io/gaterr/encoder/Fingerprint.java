// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The first 128 bits of a SHA-256, which stand for content that is too large to keep as a key. */
record Fingerprint(long high, long low) {
    static Fingerprint of(byte[]... parts) {
        try {
            MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
            for (byte[] part : parts) {
                sha256.update(part);
            }
            ByteBuffer digest = ByteBuffer.wrap(sha256.digest());
            return new Fingerprint(digest.getLong(), digest.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    static Fingerprint ofQuery(String query) {
        return of(("query " + query).getBytes(UTF_8));
    }

    static Fingerprint ofPassage(String title, String text) {
        return of(("passage " + title.length() + " " + title + text).getBytes(UTF_8));
    }
}
