/** The HTML report. */
module org.groupdyn.report {
    requires org.groupdyn.core;
    requires tools.jackson.core;

    provides org.groupdyn.spi.Plugin with
            org.groupdyn.report.Report;
}
