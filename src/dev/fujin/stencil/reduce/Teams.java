package dev.fujin.stencil.reduce;

import dev.fujin.device.Argument;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.stencil.space.Context;

/**
 * The work-groups that share out a reduction; see {@code stencil/team.cl}.
 *
 * @param count at least one
 * @param members the most that each has
 */
public record Teams(int count, int members) {
  private static final int MOST_MEMBERS =
      Declarations.of("stencil/team.cl").constant("MOST_MEMBERS");

  /** A team's result costs about as much as this many items on a CPU, or one round on a GPU. */
  private static final int LEAST_SHARE = 128;

  /** Enough to hide a GPU's latency, and to even out a CPU's threads. */
  private static final int PER_COMPUTE_UNIT = 8;

  /** As many as so many items can keep busy. */
  public static Teams sharing(Context context, int items) {
    int most = PER_COMPUTE_UNIT * Math.max(1, context.device().info().computeUnits());
    return new Teams(Math.min(most, Math.max(1, items / LEAST_SHARE)), one(context).members());
  }

  public static Teams one(Context context) {
    return new Teams(1, context.lanes() == 1 ? MOST_MEMBERS : 1);
  }

  /** Queues a kernel, even with no items, since each team must leave a result. */
  public void launch(Kernel kernel, int items, Argument... arguments) {
    kernel.launchTeams(count, members, items, arguments);
  }
}
