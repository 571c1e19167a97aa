// SPDX-License-Identifier: Apache-2.0
package io.gaterr.encoder;

import io.gaterr.json.JsonValue;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** BERT's tokenizer. Text that spells a special token, such as {@code [SEP]}, stays plain text. */
final class WordPiece {
    private static final int MAX_TOKENS = 512;

    private static final String CJK_IDEOGRAPH =
            "\\u3400-\\u4dbf\\u4e00-\\u9fff\\uf900-\\ufaff\\x{20000}-\\x{2a6df}\\x{2a700}-\\x{2b81f}"
                    + "\\x{2b920}-\\x{2ceaf}\\x{2f800}-\\x{2fa1f}";

    /** To BERT, each of these is a word by itself. {@code Punct} adds ASCII's symbols to Unicode's punctuation. */
    private static final String SINGLE = "\\p{P}\\p{Punct}" + CJK_IDEOGRAPH;

    private static final Pattern WORD = Pattern.compile("[" + SINGLE + "]|[^\\t\\n\\r\\p{Z}" + SINGLE + "]+");
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Co}\\ufffd&&[^\\t\\n\\r]]");
    private static final Pattern ACCENT = Pattern.compile("\\p{Mn}");

    private final Map<String, Integer> vocabulary = new HashMap<>();
    private final String continuation;
    private final int maxWordChars;
    private final boolean lowerCase;
    private final boolean stripAccents;
    private final int unknown;
    private final int first;
    private final int last;

    /** @param file a Hugging Face {@code tokenizer.json} */
    WordPiece(JsonValue file) {
        JsonValue model = file.get("model");
        model.find("type").ifPresent(type -> type.require(type.string().equals("WordPiece"), "WordPiece"));
        JsonValue vocab = model.get("vocab");
        vocab.fields().forEach((piece, id) -> vocabulary.put(piece, id.integer()));
        continuation = model.get("continuing_subword_prefix").string();
        maxWordChars = model.get("max_input_chars_per_word").integer();
        JsonValue normalizer = file.get("normalizer");
        lowerCase = normalizer.get("lowercase").bool();
        stripAccents = normalizer.find("strip_accents").map(JsonValue::bool).orElse(lowerCase);
        unknown = vocab.get(model.get("unk_token").string()).integer();
        first = vocab.get("[CLS]").integer();
        last = vocab.get("[SEP]").integer();
    }

    /** The ids of the text's pieces between {@code [CLS]} and {@code [SEP]}, cut to the 512 that the model takes. */
    long[] tokenize(String text) {
        List<Integer> ids = new ArrayList<>(List.of(first));
        Matcher words = WORD.matcher(normalise(text));
        while (ids.size() < MAX_TOKENS && words.find()) {
            ids.addAll(pieces(words.group()));
        }
        return LongStream.concat(ids.stream().limit(MAX_TOKENS - 1).mapToLong(id -> id), LongStream.of(last))
                .toArray();
    }

    private String normalise(String text) {
        String clean = INVISIBLE.matcher(text).replaceAll("");
        if (stripAccents) {
            clean = ACCENT.matcher(Normalizer.normalize(clean, Normalizer.Form.NFD))
                    .replaceAll("");
        }
        if (!lowerCase) {
            return clean;
        }
        // Letter by letter, since String.toLowerCase gives a final sigma that the model was not trained on.
        StringBuilder lower = new StringBuilder(clean.length());
        clean.codePoints().map(Character::toLowerCase).forEach(lower::appendCodePoint);
        return lower.toString();
    }

    /** Takes the longest known piece again and again. A word that cannot be spelt so is unknown as a whole. */
    private List<Integer> pieces(String word) {
        if (word.codePointCount(0, word.length()) > maxWordChars) {
            return List.of(unknown);
        }
        List<Integer> ids = new ArrayList<>();
        int start = 0;
        int end = word.length();
        while (start < end) {
            Integer id =
                    vocabulary.get(start == 0 ? word.substring(0, end) : continuation + word.substring(start, end));
            if (id == null) {
                end--;
            } else {
                ids.add(id);
                start = end;
                end = word.length();
            }
        }
        return start == word.length() ? ids : List.of(unknown);
    }
}
