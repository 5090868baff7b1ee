package org.groupdyn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class MatrixTest {
    @Test
    void anIndexBeyondTheShapeIsRefusedEvenWhereThePaddingHasAValue() {
        Matrix matrix = Matrix.of(2, 3, (row, column) -> 10 * row + column);

        assertThat(matrix.get(1, 2)).isEqualTo(12);
        for (int[] at : new int[][] {{0, 3}, {0, Matrix.LANES}, {1, -1}, {2, 0}, {-1, Matrix.LANES}}) {
            assertThatThrownBy(() -> matrix.get(at[0], at[1])).isInstanceOf(IndexOutOfBoundsException.class);
        }
        assertThatThrownBy(() -> matrix.row(2)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
