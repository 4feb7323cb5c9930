package dev.fujin.simulation.preflight;

import com.sun.management.OperatingSystemMXBean;
import dev.fujin.config.Case;
import dev.fujin.device.DeviceInfo;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.steady.algebra.Agglomeration;
import dev.fujin.text.Wording;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * An estimate of the memory that a case takes, in bytes over all ranks, before anything is built.
 *
 * @param device if cells share their geometry only where that is certain
 * @param leastDevice if they share it wherever they might
 * @param largestBuffer of those that grow with a rank's nodes; the stencil comes in blocks
 * @param heap what Java holds at the most, which is at a snapshot
 * @param heapPerRank what each rank holds besides, of the unrefined mesh
 * @param borrowedGraph what each of many ranks holds of the others' graphs, for agglomeration
 */
public record MemoryNeed(
    double nodes,
    double device,
    double leastDevice,
    double largestBuffer,
    double heap,
    double heapPerRank,
    double borrowedGraph) {
  /** Ghosts, uneven parts and the driver's own use are left out of the estimate. */
  private static final double PLANNED_FILL = 0.9;

  /** For each entry, while the agglomeration is planned. */
  private static final double GRAPH_BYTES = 64;

  /** The facet and the hold of a node on a boundary, and its tables on their way to the device. */
  private static final double BOUNDARY_BYTES = 1000;

  /** A periodic image's vertex, its seam, and its links to its node. */
  private static final double IMAGE_BYTES = 130;

  /** Any machine has this, so a small case need not load the JDK's management classes to ask. */
  private static final double SURELY_THERE = 256 << 20;

  /** The need on a CPU device, whose stencil has fewer indices, or on a GPU. */
  public static MemoryNeed of(Case given, boolean onCpu) {
    NodeBytes each = new NodeBytes(given, onCpu, NodeBytes.hasExactSpacing(given.meshSpec()));
    NodeBytes least = new NodeBytes(given, onCpu, NodeBytes.mayShareGeometry(given.meshSpec()));
    double nodes = given.mesh().size().nodes();
    double graph = GRAPH_BYTES * given.mesh().size().entries();
    boolean agglomerates = Solver.mayAgglomerate(given);
    double outer = given.mesh().boundaryNodes();
    return new MemoryNeed(
        nodes,
        nodes * each.device() + outer * each.onBoundary(),
        nodes * least.device() + outer * least.onBoundary(),
        nodes * each.largestBuffer(),
        nodes * each.heap()
            + outer * BOUNDARY_BYTES
            + given.mesh().periodicImages() * IMAGE_BYTES
            + (agglomerates ? graph : 0),
        given.mesh().bytesPerRank(),
        agglomerates || given.isImplicit()
            ? graph * Math.min(1, 2.0 * Agglomeration.DISTRICT_NODES / nodes)
            : 0);
  }

  /** How many devices with this memory and this largest buffer to plan for. */
  public double devicesNeeded(double memoryBytes, double largestBufferBytes) {
    double filled = Math.max(device / memoryBytes, largestBuffer / largestBufferBytes);
    return Math.max(1, Math.ceil(filled / PLANNED_FILL));
  }

  /** How many of these devices to plan for. A CPU's memory must hold Java's heap too. */
  public double devicesNeeded(DeviceInfo info) {
    double devices = devicesNeeded((double) info.memoryBytes(), (double) info.largestBufferBytes());
    return info.sharesHostMemory()
        ? Math.max(devices, Math.ceil((device + heap) / physicalMemory() / PLANNED_FILL))
        : devices;
  }

  /** Why this rank's part does not fit, with the remedy; empty if it does. */
  public Optional<String> obstacle(RankDevice seat) {
    DeviceInfo info = seat.device();
    double part = 1.0 / seat.rank().communicator().size();
    // A device that runs out says so itself, but a host kills the process. So only the device gets
    // the benefit of the doubt.
    double onDevice = leastDevice * part * seat.ranksOnDevice();
    if (onDevice > (double) info.memoryBytes()) {
      return tooLarge(
          Wording.bytes(onDevice) + " on a device that has " + bytes(info.memoryBytes()), info);
    }
    if (largestBuffer * part > (double) info.largestBufferBytes()) {
      return tooLarge(
          ("a buffer of " + Wording.bytes(largestBuffer * part) + " on a device that allows ")
              + bytes(info.largestBufferBytes()),
          info);
    }
    double besides = heapPerRank + borrowedGraph * (1 - part);
    double onHost =
        ((heap + (info.sharesHostMemory() ? device : 0)) * part + besides)
            * seat.rank().ranksOnHost();
    if (onHost > SURELY_THERE && onHost > physicalMemory()) {
      return tooLarge(
          Wording.bytes(onHost) + " on a host that has " + Wording.bytes(physicalMemory()), info);
    }
    double inProcess = (heap * part + besides) * seat.ranksInProcess();
    long limit = Runtime.getRuntime().maxMemory();
    if (inProcess > (double) limit) {
      long gibibytes = (long) Math.ceil(1.5 * inProcess / (1 << 30));
      return Optional.of(
          (opening() + Wording.bytes(inProcess) + " of Java heap, whose limit is " + bytes(limit))
              + (". Raise it with FUJIN_JAVA_OPTS=-Xmx" + gibibytes + "g, or use a coarser mesh."));
    }
    return Optional.empty();
  }

  private Optional<String> tooLarge(String shortage, DeviceInfo info) {
    return Optional.of(
        (opening() + shortage + ". In all it takes " + Wording.bytes(device) + " on devices and ")
            + (Wording.bytes(heap) + " on hosts: " + Wording.count(devicesNeeded(info)))
            + (" devices like " + info.name() + ", each with its own memory. Use more devices or")
            + " hosts, a lower mesh.refine, or solver.precision = \"single\".");
  }

  private String opening() {
    return "the case has " + Wording.count(nodes) + " nodes and needs about ";
  }

  private static String bytes(long bytes) {
    return Wording.bytes((double) bytes);
  }

  /** The host's, or its container's. */
  private static double physicalMemory() {
    return (double)
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }
}
