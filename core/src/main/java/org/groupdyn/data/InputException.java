package org.groupdyn.data;

/** Bad input or usage. The message names the cause and the mend, and is all that the user sees. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** With a message of whole sentences. */
    public InputException(String message) {
        super(message);
    }

    /** The same, for a failure that lies behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
