package org.groupdyn.model;

/**
 * Weights on some joint states. State {@code m} has weight {@code weights[m]} and, in group {@code j}, the component
 * {@code components[m * groups + j]}. Never write to the arrays.
 */
public record JointWeights(int[] components, double[] weights) {
    /**
     * The joint states whose weight is above {@code negligible}.
     *
     * @param jointComponents {@link Order#jointComponents}
     * @param dense a weight for every joint state; it may be longer
     */
    public static JointWeights above(double negligible, double[] dense, int[] jointComponents, int groups) {
        int joint = jointComponents.length / groups;
        int[] live = new int[joint + 1];
        int size = 0;
        for (int l = 0; l < joint; l++) {
            live[size] = l;
            size += dense[l] > negligible ? 1 : 0;
        }
        int[] components = new int[size * groups];
        double[] weights = new double[size];
        for (int m = 0; m < size; m++) {
            weights[m] = dense[live[m]];
        }
        for (int j = 0; j < groups; j++) {
            for (int m = 0; m < size; m++) {
                components[m * groups + j] = jointComponents[live[m] * groups + j];
            }
        }
        return new JointWeights(components, weights);
    }

    /** The number of joint states that have a weight. */
    public int size() {
        return weights.length;
    }

    /** The total weight on each component. */
    public double[] marginals(Order order) {
        double[] marginals = new double[order.components()];
        int groups = order.groups();
        for (int j = 0; j < groups; j++) {
            for (int m = 0; m < weights.length; m++) {
                marginals[components[m * groups + j]] += weights[m];
            }
        }
        return marginals;
    }

    /** The same states with their weights times a factor. */
    public JointWeights times(double factor) {
        return new JointWeights(components, Vectors.of(weights.length, m -> factor * weights[m]));
    }
}
