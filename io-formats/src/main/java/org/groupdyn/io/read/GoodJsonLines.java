package org.groupdyn.io.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.function.Function;
import org.groupdyn.spi.TableReader;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** JSON Lines in which each line that is no whole object is blank, because a parser cannot go on after a fault. */
final class GoodJsonLines extends Reader {
    private final BufferedReader text;
    private final Function<Reader, JsonParser> parsing;
    private final TableReader.Input input;
    private Reader line = Reader.nullReader();
    private long lines;

    GoodJsonLines(Reader text, Function<Reader, JsonParser> parsing, TableReader.Input input) {
        this.text = new BufferedReader(text);
        this.parsing = parsing;
        this.input = input;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = line.read(into, offset, length);
        if (count >= 0) {
            return count;
        }
        StringBuilder next = new StringBuilder();
        int c;
        while ((c = text.read()) >= 0 && c != '\n') {
            if (next.length() <= input.maxRowLength()) {
                next.append((char) c);
            }
        }
        if (c < 0 && next.isEmpty()) {
            return -1;
        }
        lines++;
        String content = next.toString();
        boolean good = content.isBlank() || isObject(content);
        if (!good) {
            input.skipped("line " + lines + " is no whole JSON object.");
        }
        line = new StringReader((good ? content : "") + "\n");
        return line.read(into, offset, length);
    }

    private boolean isObject(String content) {
        try (JsonParser parser = parsing.apply(new StringReader(content))) {
            return parser.nextToken() == JsonToken.START_OBJECT
                    && parser.skipChildren().nextToken() == null;
        } catch (JacksonException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
