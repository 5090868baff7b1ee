package org.groupdyn.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.groupdyn.data.Counts;
import org.jspecify.annotations.Nullable;

/** Runs work on a fixed number of threads. How work is cut and merged never depends on that number. */
public final class Workers {
    /** Does the items in {@code [from, to)}, adding its results to {@code sums}. */
    @FunctionalInterface
    public interface Block<S> {
        /** Does one block. */
        void run(int from, int to, S sums);
    }

    /** Sums that parallel work can keep apart and then merge. */
    public interface Mergeable<S> {
        /** New, empty sums of the same kind. */
        S fork();

        /** Adds sums that came from {@link #fork}. */
        void merge(S other);
    }

    private static final int MOST_BLOCKS = 32;
    private static final long LARGE_CELLS = 2_000_000;

    private final @Nullable ForkJoinPool pool;

    /** With one thread, work runs in the caller's. Other threads end by themselves when idle. */
    public Workers(int threads) {
        this.pool = threads > 1 ? new ForkJoinPool(threads) : null;
    }

    /** How many threads there are. */
    public int threads() {
        return pool == null ? 1 : pool.getParallelism();
    }

    /**
     * The workers for whole fits of some counts, side by side. Large fits get one thread between them: each spreads over
     * these workers by itself, and several at once would only take more memory.
     */
    public Workers forFitsOf(Counts counts) {
        return counts.cells() > LARGE_CELLS ? new Workers(1) : this;
    }

    /** Runs {@code task} for 0 to {@code count - 1}. */
    public void forEach(int count, IntConsumer task) {
        forEach(0, count, Math.max(1, count / (4 * MOST_BLOCKS)), task);
    }

    private void forEach(int from, int to, int grain, IntConsumer task) {
        if (to - from <= grain || pool == null) {
            for (int i = from; i < to; i++) {
                task.accept(i);
            }
        } else {
            int middle = (from + to) >>> 1;
            both(() -> forEach(from, middle, grain, task), () -> forEach(middle, to, grain, task));
        }
    }

    /** The results of {@code task} for 0 to {@code count - 1}, in that order. */
    public <R> List<R> map(int count, IntFunction<R> task) {
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return results;
    }

    /**
     * Cuts items into blocks of like work, runs the blocks, and merges their sums in a fixed tree.
     *
     * @param work the work of each item
     * @param grain work so small that a fork of the sums would not pay
     */
    public <S extends Mergeable<S>> void reduce(double[] work, double grain, S sums, Block<S> block) {
        double[] before = new double[work.length + 1];
        for (int i = 0; i < work.length; i++) {
            before[i + 1] = before[i] + work[i];
        }
        reduce(before, 0, work.length, Math.max(grain, 2 * before[work.length] / MOST_BLOCKS), sums, block);
    }

    private <S extends Mergeable<S>> void reduce(
            double[] before, int from, int to, double grain, S sums, Block<S> block) {
        if (to - from <= 1 || before[to] - before[from] <= grain) {
            block.run(from, to, sums);
            return;
        }
        double half = (before[from] + before[to]) / 2;
        int cut = from + 1;
        while (cut < to - 1 && before[cut + 1] - half < half - before[cut]) {
            cut++;
        }
        int middle = cut;
        S others = sums.fork();
        both(
                () -> reduce(before, from, middle, grain, sums, block),
                () -> reduce(before, middle, to, grain, others, block));
        sums.merge(others);
    }

    private void both(Runnable first, Runnable second) {
        if (pool == null) {
            first.run();
            second.run();
            return;
        }
        // The pool would hand back a copy of a failure, without its message, so each is carried out by hand.
        Task left = new Task(first);
        Task right = new Task(second);
        Runnable pair = () -> ForkJoinTask.invokeAll(ForkJoinTask.adapt(left), ForkJoinTask.adapt(right));
        if (ForkJoinTask.getPool() == pool) {
            pair.run();
        } else {
            pool.submit(pair).join();
        }
        left.rethrow();
        right.rethrow();
    }

    private static final class Task implements Runnable {
        private final Runnable work;
        private @Nullable Throwable failure;

        Task(Runnable work) {
            this.work = work;
        }

        @Override
        public void run() {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }

        void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            } else if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
