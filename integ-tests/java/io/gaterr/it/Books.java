// SPDX-License-Identifier: Apache-2.0
package io.gaterr.it;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Forty documents on five shards. {@link #QUERY} ranks them 0 to 39 whichever shard each is on, and the LLM likes 17,
 * 11 and 5 best, in that order, and would like 30 if it ever saw it.
 */
public final class Books {
    public static final String QUERY = "'query':{'function_score':{'query':{'match':{'text':'harbour"
            + " lights'}},'field_value_factor':{'field':'weight'},'boost_mode':'replace'}}";
    public static final String ALWAYS = "'rescore':{'gaterr':{'mode':'always'}}";
    /** The first five after a rerank. */
    public static final List<String> BEST = List.of("17", "11", "5", "0", "1");

    private static final Map<Integer, Integer> RATINGS = Map.of(17, 10, 11, 9, 5, 8, 30, 10);
    private static final Pattern RATING = Pattern.compile("rating (\\d+)");

    private Books() {}

    /** Creates the index, unless it exists. */
    public static void create(Api api, String index) {
        if (api.cluster().send("GET", "/" + index).status() == 200) {
            return;
        }
        api.call(
                "PUT",
                "/" + index,
                "{'settings':{'number_of_shards':5,'number_of_replicas':0},"
                        + "'mappings':{'properties':{'title':{'type':'text','store':true},'text':{'type':'text',"
                        + "'fields':{'en':{'type':'text'}}},'shelf':{'type':'keyword'},'pair':{'type':'integer'},"
                        + "'weight':{'type':'integer'},'notes':{'type':'nested'}}}}");
        Map<String, String> documents = new LinkedHashMap<>();
        for (int i = 0; i < 40; i++) {
            documents.put(
                    Integer.toString(i),
                    Api.json(
                            "{'title':'Book %d','text':'The harbour at night, rating"
                                    + " %d.','shelf':'%s','pair':%d,'weight':%d,'notes':[{'by':'clerk %d'}]}",
                            i, RATINGS.getOrDefault(i, 0), i % 2 == 0 ? "even" : "odd", i / 2, 100 - i, i));
        }
        api.add(index, documents);
    }

    /** What a passage says that it is worth, or 0. */
    public static double rating(String question, String passage) {
        Matcher rating = RATING.matcher(passage);
        return rating.find() ? Integer.parseInt(rating.group(1)) : 0;
    }

    public static List<String> ids(int from, int to) {
        return IntStream.range(from, to).mapToObj(Integer::toString).toList();
    }
}
