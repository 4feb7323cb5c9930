package dev.fujin.simulation.flow;

import dev.fujin.config.Case;
import dev.fujin.config.Start;
import dev.fujin.config.reader.MeshReading;
import dev.fujin.config.reader.SavedCase;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.NodalField;
import dev.fujin.mesh.search.Interpolation;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.netcdf.Checkpoint;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Field;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The last state of another run, at the owned nodes of this one. Between meshes the internal energy
 * is interpolated in place of the total, so that the density, the velocity, the internal energy per
 * volume and per mass, and the least entropy all stay within their old bounds.
 */
public final class EarlierState {
  private static final String DENSITY = "density";
  private static final String MOMENTUM = "momentum_";
  private static final String ENERGY = "total_energy";

  private EarlierState() {}

  /**
   * Collective: replaces a state by that of the case's initial.from, if it has one. Variables that
   * the other run lacks, such as the momentum along a new axis, keep their values per mass.
   *
   * @throws BadInput on all ranks
   */
  public static void overlay(Case given, Field state, Consumer<String> warnings) {
    if (given.from().isEmpty()) {
      return;
    }
    Start start = given.from().get();
    List<String> names = given.model().componentNames();
    Mesh mesh = state.space().rows().mesh();
    List<NodalField> old;
    try {
      old =
          arrays(
              new ResultFolder(start.folder()),
              names,
              mesh,
              state.space().context().communicator(),
              warnings);
    } catch (BadInput refused) {
      throw start.location().badInput("initial.from: " + refused.getMessage());
    }
    double[] rho = find(old, DENSITY).orElseThrow();
    double[] formulaRho = state.download(names.indexOf(DENSITY));
    List<NodalField> added = new ArrayList<>();
    for (String name : names) {
      if (find(old, name).isEmpty()) {
        double[] values = state.download(names.indexOf(name));
        Arrays.setAll(values, node -> values[node] / formulaRho[node] * rho[node]);
        added.add(new NodalField(name, values));
      }
    }
    addKineticEnergy(old, added, mesh, 1);
    List<NodalField> all = Stream.concat(old.stream(), added.stream()).toList();
    Collective.agreeOn(
        state.space().context().communicator(),
        () ->
            OtherGas.convert(
                start,
                given.model(),
                names.stream().map(name -> find(all, name).orElseThrow()).toList(),
                mesh));
    for (NodalField array : all) {
      int c = names.indexOf(array.name());
      state.upload(c, node -> array.values()[node], given.model().padding(c));
    }
    state.space().halo().keepAxial(state);
  }

  private static Optional<double[]> find(List<NodalField> arrays, String name) {
    return arrays.stream()
        .filter(array -> array.name().equals(name))
        .map(NodalField::values)
        .findFirst();
  }

  private static List<NodalField> arrays(
      ResultFolder folder,
      List<String> names,
      Mesh mesh,
      Communicator ranks,
      Consumer<String> warnings) {
    if (ranks.any(!Files.isRegularFile(folder.checkpoint()))) {
      throw new BadInput(folder.checkpoint() + " does not exist; name the results folder of a run");
    }
    Checkpoint here = new Checkpoint(folder.checkpoint(), mesh, ranks, List.of());
    if (here.meshDifference().isEmpty()) {
      return here.readArrays(names);
    }
    Mesh old = oldMesh(folder, mesh.dimension(), ranks);
    Checkpoint there = new Checkpoint(folder.checkpoint(), old, ranks, List.of());
    Optional<String> difference = there.meshDifference();
    if (difference.isPresent()) {
      throw new BadInput(
          (folder.checkpoint() + " is not of the mesh that the case.toml beside it describes: ")
              + (difference.get() + ". If its mesh file was replaced, name the old one there."));
    }
    List<NodalField> read = there.readArrays(names);
    addKineticEnergy(read, read, old, -1);
    Interpolation.Carried carried =
        Interpolation.between(
            old,
            read.stream().map(NodalField::values).toArray(double[][]::new),
            read.stream()
                .filter(array -> array.name().startsWith(MOMENTUM))
                .map(NodalField::values)
                .toList(),
            mesh,
            ranks);
    if (carried.outside() > 0) {
      warnings.accept(
          (carried.outside() + " nodes lie well outside the mesh of " + folder.path())
              + " and start from the nearest state in it. Check that both have the same units.");
    }
    List<NodalField> arrays = new ArrayList<>();
    for (int c = 0; c < read.size(); c++) {
      arrays.add(new NodalField(read.get(c).name(), carried.fields()[c]));
    }
    addKineticEnergy(arrays, arrays, mesh, 1);
    return arrays;
  }

  private static Mesh oldMesh(ResultFolder folder, int dimension, Communicator ranks) {
    MeshPlan plan =
        Collective.agree(ranks, () -> new SavedCase(folder.caseFile()))
            .mesh(new MeshReading(ranks, Checkpoint.ordering(folder.checkpoint())));
    if (plan.size().dimension() > dimension) {
      throw new BadInput(
          (folder.path() + " holds a " + plan.size().dimension() + "D flow, which cannot start a ")
              + (dimension + "D one; name another run"));
    }
    List<Level> levels = Collective.agree(ranks, () -> plan.build(ranks.rank(), ranks.size()));
    Mesh old = levels.get(levels.size() - 1).mesh();
    if (old.isAxisymmetric() && dimension == 3) {
      throw new BadInput(
          folder.path()
              + " holds an axisymmetric flow, which cannot start a 3D one; name another run");
    }
    return old;
  }

  /** Adds to a state's energy a multiple of that of the momenta among some arrays. */
  private static void addKineticEnergy(
      List<NodalField> state, List<NodalField> arrays, Mesh mesh, int sign) {
    double[] rho = find(state, DENSITY).orElseThrow();
    double[] E = find(state, ENERGY).orElseThrow();
    for (NodalField array : arrays) {
      if (array.name().startsWith(MOMENTUM)) {
        double[] m = array.values();
        for (int node = mesh.ownedNodes().first(); node < mesh.ownedNodes().end(); node++) {
          E[node] += sign * 0.5 * m[node] * m[node] / rho[node];
        }
      }
    }
  }
}
