package dev.fujin.stencil.reduce;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Space;
import java.util.stream.DoubleStream;

/**
 * Finds the least of the numbers that the work items of a row kernel leave, one each, at {@code
 * row.i / LANES}.
 */
public final class Minimum {
  /** What a member of one team reads in about the time of another launch. */
  private static final int GPU_SHARE = 64;

  private static final int CPU_SHARE = 1 << 15;

  /** Numbers on the device, the least of which is this rank's minimum. */
  public record Candidates(Buffer values, int count) {}

  private final Space space;
  private final Buffer values;
  private final Buffer byTeam;
  private final Teams teams;
  private final Kernel kernel;

  public Minimum(Space space) {
    this.space = space;
    Context context = space.context();
    int bytes = context.precision().bytes();
    teams = Teams.sharing(context, space.items());
    values = context.device().allocate((long) space.items() * bytes);
    byTeam = context.device().allocate((long) teams.count() * bytes);
    kernel = Sums.program(context).kernel("minimum");
  }

  /** The array that the work items write, as the kernel parameter of this name. */
  public Argument as(String name) {
    return values.as(name);
  }

  /** Queues what it takes to leave few enough for one team. */
  public Candidates few() {
    int most = space.context().lanes() == 1 ? GPU_SHARE * teams.members() : CPU_SHARE;
    return space.items() <= most ? new Candidates(values, space.items()) : ofTeams();
  }

  /** Collective: waits for the minimum over all ranks. */
  public double overAllRanks() {
    Context context = space.context();
    Candidates few = ofTeams();
    double[] least = few.values().read(context.precision(), 0, few.count());
    return context.communicator().min(DoubleStream.of(least).min().orElseThrow());
  }

  private Candidates ofTeams() {
    teams.launch(kernel, space.items(), values.as("values"), byTeam.as("least"));
    return new Candidates(byTeam, teams.count());
  }
}
