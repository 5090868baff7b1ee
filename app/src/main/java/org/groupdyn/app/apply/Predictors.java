package org.groupdyn.app.apply;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Compatibility;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.em.Algorithms;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Model;
import org.groupdyn.model.StoredPlugin;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Seeds;

/** Gives a model its predictor: with what the model remembers of it, or else trained on the data. */
public final class Predictors {
    /** The id of the predictor that {@code model-only} stands for. */
    public static final String BARE_MODEL = "model";

    /**
     * A predictor with what it has learnt.
     *
     * @param scores those of its training, if that has just been done
     * @param refined its state for the coming periods, which is learnt when it is first asked for
     */
    public record Ready(
            String id,
            Predictor predictor,
            Predictor.State state,
            List<Rows.Evaluation> scores,
            Supplier<Predictor.State> refined) {
        Ready(String id, Predictor predictor, Predictor.State state, List<Rows.Evaluation> scores) {
            this(id, predictor, state, scores, () -> state);
        }
    }

    private final Settings settings;
    private final Plugins plugins;
    private final StoredPlugins stored;

    @Inject
    Predictors(Settings settings, Plugins plugins, StoredPlugins stored) {
        this.settings = settings;
        this.plugins = plugins;
        this.stored = stored;
    }

    /** Refuses a predictor that is missing or unfit. */
    public void check(Optional<Model> model) {
        if (!settings.get(Keys.MODEL_ONLY)) {
            model.ifPresent(known -> stored.require(known, Kind.PREDICTOR));
        }
        plugins.create(Predictor.class, chosen());
        Compatibility.check(plugins, Set.of(Kind.PREDICTOR));
    }

    /** The id that the settings choose. */
    public String chosen() {
        return settings.get(Keys.MODEL_ONLY) ? BARE_MODEL : settings.get(Keys.PREDICTOR);
    }

    /** The chosen predictor for a model on some data. */
    Ready of(Model model, ModelOnData data) {
        check(Optional.of(model));
        return remembered(chosen(), model)
                .map(ready -> refinable(ready, model, data))
                .orElseGet(() -> train(chosen(), model, data));
    }

    /** The same for {@code recommend}, for which the default predictor needs nothing from a fit. */
    Ready toRecommend(Model model, ModelOnData data) {
        Compatibility.checkModel(plugins, List.of(Kind.PREDICTOR), model.parameters());
        return chosen().equals(Keys.PREDICTOR.defaultText())
                ? new Ready(chosen(), plugins.create(Predictor.class, chosen()), Predictor.State.NONE, List.of())
                : of(model, data);
    }

    /** A predictor with what a model has stored for it, if it is the model's. */
    public Optional<Ready> remembered(String id, Model model) {
        Optional<StoredPlugin> own = StoredPlugins.find(model, Kind.PREDICTOR);
        Predictor.State state = new Predictor.State(
                model.blend(), own.map(StoredPlugin::numbers).orElse(Map.of()));
        return Optional.of(id)
                .filter(own.map(StoredPlugin::id).orElse(StoredPlugins.MIXTURE)::equals)
                .map(any -> new Ready(id, plugins.create(Predictor.class, id), state, List.of()));
    }

    public Ready train(String id, Model model, ModelOnData data) {
        Predictor predictor = plugins.create(Predictor.class, id);
        if (data.counts().events() == 0) {
            return new Ready(id, predictor, Predictor.State.NONE, List.of());
        }
        Predictor.Trained trained = predictor.train(training(model, data));
        return refinable(new Ready(id, predictor, trained.state(), trained.scores()), model, data);
    }

    private Ready refinable(Ready ready, Model model, ModelOnData data) {
        Supplier<Predictor.State> refined = () -> data.counts().events() == 0
                ? ready.state
                : AppliedModel.explaining(
                        data.counts(), () -> ready.predictor.refine(ready.state, training(model, data)));
        return new Ready(ready.id, ready.predictor, ready.state, ready.scores, Suppliers.memoize(refined::get));
    }

    private Predictor.Training training(Model model, ModelOnData data) {
        Fitter fitter = refitting(data.likelihood())
                .withLimits(Integer.MAX_VALUE, 0)
                .fitter(
                        data.counts(),
                        Math.max(1, model.basis().map(Basis::smoothing).orElse(1.0)));
        return new Predictor.Training(data, fitter, Seeds.derive(settings.get(Keys.SEED), "blend"));
    }

    /** The default EM for a likelihood. One with neither a bound nor a gradient keeps the chosen M-step, the only one known to suit it. */
    private Algorithms refitting(Likelihood likelihood) {
        Set<Capability> can = likelihood.capabilities();
        Settings standard = settings.standard(
                can.contains(Capability.MULTINOMIAL) ? Keys.LIKELIHOOD.defaultText() : settings.get(Keys.LIKELIHOOD));
        boolean usual = can.contains(Capability.MULTINOMIAL_BOUND) || can.contains(Capability.GRADIENT);
        return plugins.with(usual ? standard : standard.with(Keys.MSTEP, settings.get(Keys.MSTEP)))
                .algorithms();
    }
}
