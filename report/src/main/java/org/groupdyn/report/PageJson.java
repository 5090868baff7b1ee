package org.groupdyn.report;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.groupdyn.result.Csv;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Writes maps, lists, arrays and records as JSON that can stand in a script element. */
final class PageJson {
    /** A number that keeps all its digits; others keep four. */
    record Exact(double value) {}

    private static final int LONGEST_TEXT = 1000;

    private PageJson() {}

    /** An object from its keys and values in turn. */
    static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < keysAndValues.length; at += 2) {
            object.put(keysAndValues[at].toString(), keysAndValues[at + 1]);
        }
        return object;
    }

    static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), text)) {
            write(value, json);
        }
        // Only strings can hold this character, and without it nothing can end the element or open a comment.
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(Object value, JsonGenerator json) {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            object.forEach((key, item) -> write(item, json.writeName(key.toString())));
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            items.forEach(item -> write(item, json));
            json.writeEndArray();
        } else if (value instanceof double[] numbers) {
            write(Arrays.stream(numbers).boxed().toList(), json);
        } else if (value instanceof int[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Exact exact) {
            json.writeRawValue(Double.isFinite(exact.value) ? Csv.number(exact.value) : "null");
        } else if (value instanceof Double number) {
            json.writeRawValue(rounded(number));
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeRawValue(value.toString());
        } else {
            String text = value.toString();
            json.writeString(
                    text.length() > LONGEST_TEXT
                            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT / 2)) + "…"
                            : text);
        }
    }

    private static String rounded(double number) {
        if (!Double.isFinite(number)) {
            return "null";
        }
        if (Math.abs(number) >= 1000 || number == Math.rint(number) || Math.abs(number) < 1e-100) {
            return Csv.number(Math.rint(number));
        }
        int exponent = (int) Math.floor(Math.log10(Math.abs(number))) - 3;
        return Math.round(number / Math.pow(10, exponent)) + "e" + exponent;
    }
}
