/** JUnit 5 suites that check a plugin against the contract of its kind. Extend one and name your plugin. */
module org.groupdyn.testkit {
    requires transitive org.groupdyn.core;
    requires transitive org.junit.jupiter.api;

    exports org.groupdyn.testkit;

    uses org.groupdyn.spi.Plugin;
}
