/** M-steps. */
module org.groupdyn.mstep {
    requires org.groupdyn.core;

    provides org.groupdyn.spi.Plugin with
            org.groupdyn.mstep.AutoMStep,
            org.groupdyn.mstep.ClosedForm.Provider,
            org.groupdyn.mstep.ProjectedGradient.Provider;
}
