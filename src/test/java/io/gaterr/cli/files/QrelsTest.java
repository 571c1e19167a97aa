// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QrelsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "query-id\tcorpus-id\tscore\n1\tcafé\t1\n1\t7\t2\n2\t7\t0\n3\t8\t1\n",
                "1 0 café 1\n1 0 7 2\n2 0 7 -1\n3  Q0\t8 1\n",
                "1\t0\tcafé\t1\n1\t0\t7\t2\n2\t0\t7\t0\n3\t0\t8\t1\n",
                "1\tcafé\t1\n1\t7\t2\n2\t7\t0\n3\t8\t1\n",
                "Judgements, March\n\nQuery-ID;Corpus-ID;Score\n1;café;1,0\n1;7;0,5\n;;\n2;7;0,0\n3;8;1\n",
                "# exported\nrelevance,doc_id,qid\n1,\"café\",1.0\n2,7,1.0\n0,7,2.0\n1,8,3.0\n",
                "query_id,doc_id\n1,café\n1,7\n3,8\n3,8\n"
            })
    void everyFormGivesTheSameJudgementsHoweverItIsSaved(String text) {
        for (Saved saved : Saved.values()) {
            assertThat(Qrels.read(saved.file("qrels", text)).relevant())
                    .as(saved.name())
                    .isEqualTo(Map.of("1", Set.of("café", "7"), "3", Set.of("8")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 0 a 1/1 0 b yes | qrels, line 2: the grade must be a number
        1 0 a 1/1 0 a 0 | qrels, line 2: an earlier line judges [a] otherwise
        1 Q0 a 1 12.5 run | qrels, line 1: expected the header
        qid,docid,score/1,,1 | qrels, line 2: the id in field 2 is missing
        qid,docid,rank/1,a,1 | qrels: cannot tell which column is the grade
        1 0 a 0 | qrels: judges no document relevant
        """)
    void aMistakeNamesTheFileTheLineAndTheCause(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Qrels.read(new TextFile("qrels", lines.replace('/', '\n'))))
                .withMessageStartingWith(message);
    }

    @ParameterizedTest
    @CsvSource({"'', the queries have none", "q7, judges none of the queries", "007, drops leading zeros"})
    void idsThatDoNotMatchTheQueriesAreRefused(String id, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Qrels.readFor(List.of(new Query(id, "text")), new TextFile("qrels", "7 0 a 1")))
                .withMessageContaining(message);
    }
}
