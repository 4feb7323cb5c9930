package dev.fujin.bench;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a benchmark run measured: the content of bench.json. Null means not measured. */
public record BenchResults(
    Machine machine,
    String precision,
    String scheme,
    Peaks peaks,
    List<Flow> flows,
    @Nullable Baseline baseline) {

  /** Where it ran. */
  public record Machine(
      String device,
      String platform,
      String driver,
      int computeUnits,
      long memoryBytes,
      String system,
      String java,
      String fujin) {}

  /**
   * One scenario at one size.
   *
   * @param entries of the stencil, off the diagonal and without padding
   * @param steps how many were timed, and how many more were traced
   * @param entryRateOfBox its entry stages a second over those of the box of the same size
   * @param waits of the host for the device, in a step
   * @param sectorsPerLoad of a warp on a GPU, whatever this device is; see {@code Coalescing}
   * @param padding the entries that a GPU takes over those that there are
   * @param kernels the most costly first
   */
  public record Flow(
      String name,
      long nodes,
      long entries,
      int steps,
      SetUp setUp,
      Row step,
      double nodeStagesPerSecond,
      double entryStagesPerSecond,
      @Nullable Double entryRateOfBox,
      double waits,
      @Nullable Double sectorsPerLoad,
      @Nullable Double padding,
      List<Row> kernels) {}

  /**
   * What a flow cost before its steps.
   *
   * @param compileSeconds a tiny run before, which compiles or loads the programs
   * @param meshSeconds from bare cells to checked, ordered and refined levels
   * @param totalSeconds from there to a solver, the mesh included
   */
  public record SetUp(
      double compileSeconds,
      double meshSeconds,
      double totalSeconds,
      double deviceBytesPerNode,
      @Nullable Long peakProcessBytes) {}

  /**
   * A kernel, by the device's clock, or the whole step, by the host's. All is for one step.
   *
   * @param rows the nodes or cells covered
   * @param bandwidthShare of the peak, from 0 to about 1
   */
  public record Row(
      String name,
      double launches,
      double seconds,
      @Nullable Double rows,
      @Nullable Double bytes,
      @Nullable Double flops,
      @Nullable Double bandwidthShare,
      @Nullable Double arithmeticShare) {}

  /** The wave-speed bound in double precision, as fujin's kernel and as plain Java. */
  public record Baseline(
      int pairs,
      @Nullable Double fujinPairsPerSecond,
      @Nullable Double aparapiPairsPerSecond,
      @Nullable String skipped) {}
}
