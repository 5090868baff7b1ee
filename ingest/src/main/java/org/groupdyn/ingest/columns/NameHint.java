package org.groupdyn.ingest.columns;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column's name says of its numbers. */
enum NameHint {
    /** They name things, whatever they look like. */
    CODE(
            "id|ids|[a-z]{4,}(?<![aeiou])id|(route|store|page|site|movie|node|case|device|employee|invoice)id|[a-z]*code|zip|postal|plz|fips|key|no|nr|num|nummer|number|sku|ean|upc|isbn|icd|version|phone"),
    /** They name things, if they are whole. */
    THING(
            "customer|client|user|member|account|author|employee|household|patient|player|sender|receiver|source|target|src|dst|node"
                    + "|product|item|article|page|store|shop|station|site|line|route|flight|port|status|type|category|class|group|team"
                    + "|district|precinct|ward|beat|tract|area|zone|region|year|month|week|day|hour|minute"),
    MEASURE(
            "[a-z]*(price|amount|duration|cost|length|size|distance|weight|speed|delay|quantity)|count|total|sum|value|fare|fee|tip|tax"
                    + "|budget|revenue|sales|salary|income|balance|qty|score|points|age|height|depth|temperature|latency|elapsed|wait|bytes|kb|mb"
                    + "|ms|millis|sec|secs|seconds|mins|minutes|hours|days|years|km|miles|kg|cents|usd|eur|preis|betrag|dauer|prix|precio"),
    NONE("");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|\\P{L}+");
    private static final Pattern HOW_MANY = Pattern.compile("(?i)(n|no|num|number)[ _.-]+\\p{L}.*");

    private final String words;

    NameHint(String words) {
        this.words = words;
    }

    /** A name's words in lower case. */
    static List<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The last word that tells counts, as in customer_age and price_id. */
    static NameHint of(String name) {
        NameHint last = NONE;
        for (String word : words(name)) {
            for (NameHint hint : values()) {
                last = word.matches(hint.words) ? hint : last;
            }
        }
        return HOW_MANY.matcher(name).matches() ? MEASURE : last;
    }
}
