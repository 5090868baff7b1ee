package org.groupdyn.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
    private final TimeLeft left = new TimeLeft();

    @Test
    void followsThePaceOnceItIsKnown() {
        assertThat(left.after("Fitting", 0.2, 100)).isEmpty();
        assertThat(left.after("Fitting", 0.3, 102)).isEmpty();
        assertThat(left.after("Fitting", 0.4, 160)).contains("about 3 minutes left");
        assertThat(left.after("Fitting", 0.9, 184)).contains("about 15 seconds left");
    }

    @Test
    void startsAnewWithEachTaskAndWhenOneStartsAgain() {
        left.after("Reading", 0, 0);

        assertThat(left.after("Fitting", 0.5, 100)).isEmpty();
        assertThat(left.after("Fitting", 0, 200)).isEmpty();
        assertThat(left.after("Fitting", 0.25, 3800)).contains("about 3 hours left");
    }
}
