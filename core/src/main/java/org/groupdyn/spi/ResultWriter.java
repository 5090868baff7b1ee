package org.groupdyn.spi;

import java.io.IOException;
import java.io.Writer;
import org.groupdyn.result.Result;

/** Writes one file of a fit's results. */
public interface ResultWriter {
    /** Writes a file's content as text, which is stored as UTF-8. It must not close {@code out}. */
    @FunctionalInterface
    interface Content {
        /** Writes the whole file. */
        void write(Result result, Writer out) throws IOException;
    }

    /** The file's name within the output folder. */
    String fileName();

    /** What writes the file. */
    Content content();

    /** A writer of one file. */
    static ResultWriter of(String fileName, Content content) {
        record Named(String fileName, Content content) implements ResultWriter {}
        return new Named(fileName, content);
    }
}
