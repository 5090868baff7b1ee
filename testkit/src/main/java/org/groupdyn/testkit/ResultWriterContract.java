package org.groupdyn.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.ResultWriter;
import org.junit.jupiter.api.Test;

/** The contract of a {@link ResultWriter}. */
public abstract class ResultWriterContract extends PluginContract<ResultWriter> {
    /** For subclasses. */
    protected ResultWriterContract() {}

    private String write(Locale locale, boolean withCounts) throws IOException {
        Simulation planted = Harness.planted(Order.of(2, 3), 3, 2, 10, 1);
        Locale before = Locale.getDefault();
        StringWriter out = new StringWriter() {
            @Override
            public void close() {
                throw new AssertionError("the writer must leave its output open");
            }
        };
        Locale.setDefault(locale);
        try {
            Result result = new Result(Model.of(planted.counts().axes(), planted.truth()), Map.of());
            algorithm().content().write(withCounts ? result.withCounts(planted.counts()) : result, out);
        } finally {
            Locale.setDefault(before);
        }
        return out.toString();
    }

    @Test
    public void hasAPlainFileNameOfItsOwn() {
        String name = algorithm().fileName();
        assertTrue(name.matches("\\w[\\w.-]*"), name);
        assertFalse(
                Set.of("model.json", "config.toml").contains(name)
                        || Table.all().stream()
                                .anyMatch(table -> table.fileName().equals(name)),
                name);
    }

    @Test
    public void writesABareModelTheSameInEveryLocale() throws IOException {
        String text = write(Locale.ROOT, true);
        assertFalse(text.isBlank());
        assertEquals(text, write(Locale.forLanguageTag("tr-TR"), true));
    }
}
