package dev.fujin.boundary;

import static dev.fujin.device.Argument.integer;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.boundary.condition.ConditionType;
import dev.fujin.boundary.condition.Hold;
import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Device;
import dev.fujin.device.Kernel;
import dev.fujin.device.Parameters;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Vectors;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.element.CellMatrices;
import dev.fujin.stencil.space.Border;
import dev.fujin.stencil.space.Context;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The boundary nodes and their facets on the device. As an argument it is the kernels' NODES. */
final class FacetTables implements Argument {
  /** Lays out records of one length, each number at the place that the kernels declare. */
  private static final class Records {
    private final int d;
    private final Declarations declared;
    private final Map<String, Integer> places = new ConcurrentHashMap<>();
    private final int width;
    private final double[] numbers;

    Records(int d, String length, int count) {
      this.d = d;
      declared = BoundaryPrograms.declared(d);
      width = declared.constant(length);
      numbers = new double[Math.multiplyExact(width, count)];
    }

    int constant(String name) {
      Integer known = places.get(name);
      return known != null ? known : places.computeIfAbsent(name, declared::constant);
    }

    void set(int record, String name, double value) {
      numbers[record * width + constant(name)] = value;
    }

    void set(int record, String name, double[] vector) {
      System.arraycopy(vector, 0, numbers, record * width + constant(name), d);
    }

    int[] wholeNumbers() {
      return DoubleStream.of(numbers).mapToInt(number -> (int) number).toArray();
    }
  }

  private final int nodes;
  private final Argument tables;

  FacetTables(
      Stencil stencil, Holds holds, Border border, PrescribedValues data, Buffer parameters) {
    Context context = stencil.context();
    nodes = holds.facets().nodes();
    Layout layout = new Layout(stencil, holds, border, data);
    Device device = context.device();
    tables =
        Argument.all(
            stencil.space().stride(),
            integer("facets", holds.facets().count()),
            device.upload(layout.nodeLinks.wholeNumbers()).as("node_links"),
            device.upload(context.precision(), layout.nodeValues.numbers).as("node_values"),
            device.upload(layout.facetLinks.wholeNumbers()).as("facet_links"),
            device.upload(context.precision(), layout.facetValues.numbers).as("facet_values"),
            device.upload(layout.neighbourRows.build().toArray()).as("neighbour_rows"),
            device
                .upload(context.precision(), layout.neighbourWeights.build().toArray())
                .as("neighbour_weights"),
            data.values().as("data"),
            parameters.as("parameters"));
  }

  /** Queues a kernel that starts with NODES. */
  void launch(Kernel kernel, Argument... arguments) {
    kernel.launch(nodes, this, Argument.all(arguments));
  }

  @Override
  public void bind(Parameters parameters) {
    tables.bind(parameters);
  }

  private static final class Layout {
    private final Facets facets;
    private final boolean nodal;
    private final Records nodeLinks;
    private final Records nodeValues;
    private final Records facetLinks;
    private final Records facetValues;
    private final IntStream.Builder neighbourRows = IntStream.builder();
    private final DoubleStream.Builder neighbourWeights = DoubleStream.builder();

    Layout(Stencil stencil, Holds holds, Border border, PrescribedValues data) {
      facets = holds.facets();
      nodal = holds.treatment() == Treatment.NODAL;
      int d = stencil.context().dimension();
      nodeLinks = new Records(d, "NODE_LINKS", facets.nodes() + 1);
      nodeValues = new Records(d, "NODE_VALUES", facets.nodes());
      facetLinks = new Records(d, "FACET_LINKS", facets.count());
      facetValues = new Records(d, "FACET_VALUES", facets.count());
      double[] mass =
          stencil
              .mass()
              .buffer()
              .read(
                  stencil.context().precision(),
                  0,
                  facets.nodes() == 0 ? 0 : facets.rows().owned());
      Map<CellType, CellMatrices> matrices = new EnumMap<>(CellType.class);
      int neighbours = 0;
      for (int k = 0; k < facets.nodes(); k++) {
        List<Facet> here = facets.at(k);
        Facet first = here.get(0);
        nodeLinks.set(k, "NODE_ROW", first.row());
        nodeLinks.set(k, "NODE_PLACE", border.place(first.row()));
        nodeValues.set(k, "NODE_MASS", mass[first.row()]);
        nodeValues.set(k, "NODE_POSITION", first.position());
        double wanting = area(here, facet -> facets.condition(facet).needsGradient());
        if (wanting > 0) {
          nodeValues.set(k, "NODE_DEPTH", 2 * mass[first.row()] / wanting);
          Map<Integer, double[]> weights =
              NodeGradient.weights(facets.rows(), first.node(), matrices);
          weights.keySet().forEach(neighbourRows::add);
          weights
              .values()
              .forEach(
                  c ->
                      DoubleStream.of(c).forEach(x -> neighbourWeights.add(x / mass[first.row()])));
          neighbours += weights.size();
        }
        nodeLinks.set(k + 1, "FIRST_FACET", facets.first(k + 1));
        nodeLinks.set(k + 1, "FIRST_NEIGHBOUR", neighbours);
      }
      IntStream.range(0, facets.nodes())
          .parallel()
          .forEach(k -> addHolds(k, facets.at(k), holds.nodes().get(k)));
      IntStream.range(0, facets.count())
          .parallel()
          .forEach(f -> addFacet(f, facets.get(f), data.place(f)));
    }

    private void addFacet(int f, Facet facet, int dataPlace) {
      Condition condition = facets.condition(facet);
      facetLinks.set(f, "FACET_TYPE", BoundaryPrograms.number(ConditionType.of(condition)));
      facetLinks.set(f, "FACET_BOUNDARY", facet.boundary());
      facetLinks.set(f, "FACET_DATA", dataPlace);

      facetValues.set(f, "INTEGRATED_NORMAL", facet.integratedNormal());
      facetValues.set(f, "UNIT_NORMAL", facet.normal());
      facetValues.set(f, "AREA", facet.area());
      facetValues.set(
          f,
          "OPEN_AREA",
          condition.isOpen() && !condition.hold().fixesVelocity() && !nodal ? facet.area() : 0);
      facetValues.set(f, "HEATED_AREA", condition.isHeated() ? facet.area() : 0);
    }

    private void addHolds(int k, List<Facet> here, NodeHold node) {
      Hold hold = node.hold();
      String held =
          hold.isWall()
              ? "HOLDS_WALL"
              : hold == Hold.STATE
                  ? "HOLDS_STATE"
                  : hold == Hold.INFLOW
                      ? "HOLDS_INFLOW"
                      : node.mirrors().isEmpty() ? "HOLDS_NOTHING" : "HOLDS_MIRRORS";
      nodeLinks.set(k, "HELD", nodeLinks.constant(held));
      nodeLinks.set(k, "QUIET", here.stream().allMatch(facet -> isQuiet(facet, node)) ? 1 : 0);
      Optional<Facet> replacing =
          nodal && !hold.fixesVelocity() ? replacing(here) : Optional.empty();
      Optional<Facet> temperature = hold == Hold.STATE ? node.velocity() : node.temperature();
      Function<Optional<Facet>, Integer> index =
          facet -> facet.map(f -> facets.first(k) + here.indexOf(f)).orElse(-1);
      nodeLinks.set(k, "VELOCITY_SOURCE", index.apply(node.velocity()));
      nodeLinks.set(k, "TEMPERATURE_SOURCE", index.apply(temperature));
      nodeLinks.set(k, "STATE_SOURCE", index.apply(replacing));
      if (hold.isWall()) {
        nodeValues.set(k, "WALL_NORMAL", solidNormal(here));
      }

      Predicate<Facet> holdsVelocity = like(node.velocity().or(() -> replacing));
      Predicate<Facet> holdsTemperature =
          like(temperature)
              .and(
                  facet ->
                      hold == Hold.STATE
                          || facets.condition(facet).data().temperature().isPresent());
      for (int f = 0; f < here.size(); f++) {
        Facet facet = here.get(f);
        int at = facets.first(k) + f;
        facetValues.set(at, "VELOCITY_SHARE", share(facet, here, holdsVelocity));
        facetValues.set(at, "TEMPERATURE_SHARE", share(facet, here, holdsTemperature));
        double ofPiece = share(facet, here, other -> other.piece() == facet.piece());
        facetValues.set(
            at,
            "MIRROR_DUAL",
            Vectors.plus(new double[3], ofPiece, NodeHold.dual(facet, node.mirrors())));
        facetValues.set(
            at,
            "VISCOUS_DUAL",
            Vectors.plus(new double[3], ofPiece, NodeHold.dual(facet, node.shearFree())));
      }
    }

    private boolean isQuiet(Facet facet, NodeHold node) {
      Condition condition = facets.condition(facet);
      boolean mirrored = node.mirrors().contains(facet) && facet.bend() == 0;
      return condition.hold() == Hold.STATE
          || (!condition.isOpen() && (node.hold() == Hold.RESTING_WALL || mirrored));
    }

    /** In the paper's treatment a far field beats other open boundaries. */
    private Optional<Facet> replacing(List<Facet> here) {
      return here.stream()
          .filter(facet -> facets.condition(facet).isOpen())
          .min(
              Comparator.comparing((Facet facet) -> ConditionType.of(facets.condition(facet)))
                  .thenComparing(facet -> facets.condition(facet).data().pressure().isEmpty())
                  .thenComparingInt(Facet::boundary));
    }

    /** A wall's velocity has no part along this, so it carries nothing through the walls. */
    private double[] solidNormal(List<Facet> here) {
      double[] sum = new double[3];
      for (Facet facet : here) {
        sum =
            facets.condition(facet).isOpen() ? sum : Vectors.plus(sum, 1, facet.integratedNormal());
      }
      return Vectors.unit(sum, Facets.CANCELLED * area(here, facet -> true));
    }

    private Predicate<Facet> like(Optional<Facet> source) {
      return facet ->
          source.isPresent()
              && facets.condition(facet).getClass() == facets.condition(source.get()).getClass()
              && facets.condition(facet).hold().fixesVelocity()
                  == facets.condition(source.get()).hold().fixesVelocity();
    }

    private static double share(Facet facet, List<Facet> here, Predicate<Facet> among) {
      if (!among.test(facet)) {
        return 0;
      }
      return facet.isOnAxis()
          ? 1.0 / here.stream().filter(among).count()
          : facet.area() / area(here, among);
    }

    private static double area(List<Facet> here, Predicate<Facet> among) {
      double area = 0;
      for (Facet facet : here) {
        area += among.test(facet) ? facet.area() : 0;
      }
      return area;
    }
  }
}
