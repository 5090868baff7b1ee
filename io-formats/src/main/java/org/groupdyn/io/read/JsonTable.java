package org.groupdyn.io.read;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Objects as rows, one to a line or in an array. Nested keys are joined with dots, and an array is a list of members. */
public final class JsonTable implements TableReader {
    private static final Option<Integer> DEPTH =
            Option.integer("max-depth", 64, 2, 2000, "The deepest nesting of objects and arrays.");
    private static final Option<String> ENCODING = DecodedText.option();

    public static final class Provider extends Plugin<TableReader> {
        public Provider() {
            super(SPI_VERSION, TableReader.class, "json", "JSON Lines, or a JSON array of objects.", DEPTH, ENCODING);
        }

        @Override
        public TableReader create(Context context) {
            return new JsonTable(context.option(DEPTH), context.option(ENCODING), context.collaborator(Monitor.class));
        }
    }

    /** The columns are the keys of this many objects, or of those in this many characters. */
    private static final int SAMPLED_OBJECTS = 1000;

    private static final int SAMPLED_CHARACTERS = 1 << 22;

    private final int maxDepth;
    private final String encoding;
    private final Monitor monitor;

    private JsonTable(int maxDepth, String encoding, Monitor monitor) {
        this.maxDepth = maxDepth;
        this.encoding = encoding;
        this.monitor = monitor;
    }

    @Override
    public List<String> extensions() {
        return List.of(".json", ".jsonl", ".ndjson");
    }

    @Override
    public boolean recognizes(byte[] head) {
        String text = DecodedText.of(Arrays.copyOf(head, Math.min(head.length, 512)), DecodedText.AUTO);
        return Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"").matcher(text).lookingAt();
    }

    @Override
    public Rows open(Input input) throws IOException {
        return new Cursor(input, DecodedText.open(input.open(), encoding, DecodedText.warning(monitor, input, "json")));
    }

    private record Value(String text, boolean isNumber) {}

    private record Entry(long line, Map<String, Value> values) {}

    private final class Cursor extends ListRows {
        private final Input input;
        private final JsonParser parser;
        private final Deque<Entry> sampled = new ArrayDeque<>();
        private @Nullable List<String> columns;
        private long start;

        Cursor(Input input, Reader text) {
            this.input = input;
            this.parser = JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(maxDepth)
                            .maxStringLength(input.maxRowLength())
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build()
                    .createParser(ObjectReadContext.empty(), text);
        }

        @Override
        @Nullable
        Row read() throws IOException {
            try {
                if (columns == null) {
                    columns = sample();
                    return Row.of(1, columns);
                }
                Entry entry = sampled.isEmpty() ? nextEntry() : sampled.remove();
                return entry == null ? null : toRow(entry, columns);
            } catch (JacksonIOException e) {
                throw e.getCause();
            } catch (StreamConstraintsException e) {
                throw beyondLimit();
            } catch (JacksonException e) {
                throw new InputException(
                        "Bad JSON at line " + line(parser) + ", column "
                                + parser.currentLocation().getColumnNr() + ": "
                                + e.getOriginalMessage().replaceAll("(?s) ?[:(][^:(]*(\\[Source|enable `).*", "")
                                + ". Mend it there.",
                        e);
            }
        }

        private static long line(JsonParser parser) {
            return parser.currentLocation().getLineNr();
        }

        private InputException beyondLimit() {
            return new InputException(
                    "The JSON at line " + line(parser) + " is nested deeper than " + maxDepth
                            + " levels, or has an object longer than " + Words.number(input.maxRowLength())
                            + " characters. Give one flat object for each event, or raise --set json.max-depth or --max-line-length.");
        }

        private List<String> sample() {
            Set<String> keys = new LinkedHashSet<>();
            for (Entry entry;
                    sampled.size() < SAMPLED_OBJECTS && start < SAMPLED_CHARACTERS && (entry = nextEntry()) != null; ) {
                sampled.add(entry);
                keys.addAll(entry.values.keySet());
            }
            return List.copyOf(keys);
        }

        private Row toRow(Entry entry, List<String> names) {
            Row row = Row.of(entry.line, new ArrayList<>());
            for (String name : names) {
                Value value = entry.values.remove(name);
                row.numbers().set(row.cells().size(), value != null && value.isNumber);
                row.cells().add(value == null ? "" : value.text);
            }
            entry.values.keySet().stream().filter(input::wants).findAny().ifPresent(key -> {
                throw new InputException("The key '" + key + "' first appears at line " + entry.line
                        + ". Give every object the same keys.");
            });
            return row;
        }

        private @Nullable Entry nextEntry() {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY
                            && parser.streamReadContext().getParent().inRoot())) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            if (token != JsonToken.START_OBJECT) {
                throw new InputException(
                        "Line " + line(parser)
                                + " has a value that is not an object. Give one object for each event, such as {\"x\": \"ann\", \"y\": \"tea\"}.");
            }
            start = parser.currentLocation().getCharOffset();
            Entry entry = new Entry(line(parser), new LinkedHashMap<>());
            readObject("", entry.values);
            return entry;
        }

        private JsonToken nextWithinLimit() {
            if (parser.currentLocation().getCharOffset() - start > input.maxRowLength()) {
                throw beyondLimit();
            }
            return parser.nextToken();
        }

        private void readObject(String prefix, Map<String, Value> values) {
            while (nextWithinLimit() != JsonToken.END_OBJECT) {
                String key = prefix + parser.currentName();
                JsonToken token = parser.nextToken();
                if (token == JsonToken.START_OBJECT) {
                    readObject(key + ".", values);
                } else {
                    values.put(
                            key,
                            new Value(token == JsonToken.START_ARRAY ? readList(key) : scalar(), token.isNumeric()));
                }
            }
        }

        private String readList(String key) {
            StringBuilder items = new StringBuilder();
            for (JsonToken token; (token = nextWithinLimit()) != JsonToken.END_ARRAY; ) {
                if (token.isStructStart() && input.wants(key)) {
                    throw new InputException("The list '" + key + "' at line " + line(parser)
                            + " holds objects or lists. Give plain names.");
                }
                items.append(LIST_ITEM).append(scalar());
                parser.skipChildren();
            }
            return items.toString();
        }

        /** Null is empty, and so is the NaN that Python writes for it. */
        private String scalar() {
            JsonToken token = parser.currentToken();
            return token == JsonToken.VALUE_NULL
                            || (token.isNumeric() && parser.getString().equals("NaN"))
                    ? ""
                    : parser.getString();
        }

        @Override
        public void close() {
            parser.close();
        }
    }
}
