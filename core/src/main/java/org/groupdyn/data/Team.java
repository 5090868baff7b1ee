package org.groupdyn.data;

/**
 * Equal rows of a member list, kept so that held-out data takes whole rows.
 *
 * @param members distinct label numbers, at least two
 * @param rows how many such rows there were, or the sum of their counts
 * @param pairWeight what each unordered pair counts, per row
 */
public record Team(int source, long period, int[] members, double rows, double pairWeight) {
    /** Adds the pairs of {@code count} such rows to a slice's cells. */
    public void addPairs(double count, CellTable cells) {
        for (int a = 0; a < members.length; a++) {
            for (int b = 0; b < a; b++) {
                cells.addUnordered(members[a], members[b], count * pairWeight);
            }
        }
    }
}
