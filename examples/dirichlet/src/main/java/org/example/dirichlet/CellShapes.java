package org.example.dirichlet;

import org.groupdyn.data.Slice;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/** The Dirichlet's parameters, the concentration times p, for the cells of one slice. */
final class CellShapes {
    private final int groups;
    private final int cells;

    /** By component and cell. */
    private final double[][] terms;

    CellShapes(Parameters parameters, int source, Slice slice) {
        double concentration = Concentration.of(parameters);
        double[] membership = parameters.weights(source);
        this.groups = parameters.order().groups();
        this.cells = slice.cells();
        this.terms = new double[parameters.order().components()][cells];
        for (int c = 0; c < cells; c++) {
            for (int r = 0; r < terms.length; r++) {
                terms[r][c] = concentration
                        * membership[r]
                        * parameters.x().get(slice.x()[c], r)
                        * parameters.y().get(slice.y()[c], r);
            }
        }
    }

    /** The shapes in one of some joint states, which {@code components} lists with one component for each group. */
    double[] in(int[] components, int state) {
        double[] shapes = new double[cells];
        for (int j = 0; j < groups; j++) {
            Vectors.add(shapes, terms[components[state * groups + j]]);
        }
        return shapes;
    }
}
