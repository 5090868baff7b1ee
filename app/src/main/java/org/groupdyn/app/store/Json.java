package org.groupdyn.app.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** A JSON value that knows its path, so that an error names the key at fault. Lists of numbers stay primitive. */
final class Json {
    /** Labels stand as keys and as strings, and any that was written must be read. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(64)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private static final double TOLERANCE = 1e-6;
    private static final Object NULL = new Object();

    private final Object value;
    private final String path;

    private Json(Object value, String path) {
        this.value = value;
        this.path = path;
    }

    /** A file's one value; a syntax error is an {@link InputException} without the file's name. */
    static Json read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    static Json read(InputStream in) throws IOException {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), in)) {
            try {
                Object value = parser.nextToken() == null ? NULL : parse(parser);
                if (parser.nextToken() != null) {
                    throw new InputException("there is more text after its end, at line "
                            + parser.currentLocation().getLineNr());
                }
                return new Json(value, "");
            } catch (JacksonIOException e) {
                throw e.getCause();
            } catch (JacksonException e) {
                String key = parser.streamReadContext()
                        .pathAsPointer()
                        .toString()
                        .replaceAll("/(\\d+)", "[$1]")
                        .replace('/', '.')
                        .replaceFirst("^\\.", "");
                throw new InputException(
                        "it is not whole JSON at line "
                                + parser.currentLocation().getLineNr() + (key.isEmpty() ? "" : ", in '" + key + "'"),
                        e);
            }
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
    }

    private static Object parse(JsonParser parser) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Object> object = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String key = parser.currentName();
                    parser.nextToken();
                    object.put(key, parse(parser));
                }
                yield object;
            }
            case START_ARRAY -> parseArray(parser);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_STRING -> parser.getString();
            default -> NULL;
        };
    }

    private static Object parseArray(JsonParser parser) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (parser.nextToken().isNumeric()) {
            numbers.add(parser.getDoubleValue());
        }
        if (parser.currentToken() == JsonToken.END_ARRAY) {
            return numbers.build().toArray();
        }
        List<Object> items = new ArrayList<>(numbers.build().boxed().toList());
        do {
            items.add(parse(parser));
        } while (parser.nextToken() != JsonToken.END_ARRAY);
        return items;
    }

    InputException fault(String problem) {
        return new InputException((path.isEmpty() ? "the file" : "'" + path + "'") + " " + problem);
    }

    Optional<Json> find(String key) {
        if (!(value instanceof Map<?, ?> object)) {
            throw fault("must be a JSON object");
        }
        return Optional.ofNullable(object.get(key))
                .filter(item -> item != NULL)
                .map(item -> new Json(item, child(key)));
    }

    private String child(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    Json get(String key) {
        return find(key).orElseThrow(() -> new InputException("'" + child(key) + "' is missing"));
    }

    /** An object's values by key, each converted. */
    <T> Map<String, T> map(Function<Json, T> convert) {
        Optional<Json> unused = find("");
        Map<String, T> converted = new LinkedHashMap<>();
        ((Map<?, ?>) value).keySet().forEach(key -> converted.put(key.toString(), convert.apply(get(key.toString()))));
        return converted;
    }

    List<Json> items() {
        Object list = value instanceof double[] numbers
                ? Arrays.stream(numbers).boxed().toList()
                : value;
        if (!(list instanceof List<?> items)) {
            throw fault("must be a list");
        }
        return IntStream.range(0, items.size())
                .mapToObj(at -> new Json(items.get(at), path + "[" + at + "]"))
                .toList();
    }

    List<Json> items(int count, String each) {
        if (items().size() != count) {
            throw fault("has " + items().size() + " entries, but needs " + count + ", one for each " + each);
        }
        return items();
    }

    /** Finite numbers from 0 up, one for each of something. */
    double[] amounts(int count, String each) {
        double[] numbers = value instanceof double[] own && own.length == count
                ? own
                : items(count, each).stream().mapToDouble(Json::number).toArray();
        for (int at = 0; at < count; at++) {
            if (numbers[at] < 0 || !Double.isFinite(numbers[at])) {
                throw items().get(at).fault("is " + numbers[at] + ", but must be finite and not negative");
            }
        }
        return numbers;
    }

    /** Probabilities that sum to 1, one for each of something. */
    double[] distribution(int count, String each) {
        double[] values = amounts(count, each);
        double sum = Vectors.sum(values);
        if (Math.abs(sum - 1) > TOLERANCE) {
            throw fault("sums to " + (float) sum + ", but must be probabilities that sum to 1");
        }
        return values;
    }

    double[] finiteNumbers() {
        double[] numbers = value instanceof double[] own
                ? own
                : items().stream().mapToDouble(Json::number).toArray();
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw fault("must be finite numbers");
        }
        return numbers;
    }

    /** Infinities are written as text, which JSON has no number for. */
    double number() {
        if (value instanceof Double number) {
            return number;
        } else if (value.equals("-Infinity")) {
            return Double.NEGATIVE_INFINITY;
        }
        throw fault("must be a number");
    }

    String text() {
        if (value instanceof String || value instanceof Double || value instanceof Boolean) {
            return value instanceof Double number ? Csv.number(number) : value.toString();
        }
        throw fault("must be text");
    }
}
