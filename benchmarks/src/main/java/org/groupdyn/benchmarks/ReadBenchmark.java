package org.groupdyn.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.groupdyn.data.Counts;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** From a file to counts, once the code is compiled. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class ReadBenchmark {
    /** A folder that {@code groupdyn fit} wrote, whose data is still in place. */
    @Param("results")
    public String results;

    private Supplier<Counts> reading;

    @Setup
    public void open() {
        reading = Workload.reading(results);
    }

    @Benchmark
    public Counts read() {
        return reading.get();
    }
}
