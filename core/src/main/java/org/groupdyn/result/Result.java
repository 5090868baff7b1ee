package org.groupdyn.result;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.model.GivenNames;
import org.groupdyn.model.Model;

/** A model, the settings that made it, and its tables. Immutable. */
public final class Result {
    private final Model model;
    private final Map<String, String> settings;
    private final Map<Table<?>, List<?>> tables;
    private final Map<Class<?>, Object> attachments;

    /** A result whose tables are all empty. */
    public Result(Model model, Map<String, String> settings) {
        this(model, Collections.unmodifiableMap(new LinkedHashMap<>(settings)), Map.of(), Map.of());
    }

    private Result(
            Model model,
            Map<String, String> settings,
            Map<Table<?>, List<?>> tables,
            Map<Class<?>, Object> attachments) {
        this.attachments = attachments;
        this.model = model;
        this.settings = settings;
        this.tables = tables;
    }

    /** This result with a table's rows replaced. */
    public <R extends Record> Result with(Table<R> table, List<R> rows) {
        Map<Table<?>, List<?>> more = new HashMap<>(tables);
        more.put(table, List.copyOf(rows));
        return new Result(model, settings, more, attachments);
    }

    /** This result with other names for the model's groups and states. */
    public Result withNames(GivenNames names) {
        return new Result(model.withNames(names), settings, tables, attachments);
    }

    /** This result with the counts that were fitted. */
    public Result withCounts(Counts fitted) {
        return withAttachment(Counts.class, fitted);
    }

    /** This result with an object that is no table, in place of any of the same type. */
    public <T> Result withAttachment(Class<T> type, T attachment) {
        Map<Class<?>, Object> more = new HashMap<>(attachments);
        more.put(type, attachment);
        return new Result(model, settings, tables, more);
    }

    /** The attached object of a type, if there is one. */
    public <T> Optional<T> attachment(Class<T> type) {
        return Optional.ofNullable(type.cast(attachments.get(type)));
    }

    /** The counts behind the tables, on the model's axes. A fit on Spark has a sample, and a result read from files none. */
    public Optional<Counts> counts() {
        return attachment(Counts.class);
    }

    /** The fitted model. */
    public Model model() {
        return model;
    }

    /** What was read and found, in words. */
    public String summary() {
        return Summary.of(this);
    }

    /** Every setting by config key; a plugin's option has the key {@code ID.OPTION}. */
    public Map<String, String> settings() {
        return settings;
    }

    /** A table's rows; none if it was not made. */
    @SuppressWarnings("unchecked") // with() is the only way in, and it pairs each table with its type.
    public <R extends Record> List<R> rows(Table<R> table) {
        return (List<R>) tables.getOrDefault(table, List.of());
    }

    /** A table's rows for one source. A source that the model lacks throws an {@link InputException}. */
    public <R extends Record & Rows.OfSource> List<R> rows(Table<R> table, String source) {
        Labels sources = model.axes().sources();
        String label = sources.get(sources.require(source, "source"));
        return rows(table).stream().filter(row -> row.source().equals(label)).toList();
    }
}
