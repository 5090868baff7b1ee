package org.groupdyn.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.apply.ModelJob;
import org.groupdyn.app.apply.ModelTables;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.data.InputException;
import org.groupdyn.json.JsonWriter;
import org.groupdyn.model.Model;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Rows;
import org.groupdyn.settings.Key;

/** The commands that apply a model to data. */
final class ModelCommands {
    private static final Key<String> METHOD = Key.choice(
            "method",
            "What a period's state is inferred from: all periods, those up to it, or the likeliest whole path.",
            "smooth",
            "filter",
            "viterbi");
    /** Only the command line sets it: a config file's likelihood is for fitting. */
    private static final Key<String> LIKELIHOOD =
            Key.text(Keys.LIKELIHOOD.name(), "ID", "Use this likelihood instead of the model's.");

    /** Likewise. */
    static final Key<String> ENGINE =
            Key.text(Keys.ENGINE.name(), "ID", "Where the work runs: local, or spark for data that needs it.");

    private static final Key<String> GIVEN = Key.text("given", Key.LABEL, "List only the pairs of this x label.");
    private static final Key<Integer> TOP_PERIODS = Key.integer("top", 0, 0, "How many periods to list; 0 is all.");
    private static final Key<Boolean> SWITCHES =
            Key.flag("switches", "List the state switches and their probability instead.");
    private static final Key<Boolean> OVERALL = Key.flag("overall", "Rank whole periods, across all sources.");
    private static final Key<Boolean> VOLUMES = Key.flag("volumes", "Forecast each source's number of events instead.");
    private static final Key<Double> LEVEL =
            Key.real("level", 0.9, 0, 1, "With --volumes, the share of periods that an interval should hold.");

    static final Command SCORE = command(
            "score",
            "Say how well a model explains data.",
            "Prints JSON with log_likelihood, events, per_event, mse and unseen_events, all by the multinomial unless --likelihood is given, and model_log_likelihood by the model's own likelihood.",
            Sections.own(Keys.LIKELIHOOD, Keys.ESTEP, ENGINE),
            call -> {
                Model model = model(call);
                Rows.Score score = job(ModelJob.class, call, model)
                        .score(model, call.data(1, 0), call.settings().get(Keys.LIKELIHOOD));
                call.emit(out -> JsonWriter.write(
                        JsonWriter.object(
                                "log_likelihood",
                                score.logLikelihood(),
                                "events",
                                score.events(),
                                "per_event",
                                score.perEvent(),
                                "mse",
                                score.mse(),
                                "unseen_events",
                                score.unseenEvents(),
                                "model_log_likelihood",
                                score.modelLogLikelihood()),
                        out));
            });

    static final Command DECODE = command(
            "decode",
            "List the likeliest state of each group in each period.",
            "Prints CSV with source,time,group,state,probability.",
            Sections.own(METHOD, Keys.LIKELIHOOD, Keys.ESTEP, ENGINE),
            call -> {
                ModelTables applied = tables(call);
                call.emit(
                        Rows.State.class,
                        applied.states(DecodeMethod.valueOf(call.get(METHOD).toUpperCase(Locale.ROOT))),
                        applied.model());
            });

    static final Command PREDICT = new Command(
            "predict",
            List.of("MODEL", "DATA...", "QUERIES"),
            "Give the probability of pairs in observed, empty or coming periods.",
            List.of("QUERIES has DATA's columns. Prints CSV with source,time,x,y,probability, a row for each query."),
            sections(Sections.own(Keys.PREDICTOR, Keys.MODEL_ONLY, LIKELIHOOD, Keys.ESTEP)),
            call -> {
                Model model = model(call);
                ModelApplier applier = applier(call, model);
                AppliedModel applied = applier.read(model, call.data(1, 1));
                Inputs queries = Inputs.of(
                        List.of(call.operand(Math.max(1, call.operands().size() - 1))));
                call.emit(Rows.Prediction.class, applier.predict(applied, queries).stream(), model);
            });

    static final Command FORECAST = command(
            "forecast",
            "Forecast the coming periods' states and likeliest pairs, or their volumes.",
            "Prints CSV with a row for each state (kind state) and each likely pair (kind pair). With --volumes its columns are source,time,events,low,high.",
            Sections.own(
                    AppliedModel.STEPS,
                    AppliedModel.TOP_PAIRS,
                    GIVEN,
                    VOLUMES,
                    LEVEL,
                    Keys.VOLUME_MODEL,
                    Keys.PREDICTOR,
                    Keys.MODEL_ONLY,
                    LIKELIHOOD,
                    Keys.ESTEP),
            call -> {
                if (call.get(VOLUMES)) {
                    refuseBeside(call, VOLUMES, GIVEN);
                    Model model = model(call);
                    ModelApplier applier = applier(call, model);
                    call.emit(
                            Rows.VolumeForecast.class,
                            applier.volumes(
                                    applier.read(model, call.data(1, 0)),
                                    call.get(AppliedModel.STEPS),
                                    call.get(LEVEL)));
                } else if (call.find(LEVEL).isPresent()) {
                    throw new InputException(
                            "--level is for the intervals of volumes. Add --volumes, or leave it out.");
                } else {
                    AppliedModel applied = applied(call);
                    call.emit(
                            Rows.Forecast.class,
                            applied.forecast(
                                    call.get(AppliedModel.STEPS),
                                    call.get(AppliedModel.TOP_PAIRS),
                                    call.find(GIVEN),
                                    source -> true),
                            applied.model());
                }
            });

    static final Command ANOMALIES = command(
            "anomalies",
            "Rank the periods by how unusual their pairs or their volume were.",
            "Prints CSV, the most unusual period first. Its score is in standard deviations, and its kind says whether the mix or the volume was more unusual.",
            Sections.own(
                    TOP_PERIODS,
                    AppliedModel.RATE,
                    OVERALL,
                    SWITCHES,
                    Keys.DETECTOR,
                    Keys.VOLUME_MODEL,
                    LIKELIHOOD,
                    Keys.ESTEP,
                    ENGINE),
            call -> {
                long limit = call.get(TOP_PERIODS) > 0 ? call.get(TOP_PERIODS) : Long.MAX_VALUE;
                double rate = call.get(AppliedModel.RATE);
                if (call.get(OVERALL)) {
                    refuseBeside(call, OVERALL, SWITCHES);
                    call.emit(
                            Rows.Anomaly.class,
                            tables(call).overallAnomalies(rate).limit(limit));
                } else if (call.get(SWITCHES)) {
                    ModelTables applied = tables(call);
                    call.emit(Rows.Switch.class, applied.switches().limit(limit), applied.model());
                } else {
                    call.emit(Rows.Anomaly.class, tables(call).anomalies(rate).limit(limit));
                }
            });

    private ModelCommands() {}

    private static void refuseBeside(Invocation call, Key<?> given, Key<?> other) {
        if (call.find(other).filter(value -> !value.equals(false)).isPresent()) {
            throw new InputException(
                    "--" + given.name() + " and --" + other.name() + " ask for different tables. Give one of them.");
        }
    }

    private static Command command(
            String name, String summary, String details, Command.Section own, Command.Action action) {
        return new Command(name, List.of("MODEL", "DATA..."), summary, List.of(details), sections(own), action);
    }

    private static List<Command.Section> sections(Command.Section own) {
        return List.of(own, Sections.FILE, Sections.REMEMBERED, Sections.GENERAL, Sections.LIMITS);
    }

    private static Model model(Invocation call) {
        call.checkOutFile();
        return ModelFile.read(Path.of(call.operand(0)));
    }

    private static ModelApplier applier(Invocation call, Model model) {
        return job(ModelApplier.class, call, model);
    }

    private static ModelTables tables(Invocation call) {
        Model model = model(call);
        return job(ModelJob.class, call, model).read(model, call.data(1, 0));
    }

    private static <J> J job(Class<J> type, Invocation call, Model model) {
        Settings settings = call.settings().overriddenBy(Settings.of(call.given(List.of(LIKELIHOOD, ENGINE))));
        return Jobs.create(type, settings, model, call.monitor());
    }

    private static AppliedModel applied(Invocation call) {
        Model model = model(call);
        return applier(call, model).read(model, call.data(1, 0));
    }
}
