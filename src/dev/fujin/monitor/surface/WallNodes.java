package dev.fujin.monitor.surface;

import static dev.fujin.device.Argument.integer;

import dev.fujin.boundary.Boundaries;
import dev.fujin.boundary.Facet;
import dev.fujin.boundary.Facets;
import dev.fujin.config.Case;
import dev.fujin.config.Surface;
import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Kernel;
import dev.fujin.gas.Model;
import dev.fujin.mesh.Vectors;
import dev.fujin.monitor.field.ResultNames;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The owned nodes of all surfaces, surface by surface and by ascending id, and the kernel that
 * gives them their values. A node on two surfaces has a place in each.
 */
public final class WallNodes {
  /** The averages' kernels need components that are whole vectors long. */
  private static final int WHOLE = 32;

  private final Space space;

  private final int[] nodes;
  private final int[] start;
  private final double[] areas;
  private final double[][] normals;
  private final Argument tables;
  private final Kernel kernel;
  private final boolean isMixture;
  private final Buffer values;

  public WallNodes(Space space, Case given, Boundaries boundaries) {
    this(
        space,
        given.model(),
        given.surfaces().stream().map(Surface::boundary).toList(),
        boundaries);
  }

  /** The surfaces are indices into the mesh's boundary names. */
  public WallNodes(Space space, Model model, List<Integer> surfaces, Boundaries boundaries) {
    this.space = space;
    Facets facets = boundaries.facets();
    Context context = space.context();
    int d = context.dimension();
    start = new int[surfaces.size() + 1];
    List<int[]> places = new ArrayList<>();
    for (int s = 0; s < surfaces.size(); s++) {
      int boundary = surfaces.get(s);
      IntStream.range(0, facets.nodes())
          .mapToObj(
              k ->
                  IntStream.range(facets.first(k), facets.first(k + 1))
                      .filter(f -> facets.get(f).boundary() == boundary)
                      .toArray())
          .filter(own -> own.length > 0)
          .forEach(places::add);
      start[s + 1] = places.size();
    }
    nodes = places.stream().mapToInt(own -> facets.get(own[0]).node()).toArray();
    areas = new double[nodes.length];
    normals = new double[nodes.length][3];
    int[] firstFacet = new int[nodes.length + 1];
    DoubleStream.Builder geometry = DoubleStream.builder();
    for (int place = 0; place < nodes.length; place++) {
      firstFacet[place + 1] = firstFacet[place] + places.get(place).length;
      for (int f : places.get(place)) {
        Facet facet = facets.get(f);
        areas[place] += facet.area();
        normals[place] = Vectors.plus(normals[place], 1, facet.integratedNormal());
        geometry.add(facet.area());
        Arrays.stream(facet.normal(), 0, d).forEach(geometry);
        Arrays.stream(facet.integratedNormal(), 0, d)
            .forEach(part -> geometry.add(facet.isOnAxis() ? 0 : part / facet.area()));
      }
    }
    Device device = context.device();
    isMixture = model.species() > 0;
    kernel =
        context.kernel(
            model.defineWithTracers(context.nodeSource("monitor/wall.cl")), "wall_nodes");
    tables =
        Argument.all(
            device.upload(IntStream.of(nodes).map(space.rows()::row).toArray()).as("rows"),
            device.upload(firstFacet).as("start"),
            device.upload(places.stream().flatMapToInt(IntStream::of).toArray()).as("facets"),
            device.upload(context.precision(), geometry.build().toArray()).as("geometry"),
            parameters -> boundaries.reactions().rates().as("rates").bind(parameters));
    values = device.allocate((long) names().size() * stride() * context.precision().bytes());
  }

  /** The components of {@link #values}. */
  public List<String> names() {
    List<String> names = new ArrayList<>(List.of("density", "pressure"));
    names.addAll(ResultNames.vector("wall_shear", space.context().dimension()));
    names.add("heat_flux");
    if (isMixture) {
      names.add("temperature");
    }
    return names;
  }

  /** Queues filling {@link #values}, from a state and the reactions of the step that led to it. */
  public void queue(Field state) {
    kernel.launch(
        nodes.length,
        tables,
        space.stride(),
        state.as("U"),
        values.as("values"),
        integer("stride", stride()));
  }

  public Buffer values() {
    return values;
  }

  /** The values on the host, by component and then by place. */
  public List<double[]> download() {
    return IntStream.range(0, names().size())
        .mapToObj(c -> values.read(space.context().precision(), (long) c * stride(), stride()))
        .toList();
  }

  /** The distance between components. */
  public int stride() {
    return (nodes.length + WHOLE - 1) & -WHOLE;
  }

  public IntStream places(int surface) {
    return IntStream.range(start[surface], start[surface + 1]);
  }

  public int count() {
    return nodes.length;
  }

  public int node(int place) {
    return nodes[place];
  }

  /** The integral of φ_i over the surface. */
  double area(int place) {
    return areas[place];
  }

  /** The integral of φ_i n. */
  double[] normal(int place) {
    return normals[place];
  }
}
