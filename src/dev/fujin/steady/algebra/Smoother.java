package dev.fujin.steady.algebra;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.stencil.space.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One level's system A x = b on the device, and its smoother: Gauss-Seidel from zone to zone, and
 * within each an incomplete factorisation that changes only the diagonal. On a line that is exact.
 */
final class Smoother {
  final Buffer matrix;
  final Buffer x;
  final Buffer b;

  /** The defect; also a sweep's scratch. */
  final Buffer r;

  private final boolean onCpu;
  private final boolean isShared;
  private final int rows;
  private final int allNodes;
  private final int[] colourStart;
  private final Argument system;
  private final Argument factors;
  private final Buffer transposed;
  private final List<Shipment> ofColour = new ArrayList<>();
  private final Shipment ofAll;
  private final Kernel factorise;
  private final Kernel sweep;
  private final Kernel defect;

  /** Collective. The plan's slots must all have been given out, but those of the neighbours. */
  Smoother(Context context, Program program, BlockShape shape, LevelPlan plan) {
    Device device = context.device();
    onCpu = context.lanes() > 1;
    rows = plan.own.length;
    allNodes = plan.held.districts.nodes();
    colourStart = plan.colourStart;
    Graph graph = plan.graph;
    int[] neighbours = new int[plan.ownBlocks.length];
    int[] columns = new int[neighbours.length];
    int[] mirrored = new int[neighbours.length];
    for (int row = 0; row < rows; row++) {
      for (int k = plan.parts[3 * row]; k < plan.parts[3 * row + 3]; k++) {
        neighbours[k] =
            k == plan.parts[3 * row] ? plan.own[row] : graph.column()[plan.ownBlocks[k]];
        columns[k] = plan.nodes.of(neighbours[k]);
        if (k >= plan.parts[3 * row + 2]) {
          mirrored[k] = plan.blocks.of(graph.link(neighbours[k], plan.own[row]));
        }
      }
    }
    int[] foreign =
        context.communicator().size() == 1
            ? new int[0]
            : IntStream.of(neighbours).filter(node -> plan.nodes.of(node) >= rows).toArray();
    ofAll = Shipment.of(context, plan.nodes, foreign, shape.width());
    for (int colour = 0; colour + 1 < colourStart.length; colour++) {
      int wanted = colour;
      int[] some = IntStream.of(foreign).filter(node -> plan.colour(node) == wanted).toArray();
      ofColour.add(Shipment.of(context, plan.nodes, some, shape.width()));
    }
    isShared = context.communicator().size() > 1;
    matrix = device.allocate(shape.blockBytes(plan.blocks.count()));
    x = device.allocate(shape.vectorBytes(plan.nodes.count()));
    b = device.allocate(x.bytes());
    r = device.allocate(x.bytes());
    transposed = device.upload(mirrored);
    system =
        Argument.all(
            device.upload(plan.parts).as("parts"),
            device.upload(columns).as("columns"),
            matrix.as("A"));
    factors =
        Argument.all(
            device.upload(plan.zoneStart).as("zones"),
            device.allocate(shape.blockBytes(rows)).as("inverses"));
    factorise = program.kernel("factorise");
    sweep = program.kernel("smooth");
    defect = program.kernel("defect");
  }

  /** Of all ranks. */
  int allNodes() {
    return allNodes;
  }

  int rows() {
    return rows;
  }

  void factorise() {
    onZones(
        factorise,
        colourStart[colourStart.length - 1],
        system,
        factors,
        transposed.as("transposed"));
  }

  /**
   * Whoever sets b also sets x to zero there. This comes first, and clears what other ranks set.
   */
  void forgetCopies() {
    if (isShared) {
      x.clear();
    }
  }

  void refreshCopies() {
    ofAll.fetch(x);
  }

  /** Collective. Going through the colours backwards is the transpose of going forwards. */
  void smooth(int sweeps, boolean backwards) {
    int colours = ofColour.size();
    int inKernel = colours == 1 ? sweeps : 1;
    for (int k = 0; k < colours * sweeps / inKernel; k++) {
      int colour = backwards ? colours - 1 - k % colours : k % colours;
      onZones(
          sweep,
          colourStart[colour + 1] - colourStart[colour],
          system,
          factors,
          integer("first_zone", colourStart[colour]),
          integer("sweeps", inKernel),
          b.as("b"),
          x.as("x"),
          r.as("y"));
      ofColour.get(colour).fetch(x);
    }
  }

  void findDefect() {
    defect.launch(
        (rows + BlockShape.run(onCpu) - 1) / BlockShape.run(onCpu),
        integer("rows", rows),
        system,
        b.as("b"),
        x.as("x"),
        r.as("r"));
  }

  private void onZones(Kernel kernel, int zones, Argument... arguments) {
    if (onCpu) {
      kernel.launchParts(zones, zones, arguments);
    } else {
      kernel.launch(zones, arguments);
    }
  }
}
