package dev.fujin.simulation;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Sector;
import dev.fujin.output.picture.Drawing;
import dev.fujin.output.picture.Pictures;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.simulation.preflight.IgnoredInput;
import dev.fujin.simulation.preflight.MemoryNeed;
import dev.fujin.simulation.preflight.MeshQuality;
import dev.fujin.simulation.preflight.RankDevice;
import dev.fujin.simulation.preflight.WallResolution;
import dev.fujin.simulation.record.Recorders;
import dev.fujin.stencil.space.Patch;
import dev.fujin.stencil.space.Rows;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What the set-up of a case shows, with every check that a run makes before its first step.
 *
 * @param boundaries in the order of the mesh's boundary names
 * @param firstStep the time that it would cover if no output came first
 * @param yPlus an estimate for the highest first cell on a wall, in turbulent flow
 * @param rotation that periodic sides were found to have
 */
public record Inspection(
    MeshQuality quality,
    double volume,
    List<Extent> boundaries,
    double firstStep,
    OptionalDouble yPlus,
    Optional<Rotation> rotation) {
  /** The size of a boundary; its measure is a length in 2D and an area in 3D. */
  public record Extent(int nodes, double measure) {}

  /** Why the case cannot be built on this device alone, with the remedy; empty if it can. */
  public static Optional<String> obstacle(Case given, DeviceInfo info) {
    return MemoryNeed.of(given, info.isCpu()).obstacle(RankDevice.alone(info));
  }

  /** Builds the case on one rank, and draws its mesh if all is well. */
  public static Inspection of(
      Case given, DeviceInfo info, Path picture, Consumer<String> warnings) {
    Communicator alone = new SingleRank();
    try (Device device = new Device(info)) {

      Flow flow = Flow.of(given, device, alone, warnings);
      new IgnoredInput(given, flow.mesh(), alone, warnings).report();
      // Built only for the refusals of its monitors.
      var unused = new Recorders(flow, warnings);
      Rows rows = flow.stencil().space().rows();
      Drawing.shortcoming().ifPresent(warnings);
      Pictures.of(flow.mesh(), alone, given.title()).writeMesh(picture);
      return new Inspection(
          MeshQuality.of(flow.mesh()),
          flow.stencil().volume(),
          IntStream.range(0, given.conditions().size()).mapToObj(k -> extent(rows, k)).toList(),
          flow.advancer().nextStepSize(),
          WallResolution.estimate(flow),
          flow.mesh().sector().map(Sector::rotation));
    }
  }

  private static Extent extent(Rows rows, int boundary) {
    Patch patch = new Patch(rows, index -> index == boundary);
    int[] own = patch.rows();
    return new Extent(own.length, Arrays.stream(own).mapToDouble(patch::area).sum());
  }
}
