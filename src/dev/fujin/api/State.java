package dev.fujin.api;

import dev.fujin.config.Quantity;
import dev.fujin.config.ResultField;
import dev.fujin.mesh.Mesh;
import dev.fujin.monitor.field.Fields;
import dev.fujin.simulation.flow.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * The flow after one step. It is good only during the observer's call, and throws {@link
 * IllegalStateException} later. Its arrays are the caller's to keep. Integrals, loads, probes and
 * fields wait for the device; the rest costs nothing.
 */
public final class State {
  private final Flow flow;
  private final Runnable stop;
  private boolean expired;

  State(Flow flow, Runnable stop) {
    this.flow = flow;
    this.stop = stop;
  }

  /** How many steps led here. */
  public long step() {
    return flow().totals().steps();
  }

  public double time() {
    return flow().totals().time();
  }

  /** In a steady run, as a share of its greatest value so far. */
  public OptionalDouble residual() {
    return flow().advancer().residual();
  }

  public int dimension() {
    return flow().given().dimension();
  }

  /** The integral of the density over the domain. */
  public double mass() {
    return flow().integrals().mass();
  }

  /** The integral of the total energy. */
  public double energy() {
    return flow().trueEnergy(flow().integrals());
  }

  /** The integral of the kinetic energy. */
  public double kineticEnergy() {
    return flow().integrals().kineticEnergy();
  }

  /** Each node's coordinate along the axis 0, 1 or 2. Periodic images are one node. */
  public double[] coordinates(int axis) {
    Objects.checkIndex(axis, dimension());
    Mesh mesh = flow().mesh();
    double[] values = new double[mesh.ownedNodes().size()];
    Arrays.setAll(values, node -> mesh.coordinate(mesh.vertexOf(node), axis));
    return values;
  }

  /**
   * Each node's value, in the order of the coordinates.
   *
   * @param name as in {@code solution.e}, such as {@code pressure} or {@code velocity_x}
   * @throws IllegalArgumentException with the names that there are, if this is none of them
   */
  public double[] field(String name) {
    List<ResultField> fields =
        ResultField.withTracers(Quantity.of(flow().given().model()), flow().given().model());
    for (ResultField field : fields) {
      int component = Fields.names(List.of(field), dimension()).indexOf(name);
      if (component >= 0) {
        return Arrays.copyOf(
            flow().fields().components(List.of(field)).get(component).values(),
            flow().mesh().ownedNodes().size());
      }
    }
    List<String> names = Fields.names(fields, dimension());
    throw new IllegalArgumentException("there is no field \"" + name + "\", only " + names);
  }

  /**
   * The force and the moment on a {@code [[surface]]}.
   *
   * @throws IllegalArgumentException with the names that there are, if this is none of them
   */
  public Loads loads(String surface) {
    return Measurements.of(flow()).loads(surface);
  }

  /**
   * A value at a {@code [[probe]]}.
   *
   * @param field a column of its table, such as {@code pressure} or {@code velocity_x}
   * @throws IllegalArgumentException with the names that there are, if either is none of them
   */
  public double probe(String name, String field) {
    return Measurements.of(flow()).probe(name, field);
  }

  /** Stops the run after this step; at time zero, after the first. */
  public void stop() {
    requireFresh();
    stop.run();
  }

  void expire() {
    expired = true;
  }

  private Flow flow() {
    requireFresh();
    return flow;
  }

  private void requireFresh() {
    if (expired) {
      throw new IllegalStateException("a state is good only during the observer's call");
    }
  }
}
