package dev.fujin.steady.algebra;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Solves A x = b roughly, by one cycle of agglomeration multigrid in single precision. The caller's
 * kernels write A and b, and read x, through the slots of their rows. All calls are collective.
 */
public final class Agglomeration {
  /**
   * The nodes that are planned together. A rank holds the graph of its own and of up to twice so
   * many more.
   */
  public static final int DISTRICT_NODES = 1 << 17;

  private static final int COARSEST_NODES = 40;
  private static final int COARSEST_SWEEPS = 2;

  /**
   * A level of more nodes is visited twice, as in a W-cycle. On a smaller one the launches cost
   * more than they gain.
   */
  private static final int TWICE_FROM = 500;

  private final List<Smoother> levels = new ArrayList<>();
  private final List<Coarsening> coarsenings = new ArrayList<>();
  private final Optional<Consumer<Buffer>> fold;
  private final Argument blocks;
  private final Buffer nodeSlots;
  private final Shipment ofNodes;
  private final Shipment ofBlocks;

  /**
   * The graph is that of the space's owned rows, and its columns are rows. The unknowns may have
   * vectors.
   */
  public Agglomeration(
      Space space, Graph given, BlockShape shape, Tensors unknowns, int districtNodes) {
    Context context = space.context();
    Program program = program(context, shape);
    Rows rows = space.rows();
    Optional<Folding> folding =
        rows.mesh().sector().map(sector -> new Folding(rows, sector, given));
    Graph local = folding.map(Folding::graph).orElse(given);
    int[] numbers = HeldGraph.numbers(rows, context.communicator());
    HeldGraph held = HeldGraph.of(local, numbers, districtNodes, context.communicator());
    LevelPlan finest = new LevelPlan(context, held);
    int[] nodes = Arrays.stream(numbers, 0, rows.owned()).map(held::node).toArray();
    int[] ownBlocks = held.graph.blocksOf(nodes);
    ofNodes = Shipment.of(context, finest.nodes, nodes, shape.width());
    ofBlocks = Shipment.of(context, finest.blocks, ownBlocks, shape.size() * shape.size());
    int[] ownSlots = IntStream.of(ownBlocks).map(finest.blocks::of).toArray();
    int[] blockSlots = folding.map(found -> found.slots(ownSlots, finest.blocks)).orElse(ownSlots);
    fold = folding.map(found -> found.kernel(context, shape, unknowns, blockSlots, ownSlots));
    addLevels(context, program, shape, finest);
    int[] firstBlock =
        IntStream.rangeClosed(0, rows.padded())
            .map(row -> Math.min(row, nodes.length))
            .map(row -> given.start()[row] + row)
            .toArray();
    int[] slots = new int[rows.padded()];
    Arrays.setAll(
        slots, row -> row < nodes.length ? finest.nodes.of(nodes[row]) : finest.nodes.count());
    nodeSlots = context.device().upload(slots);
    blocks =
        Argument.all(
            context.device().upload(firstBlock).as("first_block"),
            context.device().upload(blockSlots).as("block_slots"),
            levels.get(0).matrix.as("A"));
  }

  /** The kernels, which a caller may ask for early so that they are built in the background. */
  public static Program program(Context context, BlockShape shape) {
    return context
        .device()
        .program(
            new ProgramSource("steady/multigrid.cl", Precision.SINGLE)
                .define("B", shape.size())
                .define("WIDTH", shape.width())
                .define("RUN", BlockShape.run(context.lanes() > 1)));
  }

  private void addLevels(Context context, Program program, BlockShape shape, LevelPlan finest) {
    LevelPlan plan = finest;
    while (plan.held.districts.nodes() > COARSEST_NODES
        && context.communicator().any(plan.inner.links() > 0)) {
      LevelPlan fine = plan;
      Groups aggregates = Pairing.aggregates(fine.inner, fine.lines);
      int[] homes =
          IntStream.range(0, aggregates.count())
              .map(node -> fine.nodes.owner(aggregates.member(aggregates.start(node))))
              .toArray();
      HeldGraph.Coarser coarser = fine.held.merged(aggregates, homes);
      plan = new LevelPlan(context, coarser.held());
      coarsenings.add(
          new Coarsening(context, program, shape, fine, aggregates, coarser.parents(), plan));
      levels.add(new Smoother(context, program, shape, fine));
    }
    levels.add(new Smoother(context, program, shape, plan));
  }

  /**
   * Binds {@code A}, {@code block_slots} and {@code first_block}. A row's slots start at its {@code
   * first_block}: the diagonal block's, then one for each link.
   */
  public Argument matrix() {
    return blocks;
  }

  /** Prepares the cycle, once the caller's kernels have written the matrix. */
  public void factorise() {
    fold.ifPresent(kernel -> kernel.accept(levels.get(0).matrix));
    ofBlocks.deliver(levels.get(0).matrix);
    for (int depth = 0; depth < levels.size(); depth++) {
      if (depth > 0) {
        coarsenings.get(depth - 1).sumMatrix(levels.get(depth - 1), levels.get(depth));
      }
      levels.get(depth).factorise();
    }
  }

  /** Binds {@code slots}, {@code b} and {@code x}, for a kernel that sets b, and x to zero. */
  public Argument rightHandSide() {
    levels.get(0).forgetCopies();
    return Argument.all(solution(), levels.get(0).b.as("b"));
  }

  public void solve() {
    solve(false);
  }

  /** For conjugate gradients: with a symmetric matrix, the cycle is symmetric too. */
  public void solveSymmetrically() {
    solve(true);
  }

  private void solve(boolean symmetric) {
    ofNodes.deliver(levels.get(0).b);
    cycle(0, symmetric);
    ofNodes.fetch(levels.get(0).x);
  }

  /** Binds {@code slots} and {@code x}. */
  public Argument solution() {
    return Argument.all(nodeSlots.as("slots"), levels.get(0).x.as("x"));
  }

  private void cycle(int depth, boolean symmetric) {
    Smoother level = levels.get(depth);
    if (depth == coarsenings.size()) {
      level.smooth(COARSEST_SWEEPS, false);
      if (symmetric) {
        level.smooth(COARSEST_SWEEPS, true);
      }
      return;
    }
    level.smooth(1, false);
    coarsenings.get(depth).restrict(level, levels.get(depth + 1));
    // Diffusion alone leans more on the coarse levels than a flow does.
    boolean twice = symmetric ? depth < 2 : levels.get(depth + 1).allNodes() > TWICE_FROM;
    for (int visit = 0; visit < (twice ? 2 : 1); visit++) {
      cycle(depth + 1, symmetric);
    }
    coarsenings.get(depth).prolong(levels.get(depth + 1), level);
    level.smooth(1, symmetric);
  }
}
