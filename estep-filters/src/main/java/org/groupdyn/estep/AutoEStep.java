package org.groupdyn.estep;

import java.util.Optional;
import java.util.Set;
import org.groupdyn.data.Series;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.SharedTimeline;

/** Exact inference while the joint chain is small, and {@code factored} beyond that. */
public final class AutoEStep extends Plugin<EStep> {
    private static final Option<Integer> MAX_EXACT = Option.integer(
            "max-exact", 2000, 1, Integer.MAX_VALUE, "The most joint states for which forward-backward is used.");

    public AutoEStep() {
        super(
                SPI_VERSION,
                EStep.class,
                "auto",
                "forward-backward, or factored when the joint chain is too large.",
                MAX_EXACT);
    }

    @Override
    public EStep create(Context context) {
        EStep exact = context.plugin(EStep.class, "forward-backward");
        if (!context.collaborator(Likelihood.class).capabilities().contains(Capability.MULTINOMIAL)) {
            return exact;
        }
        return new BySize(exact, context.plugin(EStep.class, "factored"), context.option(MAX_EXACT));
    }

    private record BySize(EStep exact, EStep factored, int maxExact) implements EStep {
        private EStep choose(Order order) {
            return order.jointStates() <= maxExact || order.groups() == 1 ? exact : factored;
        }

        @Override
        public Inference bind(Parameters parameters) {
            return choose(parameters.order()).bind(parameters);
        }

        @Override
        public Optional<Decoder> decoder(Parameters parameters) {
            return choose(parameters.order()).decoder(parameters);
        }

        @Override
        public Set<Capability> capabilities() {
            return exact.capabilities();
        }

        /** Always exact: {@code factored} has no shared timeline. */
        @Override
        public SharedTimeline shared(Parameters parameters, long firstPeriod, long lastPeriod) {
            return exact.shared(parameters, firstPeriod, lastPeriod);
        }

        @Override
        public double bytes(Series series, Order order) {
            return choose(order).bytes(series, order);
        }

        @Override
        public double termsPerCell(Order order) {
            return choose(order).termsPerCell(order);
        }

        @Override
        public boolean isExact(Order order) {
            return choose(order).isExact(order);
        }
    }
}
