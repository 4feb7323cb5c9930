package dev.fujin.stencil.space;

import dev.fujin.device.Device;
import dev.fujin.device.Kernel;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;

/** Where and in which form a rank's kernels run. */
public record Context(
    Device device,
    Communicator communicator,
    int dimension,
    Precision precision,
    boolean axisymmetric) {

  /** The rows of a GPU's slice, and a multiple of every other slice. */
  public static final int TALLEST_SLICE = 32;

  /** The rows and outside columns that a tile may have; its copy lies on a thread's stack. */
  public static final int TILE_NODES = 2048;

  /** For a mesh that is not axisymmetric. */
  public Context(Device device, Communicator communicator, int dimension, Precision precision) {
    this(device, communicator, dimension, precision, false);
  }

  /** The same device with no other ranks. */
  public Context alone() {
    return new Context(device, new SingleRank(), dimension, precision, axisymmetric);
  }

  public Context in(Precision other) {
    return new Context(device, communicator, dimension, other, axisymmetric);
  }

  /** The rows of one work item: a vector register's worth on a CPU, one on a GPU. */
  public int lanes() {
    if (!device.info().wantsVectors()) {
      return 1;
    }
    int floats = Integer.highestOneBit(Math.min(16, Math.max(8, device.info().floatLanes())));
    return floats * Float.BYTES / precision.bytes();
  }

  /** Whether sweeps can take the tiled form, which needs a driver with large stacks. */
  public boolean hasTiles() {
    return lanes() > 1 && device.info().hasLargeStacks();
  }

  /** A program with sweeps, in one of their two forms. */
  public ProgramSource sweepSource(String file, boolean tiled) {
    return source(file).define("TILED", tiled ? 1 : 0).define("TILE_NODES", TILE_NODES);
  }

  /** The rows whose entries lie side by side. */
  public int slice() {
    return lanes() == 1 ? TALLEST_SLICE : lanes();
  }

  /** A kernel file whose work items take {@link #lanes} rows, in any dimension. */
  public ProgramSource laneSource(String file) {
    return new ProgramSource(file, precision).define("LANES", lanes()).define("SLICE", slice());
  }

  /**
   * As {@link #laneSource}, for a file that needs the dimension D. Only one that asks is told of an
   * axis, so all others serve both kinds of mesh.
   */
  public ProgramSource source(String file) {
    ProgramSource source = laneSource(file).define("D", dimension);
    return axisymmetric && source.text().contains("AXISYMMETRIC")
        ? source.define("AXISYMMETRIC", 1)
        : source;
  }

  /** A kernel file whose work items take one node each, on every device. */
  public ProgramSource nodeSource(String file) {
    return new ProgramSource(file, precision).define("LANES", 1).define("D", dimension);
  }

  public Kernel kernel(ProgramSource source, String name) {
    return device.program(source).kernel(name);
  }
}
