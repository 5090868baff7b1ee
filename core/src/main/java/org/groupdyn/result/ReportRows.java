package org.groupdyn.result;

/** The rows of the tables that explain a model to a reader. Groups and states count from 1. */
public final class ReportRows {
    private ReportRows() {}

    /** A fact about a source, from the user. */
    public record Attribute(String source, String attribute, String value) implements Rows.OfSource {}
}
