package org.groupdyn.findings.sides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Columns;
import org.jspecify.annotations.Nullable;

/**
 * The squared distance of a source's mix from each peer's in one period, summed over the shares of each column's values
 * and of the pairs of an x column's value with a y column's. The noise of sampling is taken off, so it may be negative.
 */
final class PeerDistances {
    /** A slice's share of each feature, and the unbiased sum of their squares. */
    private record Mix(Slice features, double square, double events) {}

    private final Columns columns;
    private final @Nullable Mix[] peers;
    /** Each feature's number, from 1. */
    private final CellTable numbers = new CellTable();
    /** By feature, where its peers and their shares begin. */
    private final int[] starts;

    private final int[] holders;
    private final float[] shares;

    /** A peer's slice is null if it cannot be measured by. */
    PeerDistances(Columns columns, List<@Nullable Slice> slices) {
        this.columns = columns;
        peers = new Mix[slices.size()];
        int[][] features = new int[peers.length][0];
        int entries = 0;
        for (int peer = 0; peer < peers.length; peer++) {
            Slice slice = slices.get(peer);
            if (slice != null) {
                Mix mix = mix(slice);
                peers[peer] = mix;
                features[peer] = number(mix.features);
                entries += features[peer].length;
            }
        }
        starts = new int[numbers.size() + 2];
        for (int[] own : features) {
            for (int feature : own) {
                starts[feature + 1]++;
            }
        }
        for (int feature = 1; feature < starts.length; feature++) {
            starts[feature] += starts[feature - 1];
        }
        holders = new int[entries];
        shares = new float[entries];
        int[] next = starts.clone();
        for (int peer = 0; peer < peers.length; peer++) {
            Mix mix = peers[peer];
            for (int at = 0; mix != null && at < features[peer].length; at++) {
                int entry = next[features[peer][at]]++;
                holders[entry] = peer;
                shares[entry] = (float) (mix.features.counts()[at] / mix.events);
            }
        }
    }

    private Mix mix(Slice slice) {
        List<int[]> xs = features(slice, Side.X);
        List<int[]> ys = features(slice, Side.Y);
        CellTable table = new CellTable();
        for (int c = 0; c < slice.cells(); c++) {
            for (int[] x : xs) {
                for (int[] y : ys) {
                    if (x[c] + y[c] > 0) {
                        table.add(x[c], y[c], slice.counts()[c]);
                    }
                }
            }
        }
        Slice features = table.unsorted();
        double square = 0;
        for (double count : features.counts()) {
            square += count * (count - 1);
        }
        return new Mix(features, square / (slice.events() * (slice.events() - 1)), slice.events());
    }

    /** For each of a side's columns, the cells' values, numbered from 1 through all of them; and then 0 for any value. */
    private List<int[]> features(Slice slice, Side side) {
        List<int[]> features = new ArrayList<>();
        int first = 1;
        for (int column : columns.distinct()) {
            if (columns.side(column) == side) {
                int[] values = columns.values(column, slice);
                for (int c = 0; c < values.length; c++) {
                    values[c] += first;
                }
                features.add(values);
                first += columns.size(column);
            }
        }
        features.add(new int[slice.cells()]);
        return features;
    }

    /** It takes two events to tell a mix from its noise. */
    static boolean canMeasure(Slice slice) {
        return slice.events() >= 2;
    }

    private int[] number(Slice features) {
        int[] own = new int[features.cells()];
        for (int at = 0; at < own.length; at++) {
            own[at] = (int) numbers.get(features.x()[at], features.y()[at]);
            if (own[at] == 0) {
                own[at] = numbers.size() + 1;
                numbers.add(features.x()[at], features.y()[at], own[at]);
            }
        }
        return own;
    }

    /** By peer; NaN for one that is missing, and for the source itself, which is the peer {@code self} or else -1. */
    float[] from(Slice slice, int self) {
        Mix known = self < 0 ? null : peers[self];
        Mix own = known == null ? mix(slice) : known;
        float[] products = new float[peers.length];
        for (int at = 0; at < own.features.cells(); at++) {
            int feature = (int) numbers.get(own.features.x()[at], own.features.y()[at]);
            float share = (float) (own.features.counts()[at] / slice.events());
            for (int entry = starts[feature]; entry < starts[feature + 1]; entry++) {
                products[holders[entry]] += share * shares[entry];
            }
        }
        float[] distances = new float[peers.length];
        Arrays.fill(distances, Float.NaN);
        for (int peer = 0; peer < peers.length; peer++) {
            Mix other = peers[peer];
            if (other != null && peer != self) {
                distances[peer] = (float) (own.square + other.square - 2 * products[peer]);
            }
        }
        return distances;
    }
}
