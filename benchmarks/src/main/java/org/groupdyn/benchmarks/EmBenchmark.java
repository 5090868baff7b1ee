package org.groupdyn.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.em.Algorithms;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.Run;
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

/** The emission kernel and a whole EM iteration, beside a bare loop of one logarithm for each cell and joint state. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", "-XX:MaxNewSize=96m"})
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class EmBenchmark {
    /** See {@link Workload#of}. */
    @Param("generated")
    public String results;

    private Workload workload;

    @Setup
    public void read() {
        workload = Workload.of(results);
    }

    /** The product's algorithms on a kernel and some threads. */
    @State(Scope.Benchmark)
    @SuppressWarnings("NullAway.Init")
    public static class Product {
        @Param({"vector", "scalar"})
        public String kernel;

        @Param("1")
        public int threads;

        private Likelihood likelihood;
        private Run run;

        @Setup
        public void start(EmBenchmark on) {
            Algorithms algorithms = Workload.create(Algorithms.class, kernel, threads);
            likelihood = algorithms.likelihood();
            run = algorithms
                    .fitter(on.workload.counts(), on.workload.smoothing())
                    .start(on.workload.parameters());
        }
    }

    @Benchmark
    public double emission(Product product) {
        IntFunction<Likelihood.Emission> emissions = product.likelihood.bind(workload.parameters());
        double[] densities = new double[(int) workload.parameters().order().jointStates()];
        double sum = 0;
        for (Series series : workload.counts().series()) {
            Likelihood.Emission emission = emissions.apply(series.source());
            for (Slice slice : series.slices()) {
                emission.logDensities(slice, densities);
                sum += densities[0];
            }
        }
        return sum;
    }

    /** An M-step and an E-step, with the objective and the MSE. */
    @Benchmark
    public Run iteration(Product product) {
        return product.run.advance(1);
    }

    /** Only the logarithms and their sums: each p is taken ready-made from a small table. */
    @Benchmark
    public double bareLogLoop() {
        double[] p = Vectors.of((int) workload.parameters().order().jointStates(), l -> 1e-7 * (l + 1));
        double sum = 0;
        for (Slice slice : workload.counts().slices()) {
            for (int c = 0; c < slice.cells(); c++) {
                double offset = 1e-9 * slice.x()[c];
                for (double term : p) {
                    sum += slice.counts()[c] * Math.log(term + offset);
                }
            }
        }
        return sum;
    }
}
