// SPDX-License-Identifier: Apache-2.0
package io.gaterr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.gaterr.flow.Trace;
import io.gaterr.ranking.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceFilesTest {
    private static final String LINE = """
        {"version":1,"id":7,"query":"café?","lists":[{"source":"first_stage","hits":[{"id":1,"score":2.5}]}],\
        "candidates":[{"id":1,"text":"Un café","llm_score":9}],"targets":[1]}
        """;

    @TempDir
    Path folder;

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("t.jsonl"), bytes);
    }

    @ParameterizedTest
    @EnumSource
    void tracesReadAndResumeTheSameHoweverTheyAreSaved(Saved saved) throws IOException {
        Path file = write(saved.bytes(LINE + LINE));
        List<Trace> traces = TraceFile.read(file);
        try (TraceJournal journal = TraceJournal.open(file)) {
            journal.append(traces.subList(0, 1), "here");
        }
        assertThat(TraceFile.read(file)).hasSize(3).allSatisfy(trace -> {
            assertThat(trace.id()).isEqualTo("7");
            assertThat(trace.query()).isEqualTo("café?");
            assertThat(trace.findsTarget(Order.merged(1), 1)).isTrue();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFileCutAtAnyByteResumesAfterItsLastWholeTrace(int whole) throws IOException {
        List<Trace> one = TraceFile.read(write(LINE.getBytes(UTF_8)));
        int length = LINE.getBytes(UTF_8).length;
        for (int cut = 0; cut < length - 1; cut++) {
            Path file = write(Arrays.copyOf((LINE + LINE).getBytes(UTF_8), whole * length + cut));
            try (TraceJournal journal = TraceJournal.open(file)) {
                assertThat(journal.earlier()).as("cut at %d", cut).hasSize(whole);
                journal.append(one, "here");
            }
            assertThat(TraceFile.read(file)).hasSize(whole + 1);
        }
    }

    @Test
    void aLastLineThatIsWrongIsNotTakenForOneThatIsCutOff() throws IOException {
        Path file = write((LINE + LINE.replace("[1]}", "[1],}")).getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TraceFile.read(file))
                .withMessageStartingWith(file + ", line 2: not valid JSON");
    }

    @Test
    void zerosThatACrashLeftAreDropped() throws IOException {
        assertThat(TraceFile.read(write((LINE + "{\"ver\0\0\0\0").getBytes(UTF_8))))
                .hasSize(1);
    }

    @Test
    void aBrokenLineInTheMiddleIsNamed() throws IOException {
        Path file = write((LINE + LINE.replace("2.5", "\"high\"") + LINE).getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TraceFile.read(file))
                .withMessageStartingWith(file + ", line 2: [lists[0].hits[0].score] must be a number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,text\n1,harbour\n", "{\"text\": \"harbour\"}\n", "{\n  \"query\": {}\n}"})
    void aFileOfAnythingElseIsLeftUntouched(String text) throws IOException {
        Path file = write(text.getBytes(UTF_8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TraceJournal.open(file).close())
                .withMessageStartingWith(file + ", line 1");
        assertThat(file).hasContent(text);
    }

    @Test
    void aSecondWriterIsRefused() throws IOException {
        Path file = write(LINE.getBytes(UTF_8));
        try (TraceJournal first = TraceJournal.open(file)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> TraceJournal.open(file).close())
                    .withMessageContaining("another run");
            assertThat(first.earlier()).hasSize(1);
        }
    }
}
