package org.groupdyn.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file of unknown encoding. Byte-order marks and UTF-16 are told from the first bytes. Otherwise the
 * text is ASCII up to the first other byte, and what follows that byte decides between UTF-8 and a code page.
 */
final class DecodedText extends Reader {

    private static final int WINDOW = 1 << 16;
    private static final List<String> MARKED = List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");

    private final BufferedInputStream in;
    private final Encoding encoding;
    private final byte[] bytes = new byte[WINDOW];
    private @Nullable Reader decoder;

    private DecodedText(BufferedInputStream in, Encoding encoding) {
        this.in = in;
        this.encoding = encoding;
    }

    static Reader open(InputStream raw, Encoding encoding) throws IOException {
        BufferedInputStream in = new BufferedInputStream(raw, WINDOW);
        byte[] head = peek(in, 512);
        for (String name : MARKED) {
            byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
                in.skipNBytes(mark.length);
                return decoder(in, Charset.forName(name));
            }
        }
        Optional<Charset> demanded = encoding.demanded(peek(in, WINDOW));
        if (demanded.isPresent()) {
            return decoder(in, demanded.get());
        }
        long evenZeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i] == 0)
                .count();
        long oddZeros = IntStream.range(0, head.length / 2)
                .filter(i -> head[2 * i + 1] == 0)
                .count();
        if (Math.abs(evenZeros - oddZeros) > head.length / 20) {
            return decoder(in, evenZeros > oddZeros ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        // Japanese mail and some exports switch scripts with escapes, and never leave ASCII.
        if (new String(peek(in, WINDOW), ISO_8859_1).contains("\u001B$B")) {
            return decoder(in, Charset.forName("ISO-2022-JP"));
        }
        return new DecodedText(in, encoding);
    }

    /** The text of some first bytes. */
    static String of(byte[] head, Encoding encoding) {
        try (Reader reader = open(new ByteArrayInputStream(head), encoding.quietly())) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] peek(BufferedInputStream in, int length) throws IOException {
        in.mark(length);
        byte[] ahead = in.readNBytes(length);
        in.reset();
        return ahead;
    }

    private static Reader decoder(InputStream in, Charset charset) {
        return new InputStreamReader(
                in,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(TableReader.UNDECODABLE)));
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (decoder != null) {
            return decoder.read(into, offset, length);
        }
        in.mark(WINDOW);
        int count = in.read(bytes, 0, Math.min(length, WINDOW));
        for (int i = 0; i < count; i++) {
            if (bytes[i] < 0) {
                in.reset();
                // The character before tells whether this byte stands within a Latin word.
                int before = Math.min(i, 1);
                in.skipNBytes(i - before);
                byte[] window = peek(in, WINDOW);
                in.skipNBytes(before);
                decoder = decoder(in, encoding.of(window, window.length < WINDOW));
                return i > 0 ? i : read(into, offset, length);
            }
            into[offset + i] = (char) bytes[i];
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
