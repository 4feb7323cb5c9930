package dev.fujin.monitor;

import dev.fujin.boundary.Boundaries;
import dev.fujin.config.Case;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.average.Averages;
import dev.fujin.monitor.field.Pointwise;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.field.Snapshot;
import dev.fujin.monitor.field.Span;
import dev.fujin.monitor.point.Lines;
import dev.fujin.monitor.point.Probes;
import dev.fujin.monitor.surface.FirstCells;
import dev.fujin.monitor.surface.SurfaceRows;
import dev.fujin.monitor.surface.WallNodes;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A case's probes, lines, surfaces and averages. It builds and launches only what the case asks
 * for. All calls are collective, and give the same tables on all ranks and for any number of them.
 *
 * <p>Call {@link #sample} after every step, and drain the probes now and then.
 */
public final class Monitors {
  /**
   * The time averages so far, along the span too if the case says so. Good until the next sample.
   *
   * @param duration the time that they cover, which ends at the last sample
   * @param fields has the density, velocity, pressure, temperature and Mach number, and all that
   *     the case writes or draws
   */
  public record Means(
      double duration, Snapshot fields, List<Readings> lines, List<Readings> surfaces) {}

  /**
   * What a checkpoint must keep. The arrays are right at the owned nodes, and named in letters,
   * digits and underscores. Both are empty for a case with no averages.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  public record Memory(double[] scalars, List<NodalField> arrays) {}

  private final Case given;
  private final Space space;
  private final Optional<Probes> probes;
  private final Optional<Lines> lines;
  private final Optional<WallNodes> walls;
  private final Optional<FirstCells> firstCells;
  private final Optional<Averages> averages;
  private final List<SurfaceRows> surfaceRows;
  private final List<SurfaceRows> meanSurfaceRows;

  /**
   * Locates the points and uploads the tables.
   *
   * @param indicator {@code ForwardEuler.indicator()}; its average is that of each step's last
   *     stage
   * @throws BadInput on all ranks, for a probe or a whole line outside the mesh
   */
  public Monitors(Case given, Stencil stencil, Field indicator, Boundaries boundaries) {
    this(given, stencil, indicator, boundaries, Optional.empty());
  }

  /** The same, with the wall distance that a turbulent flow has. */
  public Monitors(
      Case given,
      Stencil stencil,
      Field indicator,
      Boundaries boundaries,
      Optional<Field> wallDistance) {
    firstCells = wallDistance.map(distance -> new FirstCells(given.model(), distance));
    this.given = given;
    space = stencil.space();
    probes = ifAny(given.probes(), () -> new Probes(space, given.model(), given.probes()));
    lines = ifAny(given.lines(), () -> new Lines(space, given.model(), given.lines()));
    walls = ifAny(given.surfaces(), () -> new WallNodes(space, given, boundaries));
    averages = given.average().map(unused -> new Averages(stencil, given, indicator, walls));
    surfaceRows = layOut(Optional.empty());
    Optional<Span> span = averages.flatMap(Averages::span);
    meanSurfaceRows = span.isPresent() ? layOut(span) : surfaceRows;
  }

  /**
   * Queues sampling the probes, and adds to the averages. A single rank waits for the device only
   * once in 256 calls.
   *
   * @param dt the step that led to this state; zero for the initial one
   */
  public void sample(Field state, double time, double dt) {
    double weight = averages.map(found -> found.weight(time, dt)).orElse(0.0);
    if (probes.isEmpty() && weight == 0) {
      return;
    }
    space.halo().exchange(state);
    probes.ifPresent(found -> found.queue(state, time));

    if (weight > 0) {
      averages.orElseThrow().add(state, weight);
    }
  }

  /** For each probe, a row for each sample since the last call: the time, then the fields. */
  public List<Readings> drainProbes() {
    return probes.map(Probes::drain).orElse(List.of());
  }

  /** For each line, a row for each point in the mesh: the position, then the fields. */
  public List<Readings> lines(Field state) {
    if (lines.isEmpty()) {
      return List.of();
    }
    space.halo().exchange(state);
    return lines.get().of(state);
  }

  /** For each surface, this rank's run of the rows, which are one for each node. */
  public List<Readings> surfaces(Field state) {
    if (walls.isEmpty()) {
      return List.of();
    }
    walls.get().queue(state);
    List<double[]> values = withYPlus(walls.get().download());
    return surfaceRows.stream().map(rows -> rows.of(values)).toList();
  }

  /** Empty without [average], and until a sample after its start. */
  public Optional<Means> means() {
    return averages.filter(found -> found.duration() > 0).map(this::meansOf);
  }

  /** Drain the probes too before a checkpoint: their samples are not in it. */
  public Memory save() {
    return averages
        .map(found -> new Memory(found.scalars(), found.arrays()))
        .orElse(new Memory(new double[0], List.of()));
  }

  /**
   * Continues, before any sample, from what {@link #save} gave on any number of ranks.
   *
   * @param time of the checkpoint
   * @param arrays finds one by its name; only the owned nodes are read
   * @return false if the case wants averages from before that time that were not saved, because
   *     their start, their fields or the surfaces have changed. They then begin at that time, which
   *     the user should be told.
   */
  public boolean restore(
      double time, double[] scalars, Function<String, Optional<double[]>> arrays) {
    return averages.map(found -> found.restore(time, scalars, arrays)).orElse(true);
  }

  private Means meansOf(Averages found) {
    Snapshot fields = found.fields();
    List<double[]> wallMeans = walls.isPresent() ? withYPlus(found.wallMeans()) : List.of();
    return new Means(
        found.duration(),
        fields,
        lines
            .map(all -> all.of(fields.components(Pointwise.fields(given.model()))))
            .orElse(List.of()),
        meanSurfaceRows.stream().map(rows -> rows.of(wallMeans)).toList());
  }

  private List<double[]> withYPlus(List<double[]> values) {
    return Stream.concat(
            values.stream(),
            firstCells.stream().map(cells -> cells.yPlus(walls.orElseThrow(), values)))
        .toList();
  }

  private List<SurfaceRows> layOut(Optional<Span> span) {
    List<SurfaceRows> all = new ArrayList<>();
    for (int s = 0; s < given.surfaces().size(); s++) {

      all.add(new SurfaceRows(space, given, s, walls.orElseThrow(), span));
    }
    return all;
  }

  static <T> Optional<T> ifAny(List<?> wanted, Supplier<T> maker) {
    return wanted.isEmpty() ? Optional.empty() : Optional.of(maker.get());
  }
}
