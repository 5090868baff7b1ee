/** Likelihoods, E-steps and the local engine. */
module org.groupdyn.estep {
    requires org.groupdyn.core;

    provides org.groupdyn.spi.Plugin with
            org.groupdyn.estep.likelihood.Multinomial.Provider,
            org.groupdyn.estep.likelihood.Gaussian.Provider,
            org.groupdyn.estep.AutoEStep,
            org.groupdyn.estep.ForwardBackward.Provider,
            org.groupdyn.estep.ForwardFilter.Joint,
            org.groupdyn.estep.ForwardFilter.Marginal,
            org.groupdyn.estep.Factored.Provider,
            org.groupdyn.estep.LocalEngine.Provider;
}
