package org.groupdyn.ingest.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.settings.Key;

/** Guesses the columns' roles from a sample, for a fit command to suggest. */
public final class RoleGuess {
    private static final Pattern SOURCE = Pattern.compile(
            "shop|store|cafe|site|branch|office|tenant|team|venue|journal|repo|project|carrier|airline|server|service|country|region|precinct|plant|hospital|school");
    private static final Pattern ACTOR = Pattern.compile(
            "who|user|username|customer|client|guest|visitor|buyer|household|member|account|author|actor|player|sender");
    /** A word anywhere in the name of the first of two ends. */
    private static final Set<String> FIRST_END =
            Set.of("from", "origin", "start", "src", "home", "pickup", "departure");

    private static final Pattern MEMBERS =
            Pattern.compile("authors?|members|people|participants|attendees|players|cast|inventors|names");
    private static final Pattern BIRTH = Pattern.compile("(?i).*(birth|born).*|dob");

    private final TableSample sample;
    private final List<ColumnProfile> all;
    private final List<ColumnProfile> left;
    private final Map<String, String> reasons = new HashMap<>();
    private final boolean isAccessLog;
    private ReadSettings settings;

    /** Takes the roles that are given or that go by a column's name, and chooses the time. */
    public RoleGuess(TableSample sample, ReadSettings given) {
        Header header = sample.header();
        this.sample = sample;
        this.all = sample.columns();
        this.left = new ArrayList<>(all);
        this.settings = given;
        // In an edge list, source and target are the two ends.
        boolean edges = header.names().stream().anyMatch("target"::equalsIgnoreCase)
                && !given.has(ReadKeys.SOURCE)
                && !header.has(Role.X);
        for (Role role : Role.values()) {
            boolean partOfTime = role == Role.TIME
                    && !given.has(role.key)
                    && left.stream().anyMatch(own -> own.kind() == ColumnProfile.Kind.DATE)
                    && left.stream().anyMatch(own -> own.kind() == ColumnProfile.Kind.TIME_OF_DAY);
            if (header.has(role) && !partOfTime) {
                Key<String> key = edges && role == Role.SOURCE ? ReadKeys.X : role.key;
                settings = settings.has(key) ? settings : settings.with(key, header.name(role));
                header.columns(role)
                        .forEach(at -> left.removeIf(
                                column -> column.name().equals(header.names().get(at))));
            }
        }
        if (edges && settings.has(ReadKeys.X)) {
            give(ReadKeys.Y, column -> column.name().equalsIgnoreCase("target"));
        }
        this.isAccessLog = header.names().containsAll(List.of("client", "request", "path"));
        chooseTime();
    }

    /** The given settings, with columns for the further roles, by a sample whose times have not been read. */
    static ReadSettings columns(TableSample sample, ReadSettings given) {
        RoleGuess guess = new RoleGuess(sample, given);
        guess.chooseOthers(Optional.empty());
        return guess.settings;
    }

    /** The given settings with what has been chosen. */
    public ReadSettings settings() {
        return settings;
    }

    /** For each column without a role, in the table's order, why it has none. */
    public Map<String, String> leftOut() {
        Map<String, String> ordered = new LinkedHashMap<>();
        left.forEach(column -> ordered.put(
                column.name(), reasons.getOrDefault(column.name(), "usable, and could be added to --x or --y with +")));
        return ordered;
    }

    /**
     * Chooses the count and the labels.
     *
     * @param periods of each row; without them, each different time is taken as a period far from all others
     */
    public void chooseOthers(Optional<long[]> periods) {
        if (!settings.has(ReadKeys.COUNT)) {
            CountGuess.among(left, all).ifPresent(count -> give(ReadKeys.COUNT, count::equals));
        }
        boolean few = sample.rows().size() < ColumnProfile.LEAST_ROWS;
        if (!few) {
            Header header = new Header(sample.header().names(), 1, settings);
            List<ColumnProfile> taken = all.stream()
                    .filter(column -> Stream.of(Role.SOURCE, Role.X, Role.Y)
                            .anyMatch(role -> header.names(role).contains(column.name())))
                    .toList();
            LabelCandidates candidates =
                    new LabelCandidates(left, taken, periods.orElseGet(() -> timesOf(header)), sample.whole());
            left.forEach(column -> candidates.reason(column).ifPresent(why -> reasons.put(column.name(), why)));
        }
        left.stream()
                .filter(column -> Collections.frequency(sample.header().names(), column.name()) > 1)
                .forEach(column -> reasons.put(column.name(), "its name stands twice"));
        if (!sample.header().missing().isEmpty()) {
            chooseLabels(few);
        }
    }

    private long[] timesOf(Header header) {
        Map<List<String>, Long> numbers = new HashMap<>();
        return sample.rows().stream()
                .map(row -> header.columns(Role.TIME).stream().map(row::get).toList())
                .mapToLong(time -> numbers.computeIfAbsent(time, any -> 2L * numbers.size()))
                .toArray();
    }

    private void chooseTime() {
        if (settings.has(ReadKeys.TIME)) {
            return;
        }
        List<ColumnProfile> parts = new ArrayList<>();
        Predicate<ColumnProfile> isDate = column -> column.kind() == ColumnProfile.Kind.DATE;
        take(isDate.and(column ->
                        column.isFull() && !BIRTH.matcher(column.name()).matches()))
                .or(() -> take(isDate))
                .ifPresent(parts::add);
        if (!parts.isEmpty() && parts.get(0).values().stream().noneMatch(value -> value.matches(".*[1-9].?:.*"))) {
            take(column -> column.kind() == ColumnProfile.Kind.TIME_OF_DAY).ifPresent(parts::add);
        } else if (parts.isEmpty()) {
            for (String unit : List.of("year", "month", "day")) {
                int before = parts.size();
                take(column -> column.name().equalsIgnoreCase(unit)).ifPresent(parts::add);
                if (parts.size() == before) {
                    break;
                }
            }
            if (parts.size() == 1) {
                take(column -> column.isNumeric() && TimePart.of(column.name()) == TimePart.WEEK)
                        .ifPresent(parts::add);
            }
        }
        if (parts.isEmpty()) {
            give(ReadKeys.TIME, column -> column.isNumeric() && column.isNamedLikeTime());
        } else {
            settings = settings.with(
                    ReadKeys.TIME, parts.stream().map(ColumnProfile::name).collect(Collectors.joining("+")));
        }
    }

    /** With too few rows to judge by, it takes only a pair and a source. */
    private void chooseLabels(boolean few) {
        List<ColumnProfile> labels = left.stream()
                .filter(column -> !reasons.containsKey(column.name()) && (!few || looksLikeLabels(column)))
                .toList();
        if (!settings.has(ReadKeys.X) && !settings.has(ReadKeys.Y) && !isAccessLog) {
            take(column -> column.kind() == ColumnProfile.Kind.LIST && (labels.size() < 3 || column.isNamed(MEMBERS)))
                    .ifPresent(column -> {
                        settings = settings.with(ReadKeys.MEMBERS, column.name());
                        MemberSplitter.separatorOf(column.values())
                                .ifPresent(mark -> settings = settings.with(ReadKeys.SEPARATOR, mark));
                    });
        }
        if (settings.has(ReadKeys.MEMBERS)) {
            Predicate<ColumnProfile> possible =
                    column -> labels.contains(column) && column.isFull() && !column.isMeasure();
            give(ReadKeys.SOURCE, possible.and(column -> column.isNamed(SOURCE)));
            give(ReadKeys.SOURCE, possible.and(column -> column.kind() == ColumnProfile.Kind.LABEL));
            labels.forEach(column -> reasons.put(column.name(), "--members leaves no side for it"));
        } else if (isAccessLog) {
            // The request repeats its method and its path, and a log has no source.
            reasons.putIfAbsent("request", "a copy of 'method' and 'path'");
            give(ReadKeys.X, column -> column.name().equals("client"));
            giveY(left.stream()
                    .filter(column -> column.name().equals("path") || (!few && !reasons.containsKey(column.name())))
                    .toList());
        } else if (labels.isEmpty()) {
            // A poor command is a better start than none.
            choosePairAndSource(
                    left.stream()
                            .filter(column ->
                                    looksLikeLabels(column) && column.values().size() > 1)
                            .toList(),
                    true);
        } else {
            choosePairAndSource(labels, few);
        }
    }

    private static boolean looksLikeLabels(ColumnProfile column) {
        return column.kind() == ColumnProfile.Kind.LABEL
                || (column.kind() == ColumnProfile.Kind.WHOLE_NUMBER && !column.isNamedLikeTime());
    }

    /** A column named like a place is the source. x is named like an actor, or is the first of the two richest, and y is all the rest. */
    private void choosePairAndSource(List<ColumnProfile> chosen, boolean few) {
        List<ColumnProfile> labels = new ArrayList<>(chosen);
        long open = Stream.of(ReadKeys.X, ReadKeys.Y)
                .filter(key -> !settings.has(key))
                .count();
        // A role with one column skips the rows in which it is empty.
        List<ColumnProfile> lone = labels.stream()
                .filter(column -> column.isFull() && !column.isMeasure())
                .toList();
        if (labels.size() > open) {
            give(ReadKeys.SOURCE, column -> lone.contains(column) && column.isNamed(SOURCE) && !isOneOfTwoEnds(column));
        }
        labels.retainAll(left);
        // Small whole numbers are more often amounts than labels.
        List<ColumnProfile> richest = labels.stream()
                .sorted(Comparator.comparing((ColumnProfile column) -> !lone.contains(column))
                        .thenComparing(column -> column.isNumeric()
                                && column.values().size() < 100
                                && !column.name().matches("(?i).*id|\\d+"))
                        .thenComparingInt(column -> -column.values().size())
                        .thenComparingInt(column -> -labels.indexOf(column)))
                .limit(open)
                .toList();
        give(ReadKeys.X, column -> lone.contains(column) && column.isNamed(ACTOR));
        give(
                ReadKeys.X,
                column -> lone.contains(column) && !Collections.disjoint(FIRST_END, NameHint.words(column.name())));
        give(ReadKeys.X, column -> richest.contains(column) && lone.contains(column));
        give(ReadKeys.X, richest::contains);
        if (!few) {
            chosen.stream()
                    .filter(column -> column.name().equals(settings.get(ReadKeys.X)))
                    .findFirst()
                    .ifPresent(x ->
                            joinTraits(x, labels.stream().filter(left::contains).toList()));
        }
        labels.retainAll(left);
        giveY(few ? richest.stream().filter(labels::contains).limit(1).toList() : labels);
        if (few) {
            give(
                    ReadKeys.SOURCE,
                    column -> labels.contains(column)
                            && column.kind() == ColumnProfile.Kind.LABEL
                            && (column.values().size() > 1 || column.filled() == 1));
        }
        // With one column a side, nothing is cut unasked.
        List<String> measures = chosen.stream()
                .filter(column ->
                        Stream.of(ReadKeys.X, ReadKeys.Y).map(settings::get).anyMatch(column.name()::equals)
                                && column.isMeasure())
                .map(ColumnProfile::name)
                .toList();
        if (!measures.isEmpty() && !settings.has(ReadKeys.RANGES)) {
            settings = settings.with(ReadKeys.RANGES, String.join("+", measures));
        }
    }

    /** As home_team is beside away_team. */
    private boolean isOneOfTwoEnds(ColumnProfile column) {
        Set<String> values = Set.copyOf(column.values());
        return left.stream()
                .filter(other ->
                        !other.name().equals(column.name()) && !other.isNumeric() && !reasons.containsKey(other.name()))
                .anyMatch(other ->
                        2 * other.values().stream().filter(values::contains).count() > values.size());
    }

    /** A column that follows from x, as a customer's country does, belongs on its side, unless y is then left with none. */
    private void joinTraits(ColumnProfile x, List<ColumnProfile> others) {
        Partition byX = Partition.of(x.cells());
        List<ColumnProfile> traits = others.stream()
                .filter(column -> byX.determines(Partition.of(column.cells())) == 1)
                .limit(Header.MOST_COLUMNS - 1)
                .toList();
        if (traits.size() < others.size()) {
            settings = settings.withColumns(
                    ReadKeys.X,
                    Stream.concat(Stream.of(x), traits.stream())
                            .map(ColumnProfile::name)
                            .toList());
            left.removeAll(traits);
        }
    }

    private void giveY(List<ColumnProfile> columns) {
        if (!settings.has(ReadKeys.Y) && !columns.isEmpty()) {
            List<ColumnProfile> taken = columns.stream()
                    .sorted(Comparator.comparing(ColumnProfile::isNumeric))
                    .limit(Header.MOST_COLUMNS)
                    .toList();
            settings = settings.withColumns(
                    ReadKeys.Y,
                    columns.stream()
                            .filter(taken::contains)
                            .map(ColumnProfile::name)
                            .toList());
            left.removeAll(taken);
            columns.forEach(column ->
                    reasons.put(column.name(), "beyond the " + Header.MOST_COLUMNS + " columns that a side can have"));
        }
    }

    private void give(Key<String> role, Predicate<ColumnProfile> test) {
        if (!settings.has(role)) {
            take(test).ifPresent(column -> settings = settings.with(role, column.name()));
        }
    }

    private Optional<ColumnProfile> take(Predicate<ColumnProfile> test) {
        Optional<ColumnProfile> found = left.stream().filter(test).findFirst();
        found.ifPresent(left::remove);
        return found;
    }
}
