package dev.fujin.series;

import dev.fujin.config.Case;
import dev.fujin.config.Reference;
import dev.fujin.config.Surface;
import dev.fujin.failure.BadInput;
import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.mesh.Vectors;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.output.Csv;
import dev.fujin.output.Disk;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.SharedFileWork;
import dev.fujin.output.Summary;
import dev.fujin.output.Table;
import dev.fujin.output.picture.Chart;
import dev.fujin.text.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A steady case at several angles of attack. The stream keeps its speed, and turns from the x axis
 * towards the direction of lift.
 *
 * @param points in the order of the angles, up to where the series was stopped
 */
public record Polar(Case given, List<Point> points, boolean complete) {
  private static final int WIDTH = 720;

  /** The angle is in degrees. */
  public record Point(double angle, Solved solved) {}

  /**
   * Collective: runs the angles into folders within one, and writes polar.csv and polar.png there.
   */
  public static Polar run(Runner runner, List<Double> angles, Path folder) {
    Case given = runner.read(List.of());
    require(given, angles);
    for (double angle : angles) {
      Case turned = runner.read(overrides(given, angle));
      requireTurned(turned);
      runner.check(turned, folder(folder, angle));
    }
    List<Point> points = new ArrayList<>();
    Optional<ResultFolder> start = Optional.empty();
    for (int k = 0; k < angles.size() && !runner.isStopped(); k++) {
      double angle = angles.get(k);
      Solved solved =
          runner.solve(
              runner.readFrom(start, folder(folder, angle), overrides(given, angle)),
              folder(folder, angle));
      points.add(new Point(angle, solved));
      start = solved.converged() ? Optional.of(folder(folder, angle)) : start;
    }
    Polar polar = new Polar(given, points, points.size() == angles.size());
    SharedFileWork.onFirst(runner.ranks(), folder, () -> polar.write(folder));
    return polar;
  }

  private static ResultFolder folder(Path folder, double angle) {
    return new ResultFolder(folder.resolve("angle_" + Csv.number(angle + 0.0)));
  }

  private static void require(Case given, List<Double> angles) {
    if (angles.isEmpty() || !angles.stream().allMatch(angle -> Math.abs(angle) < 90)) {
      throw new BadInput("a polar needs angles between -90 and 90 degrees.");
    } else if (angles.stream().map(angle -> angle + 0.0).distinct().count() < angles.size()) {
      throw new BadInput("a polar takes each angle once. For the way back, run a second one.");
    } else if (given.steady().isEmpty() || given.dimension() == 1) {
      throw new BadInput(
          "a polar is of steady flows in 2D or 3D. Give the case a [steady] in place of [time].");
    } else if (given.meshSpec().axisymmetric()) {
      throw new BadInput(
          "an axisymmetric flow has no angle of attack. A polar of its body needs a 3D mesh.");
    } else if (given.surfaces().stream().noneMatch(Surface::coefficients)) {
      throw new BadInput(
          "the case has no coefficients to draw a polar of. Add a [reference] and a [[surface]].");
    } else if (!given.initial().velocity().stream().allMatch(Formula::isConstant)
        || speed(given) == 0) {
      throw new BadInput(
          "a polar turns the stream of [initial], so initial.velocity must be uniform and not"
              + " zero.");
    }
  }

  private static void requireTurned(Case turned) {
    List<Double> stream = turned.initial().velocity().stream().map(Formula::constantValue).toList();
    boolean follows = false;
    for (int k = 0; k < turned.conditions().size(); k++) {
      Optional<FlowState> outside = turned.conditions().get(k).outside();
      if (outside.isPresent()
          && !outside.get().velocity().stream()
              .map(v -> v.isConstant() ? v.constantValue() : Double.NaN)
              .toList()
              .equals(stream)) {
        throw turned
            .locations()
            .boundaries()
            .get(k)
            .badInput(
                "a polar turns the stream of [initial], but this boundary has its own. Remove its"
                    + " state.");
      }
      follows |= outside.isPresent();
    }
    if (!follows) {
      throw new BadInput(
          "a polar turns the stream of [initial], which no boundary takes. It needs a far field.");
    }
  }

  private static double speed(Case given) {
    return Vectors.length(
        Vectors.of(given.initial().velocity().stream().map(Formula::constantValue).toList()));
  }

  private static List<String> overrides(Case given, double angle) {
    Reference reference = given.reference().orElseThrow();
    double[] lift = Vectors.of(reference.liftDirection().orElse(List.of(0.0, 1.0)));
    double[] up = Vectors.unit(new double[] {0, lift[1], lift[2]}, 0);
    if (Vectors.length(up) == 0) {
      throw new BadInput(
          "a polar measures angles from the x axis, so reference.lift_direction must not lie along"
              + " it.");
    }
    double[] direction =
        Vectors.plus(
            new double[] {Math.cos(Math.toRadians(angle)), 0, 0},
            Math.sin(Math.toRadians(angle)),
            up);
    return List.of(
        "initial.velocity=" + list(direction, speed(given), given.dimension()),
        "reference.velocity="
            + list(direction, Vectors.length(Vectors.of(reference.velocity())), given.dimension()));
  }

  private static String list(double[] direction, double length, int dimension) {
    return Arrays.stream(direction, 0, dimension)
        .mapToObj(x -> Double.toString(length * x))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  public boolean converged() {
    return complete && points.stream().allMatch(point -> point.solved().converged());
  }

  /** A row for each angle. */
  public Table table() {
    List<String> names = new ArrayList<>(List.of("angle", "converged", "iterations", "residual"));
    names.addAll(SurfaceLoads.columns(given));
    return Table.ofRows(names, points.stream().map(Polar::row).toList());
  }

  private static double[] row(Point point) {
    Summary run = point.solved().outcome().summary();
    return DoubleStream.concat(
            DoubleStream.of(
                point.angle(),
                point.solved().converged() ? 1 : 0,
                (double) run.steps(),
                Objects.requireNonNull(run.residual())),
            SurfaceLoads.row(point.solved().values().loads()))
        .toArray();
  }

  private void write(Path folder) throws IOException {
    Disk.createFolder(folder);
    Csv.write(folder.resolve("polar.csv"), table());
    Files.deleteIfExists(folder.resolve("polar.png"));
    Table good =
        new Polar(
                given,
                points.stream()
                    .filter(point -> point.solved().converged())
                    .sorted(Comparator.comparingDouble(Point::angle))
                    .toList(),
                complete)
            .table();
    if (good.rowCount() > 0) {
      List<Chart> charts =
          List.of(chart(good, "angle", "cl"), chart(good, "cd", "cl"), chart(good, "angle", "cm"));
      Chart.stacked(charts, WIDTH).ifPresent(png -> Disk.replace(folder.resolve("polar.png"), png));
    }
  }

  private Chart chart(Table table, String across, String up) {
    return new Chart(
        given.title(),
        "",
        across,
        up,
        given.surfaces().stream()
            .filter(Surface::coefficients)
            .map(
                surface ->
                    Chart.Series.joined(
                        surface.name(),
                        table
                            .column(across.equals("angle") ? across : surface.name() + "_" + across)
                            .orElseThrow(),
                        table.column(surface.name() + "_" + up).orElseThrow()))
            .toList());
  }

  /** The coefficients, as a table for a terminal. */
  public String text() {
    Table table = table();
    List<String> shown =
        table.names().stream().filter(name -> name.matches("angle|iterations|.+_c[dlm]")).toList();
    StringBuilder text = new StringBuilder();
    shown.forEach(name -> text.append(Wording.format(" %12s", name)));
    for (int k = 0; k < points.size(); k++) {
      text.append('\n');
      for (String name : shown) {
        double value = table.column(name).orElseThrow()[k];
        text.append(
            Wording.format(
                " %" + Math.max(12, name.length()) + "s",
                name.contains("_") ? Wording.format("%.6f", value) : Wording.number(value)));
      }
      text.append(points.get(k).solved().converged() ? "" : "  not converged");
    }
    return text + "\n";
  }
}
