// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Two kinds of questions, each on a topic of its own. An {@link Kind#ENTRY} question is answered by the passage that
 * its topic titles. So is a {@link Kind#HISTORY} question, but one in ten also by a long passage that ranks far lower.
 */
final class Traffic {
    static final String INDEX = "topics";
    private static final int TOPICS_OF_A_KIND = 1200;
    private static final List<String> WORDS =
            List.of("river", "market", "stone", "winter", "bridge", "salt", "lamp", "field");

    enum Kind {
        ENTRY,
        HISTORY
    }

    private Traffic() {}

    static void index(Api api) {
        Random random = new Random(1);
        Map<String, String> documents = new LinkedHashMap<>();
        for (int i = 0; i < 30; i++) {
            documents.put("filler" + i, passage("Filler", "about " + words(random, 40 + i), 0));
        }
        for (Kind kind : Kind.values()) {
            for (int i = 0; i < TOPICS_OF_A_KIND; i++) {
                String topic = topic(kind, i);
                documents.put(topic, passage(topic, topic + " " + words(random, 4 + random.nextInt(4)), 10));
                for (int aside = 0; aside < 4; aside++) {
                    documents.put(
                            topic + "-" + aside,
                            passage("Aside", topic + " " + words(random, 10 + random.nextInt(10)), 2));
                }
                if (kind == Kind.HISTORY && random.nextInt(10) == 0) {
                    documents.put(topic + "-annals", passage("Annals", topic + " " + words(random, 40), 10));
                }
            }
        }
        api.call("PUT", "/" + INDEX, "{'settings':{'number_of_replicas':0}}");
        api.add(INDEX, documents);
    }

    static String question(Kind kind, int number) {
        return "about " + topic(kind, number);
    }

    private static String topic(Kind kind, int number) {
        return "Topic" + (kind.ordinal() * TOPICS_OF_A_KIND + number);
    }

    private static String passage(String title, String text, int rating) {
        return Api.json("{'title':'%s','text':'rating %d %s'}", title, rating, text);
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(" "));
    }
}
