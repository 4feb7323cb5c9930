package dev.fujin.monitor.average;

import dev.fujin.config.Average;
import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.config.ResultField;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.Monitors;
import dev.fujin.monitor.field.Gradients;
import dev.fujin.monitor.field.Pointwise;
import dev.fujin.monitor.field.ResultNames;
import dev.fujin.monitor.field.Snapshot;
import dev.fujin.monitor.field.Span;
import dev.fujin.monitor.surface.WallNodes;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Time averages of the fields and the surfaces. A step counts with the state at its end. */
public final class Averages {
  private static final List<ResultField> DERIVED = List.of(Quantity.SCHLIEREN, Quantity.VORTICITY);
  private static final String PREFIX = "average_";

  /** Fields that share one integral. */
  private record Group(List<ResultField> fields, TimeIntegral integral) {}

  /** The surfaces' nodes with their integral. */
  private record Walls(WallNodes nodes, TimeIntegral integral) {}

  private final Stencil stencil;
  private final Space space;
  private final Case given;
  private final double start;
  private final Optional<Span> span;
  private final Field indicator;
  private final Optional<Field> derived;
  private final List<Group> groups = new ArrayList<>();
  private final Optional<Walls> walls;
  private double duration;

  /** Collective. */
  public Averages(Stencil stencil, Case given, Field indicator, Optional<WallNodes> nodes) {
    this.stencil = stencil;
    this.given = given;
    this.indicator = indicator;
    space = stencil.space();
    Average average = given.average().orElseThrow();
    start = average.start();
    span =
        average.span()
            ? Optional.of(new Span(stencil, given.locations().mesh()))
            : Optional.empty();
    for (List<ResultField> fields :
        List.of(
            Pointwise.fields(given.model()), DERIVED, List.<ResultField>of(Quantity.INDICATOR))) {
      if (groups.isEmpty() || fields.stream().anyMatch(this::isWanted)) {
        List<String> names = ResultNames.of(fields, given.dimension());
        groups.add(
            new Group(
                fields,
                new TimeIntegral(space.context(), given.model(), names, space.rows().stride())));
      }
    }
    derived =
        DERIVED.stream().anyMatch(this::isWanted)
            ? Optional.of(Gradients.allocate(space))
            : Optional.empty();
    walls =
        nodes.map(
            n ->
                new Walls(
                    n, new TimeIntegral(space.context(), given.model(), n.names(), n.stride())));
  }

  private boolean isWanted(ResultField field) {
    return given.output().fields().contains(field) || given.output().pictures().contains(field);
  }

  public Optional<Span> span() {
    return span;
  }

  /** The time that the averages cover so far. */
  public double duration() {
    return duration;
  }

  /** The part of a step, which ends at this time, that lies after the start. */
  public double weight(double time, double dt) {
    return Math.max(0, Math.min(dt, time - start));
  }

  /** Queues adding a state with fresh ghosts. */
  public void add(Field state, double weight) {
    duration += weight;
    groups.get(0).integral().addFlow(state, weight);
    derived.ifPresent(
        field -> {
          Gradients.compute(stencil, state, field);
          group(Quantity.SCHLIEREN).integral().add(field.buffer(), weight);
        });
    if (isWanted(Quantity.INDICATOR)) {
      group(Quantity.INDICATOR).integral().add(indicator.buffer(), weight);
    }
    walls.ifPresent(
        wall -> {
          wall.nodes().queue(state);
          wall.integral().add(wall.nodes().values(), weight);
        });
  }

  public Snapshot fields() {
    return new Snapshot(given.dimension(), this::means);
  }

  /** The surfaces' means, by component and then by place. */
  public List<double[]> wallMeans() {
    TimeIntegral integral = walls.orElseThrow().integral();
    return IntStream.range(0, integral.count())
        .mapToObj(c -> integral.mean(c, duration, integral::read))
        .toList();
  }

  private Group group(ResultField field) {
    return groups.stream()
        .filter(group -> group.fields().contains(field))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(field.label() + " is not averaged"));
  }

  private List<double[]> means(ResultField field) {
    Group group = group(field);
    Field sums = group.integral().in(space);
    space.halo().exchange(sums);
    List<double[]> means =
        ResultNames.of(field, given.dimension()).stream()
            .map(
                name ->
                    group
                        .integral()
                        .mean(group.integral().names().indexOf(name), duration, sums::download))
            .map(values -> span.map(along -> along.mean(values)).orElse(values))
            .toList();
    if (span.isPresent() && means.size() > 1) {
      space.rows().mesh().sector().ifPresent(sector -> sector.turnImages(means));
    }
    return means;
  }

  /** The start and the duration. */
  public double[] scalars() {
    return new double[] {start, duration};
  }

  /** The integrals so far; none before the start. */
  public List<NodalField> arrays() {
    return duration > 0 ? kept().save(space.rows().mesh().nodeCount()) : List.of();
  }

  /** See {@link Monitors#restore}. */
  public boolean restore(
      double time, double[] scalars, Function<String, Optional<double[]>> arrays) {
    if (time <= start) {
      return true;
    }
    if (scalars.length != 2 || scalars[0] != start || !kept().restore(arrays)) {
      return false;
    }
    duration = scalars[1];
    return true;
  }

  private KeptIntegrals kept() {
    KeptIntegrals all = new KeptIntegrals();
    Rows rows = space.rows();
    for (Group group : groups) {
      all.add(PREFIX, group.integral(), () -> IntStream.range(0, rows.owned()), rows::node);
    }
    for (int s = 0; s < given.surfaces().size(); s++) {
      int surface = s;
      Walls wall = walls.orElseThrow();
      String prefix = PREFIX + "surface" + s + "_boundary" + given.surfaces().get(s).boundary();
      all.add(
          prefix + "_", wall.integral(), () -> wall.nodes().places(surface), wall.nodes()::node);
    }
    return all;
  }
}
