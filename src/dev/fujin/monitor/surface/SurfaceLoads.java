package dev.fujin.monitor.surface;

import dev.fujin.boundary.Boundaries;
import dev.fujin.boundary.Facet;
import dev.fujin.boundary.Facets;
import dev.fujin.boundary.Reactions;
import dev.fujin.config.Case;
import dev.fujin.config.Reference;
import dev.fujin.config.Surface;
import dev.fujin.mesh.Ring;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.monitor.field.ResultNames;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the gas gives each surface: the sums of its facets' reactions. */
public final class SurfaceLoads {
  private SurfaceLoads() {}

  /** The columns of all surfaces in the history. */
  public static List<String> columns(Case given) {
    int d = given.dimension();
    List<String> columns = new ArrayList<>();
    for (Surface surface : given.surfaces()) {
      columns.addAll(ResultNames.vector(surface.name() + "_force", d));
      if (d > 1) {
        columns.addAll(ResultNames.axial(surface.name() + "_moment", d));
      }
      if (surface.coefficients()) {
        Stream.of("_cd", "_cl", "_cm")
            .limit(d > 1 ? 3 : 1)
            .forEach(ending -> columns.add(surface.name() + ending));
      }
    }
    for (Surface surface : given.surfaces()) {
      columns.addAll(List.of(surface.name() + "_mass_flow", surface.name() + "_heat"));
    }
    return columns;
  }

  /** The values of those columns. */
  public static DoubleStream row(List<Load> loads) {
    return DoubleStream.concat(
        loads.stream().flatMapToDouble(Load::values),
        loads.stream().flatMapToDouble(load -> DoubleStream.of(load.massFlow(), load.heat())));
  }

  /** Collective: in the order of the case's surfaces. It waits for the device. */
  public static List<Load> of(Case given, Boundaries boundaries, Communicator ranks) {
    Reactions.Rates rates = boundaries.reactions().read();
    Facets facets = boundaries.facets();
    int d = given.dimension();
    int width = d * (d + 1) / 2 + 2;
    List<Load> loads = new ArrayList<>();
    for (Surface surface : given.surfaces()) {
      List<double[]> terms =
          IntStream.range(0, facets.count())
              .filter(f -> facets.get(f).boundary() == surface.boundary())
              .mapToObj(f -> terms(given, facets, rates, f))
              .toList();
      loads.add(
          Load.of(
              FixedSums.of(ranks, terms.size(), width, (f, k) -> terms.get(f)[k]),
              d,
              given.reference().filter(unused -> surface.coefficients())));
    }
    return loads;
  }

  /** The force beyond that of the reference pressure, its moment, the mass flow and the heat. */
  private static double[] terms(Case given, Facets facets, Reactions.Rates rates, int f) {
    Facet facet = facets.get(f);
    int d = given.dimension();
    double ambient = given.reference().map(Reference::pressure).orElse(0.0);
    double[] force = new double[3];
    for (int a = 0; a < d; a++) {
      force[a] = rates.force(f, a) - ambient * facet.integratedNormal()[a];
    }
    double[] centre = facet.centre().clone();
    if (given.meshSpec().axisymmetric()) {
      // Radial forces cancel round a ring, and the rest acts on the axis.
      force[Ring.RADIAL] = 0;
      centre[Ring.RADIAL] = 0;
    }
    double[] origin = Vectors.of(given.reference().map(Reference::origin).orElse(List.of()));
    double[] moment = Vectors.cross(Vectors.minus(centre, origin), force);
    if (facets.copiedPart(f).isPresent()) {
      // The copied faces' part acts where their originals are, at the sector's other side.
      Facet copied = facets.copiedPart(f).get();
      double p = rates.pressureForce(f) / facet.area() - ambient;
      double[] friction = Vectors.plus(force, -p, facet.integratedNormal());
      double[] part =
          Vectors.plus(
              Vectors.plus(new double[3], p, copied.integratedNormal()),
              copied.area() / facet.area(),
              friction);
      Rotation rotation = facets.rows().mesh().sector().orElseThrow().rotation();
      double[] turned = rotation.vector(part, 1);
      force = Vectors.plus(Vectors.minus(force, part), 1, turned);
      moment =
          Vectors.plus(
              Vectors.minus(moment, Vectors.cross(Vectors.minus(copied.centre(), origin), part)),
              1,
              Vectors.cross(Vectors.minus(rotation.point(copied.centre(), 1), origin), turned));
    }
    DoubleStream.Builder terms = DoubleStream.builder();
    Arrays.stream(force, 0, d).forEach(terms);
    Arrays.stream(moment, 3 - d * (d - 1) / 2, 3).forEach(terms);
    return terms.add(rates.flow(f, 0)).add(rates.heat(f)).build().toArray();
  }
}
