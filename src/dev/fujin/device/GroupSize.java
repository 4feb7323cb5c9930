package dev.fujin.device;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jocl.CL;
import org.jocl.cl_event;

/**
 * The work-group size of one kernel, for launches of about one size. The candidates take turns over
 * the first real launches, and the one with the least median time an item is kept in the cache. No
 * launch is repeated and none is waited for.
 */
final class GroupSize {
  private static final int[] CANDIDATES = {32, 64, 128, 256};

  /** A turn has each of the three stages of a step, or the six of a viscous one, equally often. */
  private static final int TURN = 6;

  private static final int ROUNDS = 2;

  /** A smaller gain over the usual size is taken for noise. */
  private static final double WORTHWHILE = 0.98;

  private record Trial(int size, int items, cl_event event) {}

  private final Device device;
  private final String key;
  private final int[] candidates;
  private final List<Trial> trials = new ArrayList<>();
  private int size;
  private boolean settled;

  /** The usual size serves until a better one is known; the kernel allows at most {@code most}. */
  GroupSize(Device device, String key, int usual, int most) {
    this.device = device;
    this.key = key;
    candidates = IntStream.of(CANDIDATES).filter(candidate -> candidate <= most).toArray();
    int saved =
        device
            .cache()
            .read(device.info(), key)
            .filter(bytes -> bytes.length == Integer.BYTES)
            .map(bytes -> ByteBuffer.wrap(bytes).getInt())
            .orElse(0);
    boolean known = saved > 0 && saved <= most;
    size = known ? saved : usual;
    settled = known || candidates.length < 2;
  }

  /** Whether the next launch is to be given to {@link #add}. */
  boolean wantsTrial() {
    return !settled && trials.size() < ROUNDS * TURN * candidates.length;
  }

  /** The size for the next launch. */
  int next() {
    if (wantsTrial()) {
      return candidates[trials.size() / TURN % candidates.length];
    }
    settleIfDone();
    return size;
  }

  /** Takes a reference of its own to the event. */
  void add(int group, int items, cl_event event) {
    CL.clRetainEvent(event);
    trials.add(new Trial(group, items, event));
  }

  void release() {
    settleIfDone();
    dropTrials();
  }

  private void settleIfDone() {
    // The queue is in order, so the last trial speaks for all.
    if (settled || wantsTrial() || !Events.hasEnded(trials.get(trials.size() - 1).event())) {
      return;
    }
    size = fastest(candidates, IntStream.of(candidates).mapToObj(this::times).toList(), size);
    settled = true;
    dropTrials();
    device
        .cache()
        .write(device.info(), key, ByteBuffer.allocate(Integer.BYTES).putInt(size).array());
  }

  private double[] times(int candidate) {
    return trials.stream()
        .filter(trial -> trial.size() == candidate)
        .mapToDouble(trial -> Events.ticks(trial.event()) / trial.items())
        .toArray();
  }

  /** Medians pass over a first launch's set-up and a display's interruptions. */
  static int fastest(int[] sizes, List<double[]> times, int usual) {
    int best = usual;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < sizes.length; k++) {
      double[] sorted = Arrays.stream(times.get(k)).sorted().toArray();
      double time = sorted[sorted.length / 2] * (sizes[k] == usual ? WORTHWHILE : 1);
      if (time > 0 && time < least) {
        least = time;
        best = sizes[k];
      }
    }
    return best;
  }

  private void dropTrials() {
    trials.forEach(trial -> CL.clReleaseEvent(trial.event()));
    trials.clear();
  }
}
