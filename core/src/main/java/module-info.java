/** Data, model, the plugin SPI and the EM loop. A plugin depends on this module alone. */
@SuppressWarnings("module") // The app is built after this module.
module org.groupdyn.core {
    requires static transitive org.jspecify;
    requires hipparchus.core;

    exports org.groupdyn.data;
    exports org.groupdyn.model;
    exports org.groupdyn.kernel;
    exports org.groupdyn.spi;
    exports org.groupdyn.fit;
    exports org.groupdyn.result;
    exports org.groupdyn.predict to
            org.groupdyn.app;

    uses org.groupdyn.kernel.Kernel.Provider;
}
