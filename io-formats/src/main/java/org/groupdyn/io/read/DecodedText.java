package org.groupdyn.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * The text of a file of unknown encoding. Byte-order marks and UTF-16 are told from the first bytes. Otherwise the
 * text is ASCII up to the first other byte, and what follows that byte decides between UTF-8 and a code page.
 */
final class DecodedText extends Reader {
    static final String AUTO = "auto";

    private static final int WINDOW = 1 << 16;
    private static final List<String> MARKED = List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");

    private final BufferedInputStream in;
    private final Consumer<String> guessed;
    private final byte[] bytes = new byte[WINDOW];
    private @Nullable Reader decoder;

    private DecodedText(BufferedInputStream in, Consumer<String> guessed) {
        this.in = in;
        this.guessed = guessed;
    }

    /** The option of a text format's reader. */
    static Option<String> option() {
        return Option.of(
                "encoding",
                AUTO,
                "auto or an encoding such as UTF-8 or windows-1250",
                name -> Optional.of(name)
                        .filter(text ->
                                text.equals(AUTO) || (text.matches("\\w[\\w.:-]*") && Charset.isSupported(text))),
                "The text encoding. A byte-order mark outranks it.");
    }

    /** Warns of a guess, and names the option of a reader that settles it. */
    static Consumer<String> warning(Monitor monitor, TableReader.Input input, String readerId) {
        return guess -> monitor.warn(input.name() + " is not UTF-8; it was read as " + guess
                + ". If that is wrong, give --set " + readerId + ".encoding=NAME.");
    }

    static Reader open(InputStream raw, String encoding, Consumer<String> guessed) throws IOException {
        BufferedInputStream in = new BufferedInputStream(raw, WINDOW);
        byte[] head = peek(in, 512);
        for (String name : MARKED) {
            byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
                in.skipNBytes(mark.length);
                return decoder(in, Charset.forName(name));
            }
        }
        if (!encoding.equals(AUTO)) {
            return decoder(in, Charset.forName(encoding));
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
        return new DecodedText(in, guessed);
    }

    /** The text of some first bytes. */
    static String of(byte[] head, String encoding) {
        try (Reader reader = open(new ByteArrayInputStream(head), encoding, guess -> {})) {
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
                in.skipNBytes(i);
                decoder = decoder(in, charsetOf(peek(in, WINDOW)));
                return i > 0 ? i : read(into, offset, length);
            }
            into[offset + i] = (char) bytes[i];
        }
        return count;
    }

    private Charset charsetOf(byte[] window) {
        String asUtf8 = new String(window, UTF_8);
        long broken = asUtf8.chars().filter(c -> c == '\uFFFD').count();
        long whole = asUtf8.chars().filter(c -> c > 127).count() - broken;
        if (!UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(window), CharBuffer.allocate(WINDOW), window.length < WINDOW)
                        .isError()
                || whole > 2 * broken) {
            return UTF_8;
        }
        Charset guess = codePage(window);
        guessed.accept(guess.name() + ", giving text such as '"
                + Words.printable(new String(window, 0, Math.min(window.length, 24), guess))
                        .strip() + "'");
        return guess;
    }

    /** Latin text has its accents one by one among ASCII letters. Only other scripts can be told apart by statistics. */
    private static Charset codePage(byte[] window) {
        long high = IntStream.range(0, window.length).filter(i -> window[i] < 0).count();
        long inRuns = IntStream.range(1, window.length)
                .filter(i -> window[i] < 0 && window[i - 1] < 0)
                .count();
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(window, 0, window.length);
        detector.dataEnd();
        String found = detector.getDetectedCharset();
        boolean otherScript =
                5 * inRuns > 2 * high && found != null && !found.equals("UTF-8") && Charset.isSupported(found);
        return Charset.forName(otherScript ? found : "windows-1252");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
