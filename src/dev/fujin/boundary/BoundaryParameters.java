package dev.fujin.boundary;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.boundary.condition.FarField;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.stencil.space.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbers that belong to a whole boundary, on the device. The only ones that change are the
 * forces on the bodies whose lift a far field carries.
 */
final class BoundaryParameters {
  /**
   * A far field with a vortex.
   *
   * @param delay the time over which it follows the body's force: half of what the vortex that a
   *     change of lift sheds takes to leave
   */
  private record Vortex(int boundary, int body, double delay) {}

  private final Context context;
  private final Facets facets;
  private final int width;
  private final int bodyForce;
  private final double[] numbers;
  private final Buffer buffer;
  private final List<Vortex> vortices = new ArrayList<>();

  /** Collective. */
  BoundaryParameters(Context context, Facets facets) {
    this.context = context;
    this.facets = facets;
    Declarations declared = BoundaryPrograms.declared(context.dimension());
    width = declared.constant("PARAMETERS");
    bodyForce = declared.constant("BODY_FORCE");
    List<Condition> conditions = facets.conditions();
    numbers = new double[width * conditions.size()];
    double size = conditions.stream().anyMatch(Condition::needsGradient) ? domainSize() : 0;
    for (int b = 0; b < conditions.size(); b++) {
      Condition condition = conditions.get(b);
      numbers[b * width + declared.constant("VARIANT")] = condition.variant();
      numbers[b * width + declared.constant("DOMAIN_SIZE")] = size;
      if (condition.isOpen() && condition.data().amount().isPresent()) {
        numbers[b * width + declared.constant("WHOLE_AREA")] =
            sum(
                b,
                1,
                (f, k) -> Vectors.dot(facets.get(f).integratedNormal(), facets.get(f).normal()))[0];
      }
      if (condition instanceof FarField far && far.vortex().isPresent()) {
        addVortex(b, far, declared);
      }
    }
    buffer = context.device().upload(context.precision(), numbers);
  }

  Buffer buffer() {
    return buffer;
  }

  boolean hasVortex() {
    return !vortices.isEmpty();
  }

  /** Collective: moves the vortices on by a time, which is infinite in a steady run. */
  void follow(Reactions reactions, double dt) {
    if (vortices.isEmpty()) {
      return;
    }
    int d = context.dimension();
    Reactions.Rates rates = reactions.read();
    for (Vortex vortex : vortices) {
      double[] force = sum(vortex.body(), d, rates::force);
      for (int a = 0; a < d; a++) {
        int at = vortex.boundary() * width + bodyForce + a;
        numbers[at] =
            dt >= vortex.delay()
                ? force[a]
                : numbers[at] + dt / vortex.delay() * (force[a] - numbers[at]);
      }
    }
    buffer.write(context.precision(), 0, numbers, numbers.length);
  }

  /** The forces that the vortices carry. */
  double[] save() {
    return places().mapToDouble(at -> numbers[at]).toArray();
  }

  /** Forces that do not fit the vortices, since the case has changed, are left out. */
  void restore(double[] forces) {
    int[] places = places().toArray();
    for (int k = 0; k < places.length && places.length == forces.length; k++) {
      numbers[places[k]] = forces[k];
    }
    buffer.write(context.precision(), 0, numbers, numbers.length);
  }

  private IntStream places() {
    return vortices.stream()
        .flatMapToInt(
            vortex ->
                IntStream.range(0, context.dimension())
                    .map(a -> vortex.boundary() * width + bodyForce + a));
  }

  private void addVortex(int b, FarField far, Declarations declared) {
    int body = far.vortex().orElseThrow();
    double[] normal = sum(body, 2, (f, a) -> facets.get(f).integratedNormal()[a]);
    double[] moments =
        sum(body, 3, (f, a) -> facets.get(f).area() * (a < 2 ? facets.get(f).position()[a] : 1));
    double[] centre = {moments[0] / moments[2], moments[1] / moments[2], 0};
    FormulaProgram given = FormulaProgram.of(far.state().formulas());
    double[] flow = new double[given.outputs()];
    double delay = Double.MAX_VALUE;
    double pressure = Double.MAX_VALUE;
    for (int f = 0; f < facets.count(); f++) {
      double[] x = facets.get(f).position();
      if (facets.get(f).boundary() == b) {
        given.evaluate(x[0], x[1], 0, 0, flow);
        delay =
            Math.min(
                delay,
                Vectors.length(Vectors.minus(x, centre)) / (2 * Math.hypot(flow[1], flow[2])));
        pressure = Math.min(pressure, flow[3]);
      }
    }
    double[] least = context.communicator().min(new double[] {delay, pressure});
    vortices.add(new Vortex(b, body, least[0]));
    for (int a = 0; a < 2; a++) {
      // A body that is not closed feels the stream's own pressure, which is no lift.
      numbers[b * width + bodyForce + a] = least[1] * normal[a];
      numbers[b * width + declared.constant("BODY_NORMAL") + a] = normal[a];
      numbers[b * width + declared.constant("BODY_CENTRE") + a] = centre[a];
    }
  }

  /** The longest side of the box around the mesh. */
  private double domainSize() {
    Mesh mesh = facets.rows().mesh();
    double size = 0;
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
      for (int vertex = mesh.ownedVertices().first();
          vertex < mesh.ownedVertices().end();
          vertex++) {
        least[0] = Math.min(least[0], mesh.coordinate(vertex, axis));
        least[1] = Math.min(least[1], -mesh.coordinate(vertex, axis));
      }
      least = context.communicator().min(least);
      size = Math.max(size, -least[1] - least[0]);
    }
    return size;
  }

  private double[] sum(int boundary, int count, FixedSums.Terms term) {
    return FixedSums.of(
        context.communicator(),
        facets.count(),
        count,
        (f, k) -> facets.get(f).boundary() == boundary ? term.at(f, k) : 0);
  }
}
