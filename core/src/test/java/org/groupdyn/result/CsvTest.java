package org.groupdyn.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CsvTest {
    private static String line(Object... cells) throws IOException {
        StringWriter out = new StringWriter();
        Csv.writeRow(Arrays.asList(cells), out);
        return out.toString();
    }

    @Test
    void formulasAreGuardedAndNumbersAreNot() throws IOException {
        assertThat(line("=1+1", "+x", "-2+3", "@a", "-5", -0.5, 3.0, null, "a;=b", "say \"hi\""))
                .isEqualTo("'=1+1,'+x,'-2+3,'@a,-5,-0.5,3,,\"a;=b\",\"say \"\"hi\"\"\"\n");
    }

    @Test
    void anyTextComesBackFromItsGuard() throws IOException {
        RandomGenerator random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            String text = random.ints(random.nextInt(5), 0, 8)
                    .mapToObj(at -> "'=+-@1a.".substring(at, at + 1))
                    .collect(Collectors.joining());
            assertThat(Csv.unguard(line(text).strip())).isEqualTo(text);
        }
    }
}
