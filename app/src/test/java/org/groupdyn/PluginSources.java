package org.groupdyn;

import java.util.Map;

/** The files of a plain jar with one plugin. */
final class PluginSources {
    private PluginSources() {}

    /** {@code type} is its kind's interface, and {@code create} the body of that method. */
    static Map<String, String> of(String type, String id, String create) {
        String source = """
 package test;
 import java.util.*;
 import java.util.function.*;
 import org.groupdyn.model.*;
 import org.groupdyn.result.*;
 import org.groupdyn.spi.*;
 public class P extends Plugin<%1$s> {
 public P() { super(SPI_VERSION, %1$s.class, "%2$s", "A test."); }
 public %1$s create(Context context) { %3$s }
 }""".formatted(type, id, create);
        return Map.of("test/P.java", source, "META-INF/services/org.groupdyn.spi.Plugin", "test.P");
    }
}
