package dev.fujin.steady.algebra;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.stencil.space.Context;
import java.util.stream.IntStream;

/**
 * Joins two levels. A coarse equation is the sum of its children's, in an order that the graph
 * fixes, and a coarse correction goes to each child unchanged.
 */
final class Coarsening {
  private final Context context;
  private final int run;
  private final Children nodes;
  private final Children blocks;
  private final Buffer parents;
  private final Shipment ofParents;
  private final Kernel sumBlocks;
  private final Kernel restrict;
  private final Kernel prolong;

  /** Collective. The parents are those of all known fine nodes. */
  Coarsening(
      Context context,
      Program program,
      BlockShape shape,
      LevelPlan fine,
      Groups aggregates,
      int[] parentOf,
      LevelPlan coarse) {
    this.context = context;
    run = BlockShape.run(context.lanes() > 1);
    int[] parentNodes = IntStream.of(fine.own).map(node -> parentOf[node]).toArray();
    int[] birth = new int[aggregates.items()];
    for (int k = 0; k < birth.length; k++) {
      birth[aggregates.member(k)] = k - aggregates.start(aggregates.of(aggregates.member(k)));
    }
    nodes =
        Children.of(
            context,
            fine.nodes,
            new Children.Items(coarse.nodes, coarse.own.length),
            parentNodes,
            slot -> birth[fine.own[slot]],
            shape.width());
    blocks = blocks(shape, fine, parentOf, coarse);
    ofParents = Shipment.of(context, coarse.nodes, parentNodes, shape.width());
    parents = context.device().upload(IntStream.of(parentNodes).map(coarse.nodes::of).toArray());
    sumBlocks = program.kernel("sum_blocks");
    restrict = program.kernel("restrict_defect");
    prolong = program.kernel("prolong_correction");
  }

  private Children blocks(BlockShape shape, LevelPlan fine, int[] parentOf, LevelPlan coarse) {
    int[] parentBlocks = new int[fine.ownBlocks.length];
    long[] names = new long[parentBlocks.length];
    for (int row = 0; row < fine.own.length; row++) {
      int node = fine.own[row];
      for (int slot = fine.parts[3 * row]; slot < fine.parts[3 * row + 3]; slot++) {
        int block = fine.ownBlocks[slot];
        int other = parentOf[block < fine.graph.links() ? fine.graph.column()[block] : node];
        parentBlocks[slot] =
            other == parentOf[node]
                ? coarse.graph.diagonal(other)
                : coarse.graph.link(parentOf[node], other);
        names[slot] = fine.nameOfBlock(node, block);
      }
    }
    return Children.of(
        context,
        fine.blocks,
        new Children.Items(coarse.blocks, coarse.ownBlocks.length),
        parentBlocks,
        slot -> names[slot],
        shape.size() * shape.size());
  }

  void sumMatrix(Smoother fine, Smoother coarse) {
    blocks.shipment().fetch(fine.matrix);
    sumBlocks.launch(
        items(blocks.count()), blocks.lists(), fine.matrix.as("fine"), coarse.matrix.as("coarse"));
  }

  void restrict(Smoother fine, Smoother coarse) {
    fine.findDefect();
    nodes.shipment().fetch(fine.r);
    coarse.forgetCopies();
    restrict.launch(
        items(nodes.count()), nodes.lists(), fine.r.as("r"), coarse.b.as("b"), coarse.x.as("x"));
  }

  void prolong(Smoother coarse, Smoother fine) {
    ofParents.fetch(coarse.x);
    prolong.launch(
        items(fine.rows()),
        integer("rows", fine.rows()),
        parents.as("parents"),
        coarse.x.as("coarse"),
        fine.x.as("x"));
    fine.refreshCopies();
  }

  private int items(int rows) {
    return (rows + run - 1) / run;
  }
}
