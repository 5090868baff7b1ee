package org.example.dirichlet;

import org.groupdyn.spi.Context;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;

/** Offers the {@link DirichletMultinomial} likelihood. */
public final class Dirichlet extends Plugin<Likelihood> {
    private static final Option<Double> START = Option.real(
            "start", 100, Concentration.LEAST, Concentration.MOST, "The concentration that EM starts from.");

    public Dirichlet() {
        super(
                SPI_VERSION,
                Likelihood.class,
                "dirichlet-multinomial",
                "Counts that vary more than a multinomial's; it learns by how much.",
                START);
    }

    @Override
    public Likelihood create(Context context) {
        return new DirichletMultinomial(new Concentration(context.option(START)));
    }
}
