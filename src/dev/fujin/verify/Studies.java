package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.failure.BadInput;
import dev.fujin.verify.Study.Series;
import dev.fujin.verify.Study.Size;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All convergence studies. The figures to meet are those of ryujin, the code of the paper's
 * authors; for Becker's shock they are the paper's own.
 */
public final class Studies {
  /** The least rate that counts as second order. */
  private static final double SECOND = 1.8;

  /** And as close to it, on simplices and distorted cells. */
  private static final double NEARLY_SECOND = 1.7;

  private static final double[][] VORTEX = {
    {3.473e-3, 8.728e-3, 5.678e-2},
    {4.004e-4, 9.415e-4, 5.446e-3},
    {4.954e-5, 1.161e-4, 6.407e-4},
    {6.539e-6, 1.475e-5, 7.940e-5}
  };

  /** The maximum norm with ERK33. The finest mesh has no figure, and takes that of SSPRK33. */
  private static final double[] VORTEX_ERK = {5.685e-2, 5.460e-3, 6.421e-4, 7.940e-5};

  private static final double[][] BECKER = {
    {4.68e-3, 5.96e-3, 1.29e-2},
    {3.88e-4, 9.34e-4, 2.89e-3},
    {8.73e-5, 2.35e-4, 8.02e-4}
  };

  private static final double[] LE_BLANC = {3.81e-2, 2.11e-2, 1.13e-2};

  private static final String SSPRK = "time.scheme=ssprk33";
  private static final String ERK = "time.scheme=erk33";
  private static final String SUTHERLAND =
      "gas.viscosity={law='sutherland', value=0.02, temperature=1, constant=0.4}";

  private Studies() {}

  public static List<Study> all() {
    return Stream.concat(ideal().stream(), GasStudies.all().stream()).toList();
  }

  private static List<Study> ideal() {
    return List.of(
        vortex(),
        becker(),
        leBlanc(),
        couette(),
        channel(),
        pipe(),
        manufactured(),
        tiled("triangles", Tiling.TRIANGLES),
        tiled("distorted", Tiling.DISTORTED),
        tetrahedra(),
        lattices());
  }

  /** The study of a name, or {@link BadInput}. */
  public static Study named(String name) {
    return all().stream()
        .filter(study -> study.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "there is no study \"%s\". Choose one of %s."
                        .formatted(
                            name, String.join(", ", all().stream().map(Study::name).toList()))));
  }

  private static Study vortex() {
    return new Study(
        "vortex",
        new Series(
            "SSPRK33, from 32 x 32 cells",
            refine -> Cases.bundled("vortex", refined(refine), SSPRK),
            sizes(5, 2, 4, k -> near(VORTEX[k], 0.05))),
        new Series(
            "ERK33, from 32 x 32 cells",
            refine -> Cases.bundled("vortex", refined(refine), ERK),
            sizes(
                5,
                2,
                4,
                k ->
                    List.of(
                        new Limit.Near(Norm.MAX, VORTEX_ERK[k], 0.05),
                        new Limit.ThirdOfTheStages()))));
  }

  private static Study becker() {
    IntFunction<List<Limit>> limits =
        k ->
            both(
                near(BECKER[k], 0.15),
                k == 0 ? List.of() : List.of(new Limit.Order(Norm.MAX, SECOND)));
    return new Study(
        "becker",
        new Series(
            "SSPRK33, from 64 x 64 cells",
            refine -> Cases.bundled("becker", refined(refine), SSPRK),
            sizes(6, 1, 3, limits)),
        new Series(
            "ERK33, from 64 x 64 cells",
            refine -> Cases.bundled("becker", refined(refine), ERK),
            sizes(6, 1, 3, k -> both(limits.apply(k), List.of(new Limit.ThirdOfTheStages())))));
  }

  private static Study leBlanc() {
    return new Study(
        "leblanc",
        new Series(
            "from 400 cells",
            refine -> Cases.bundled("leblanc", refined(refine), ERK),
            sizes(4, 1, 3, k -> List.of(new Limit.Near(Norm.L1, LE_BLANC[k], 0.15)))));
  }

  private static Study couette() {
    return new Study(
        "couette",
        new Series(
            "constant viscosity, which is exact at the nodes, from 8 cells across",
            refine -> Cases.bundled("couette", refined(refine)),
            sizes(1, 1, 3, k -> List.of(new Limit.Below(Norm.MAX, 1e-8)))),
        new Series(
            "the same after a disturbed start, from 16 cells across",
            refine ->
                Cases.bundled("couette", refined(refine), "time.end=30", "solver.tolerance=1e-13"),
            Couette::disturbed,
            sizes(2, 2, 3, k -> List.of(new Limit.Below(Norm.MAX, 1e-10)))),
        new Series(
            "viscosity as the root of the temperature, from 16 cells across",
            refine -> Couette.withVaryingViscosity(refined(refine)),
            sizes(2, 2, 4, order(SECOND, Norm.values()))));
  }

  private static Study channel() {
    return new Study(
        "channel",
        new Series(
            "from 8 cells across",
            refine -> Cases.bundled("channel", refined(refine)),
            sizes(1, 3, 5, order(SECOND, Norm.values()))));
  }

  private static Study pipe() {
    IntFunction<Case> wavy = refine -> Manufactured.inPipe(refined(refine), "time.end=1");
    List<Size> slow = sizes(1, 0, 4, order(NEARLY_SECOND, Norm.L1, Norm.L2));
    return new Study(
        "pipe",
        new Series(
            "Poiseuille's flow, from 8 cells along the radius",
            refine -> Cases.bundled("pipe", refined(refine)),
            sizes(1, 2, 4, order(SECOND, Norm.values()))),
        new Series(
            "a flow that widens and narrows, from 8 cells along the radius",
            wavy,
            sizes(1, 2, 4, order(SECOND, Norm.L1, Norm.L2))),
        new Series(
            "the same on triangles", refine -> Tiling.TRIANGLES.apply(wavy.apply(refine)), slow),
        new Series(
            "the same on distorted cells",
            refine -> Tiling.DISTORTED.apply(wavy.apply(refine)),
            slow));
  }

  /** The step shrinks with the cells, so the rates are those in space and in time at once. */
  private static Study manufactured() {
    List<Size> sizes = sizes(3, 2, 3, order(SECOND, Norm.L1, Norm.L2));
    return new Study(
        "manufactured",
        new Series(
            "bulk viscosity, from 8 x 8 x 8 cells",
            refine -> Manufactured.of(refined(refine)),
            sizes),
        new Series(
            "bulk viscosity and Sutherland's law, from 8 x 8 x 8 cells",
            refine -> Manufactured.of(refined(refine), SUTHERLAND),
            sizes));
  }

  private static Study tiled(String name, Tiling tiling) {
    return new Study(
        name,
        new Series(
            "the vortex, from 32 cells a side",
            refine ->
                tiling.apply(Cases.bundled("vortex", refined(refine), ERK, "mesh.cells=[16, 16]")),
            sizes(1, 2, 4, order(NEARLY_SECOND, Norm.L1, Norm.L2))),
        new Series(
            "Becker's shock, from 64 cells along x",
            refine ->
                tiling.apply(
                    Cases.bundled(
                        "becker",
                        refined(refine),
                        ERK,
                        "time.end=0.25",
                        "mesh.cells=[32, 4]",
                        "mesh.lower=[-0.25, 0]",
                        "mesh.upper=[0.25, 0.0625]")),
            sizes(1, 2, 4, order(NEARLY_SECOND, Norm.L1, Norm.L2))));
  }

  private static Study tetrahedra() {
    return new Study(
        "tetrahedra",
        new Series(
            "the vortex, from 32 cells a side",
            refine -> Tiling.TETRAHEDRA.apply(vortexInSlab(16, refine, 1)),
            sizes(1, 2, 3, order(NEARLY_SECOND, Norm.L1, Norm.L2))),
        new Series(
            "Becker's shock, from 64 cells along x",
            refine ->
                Tiling.TETRAHEDRA.apply(
                    Cases.bundled(
                        "becker",
                        refined(refine),
                        ERK,
                        "time.end=0.25",
                        "time.cfl=0.5",
                        "mesh.cells=[32, 1, 1]",
                        "mesh.lower=[-0.25, 0, 0]",
                        "mesh.upper=[0.25, 0.015625, 0.015625]",
                        "mesh.periodic=[['ymin', 'ymax'], ['zmin', 'zmax']]")),
            sizes(1, 2, 3, order(NEARLY_SECOND, Norm.L1, Norm.L2))));
  }

  /** Simplices with no coarse cells, so that the cells around every node are symmetric about it. */
  private static Study lattices() {
    List<Size> sizes = sizes(5, 2, 3, order(NEARLY_SECOND, Norm.values()));
    return new Study(
        "lattices",
        new Series(
            "the vortex on triangles, from 32 cells a side",
            k ->
                Tiling.TRIANGLES.apply(
                    Cases.bundled(
                        "vortex",
                        refined(0),
                        ERK,
                        "time.end=0.5",
                        "mesh.cells=" + List.of(1 << k, 1 << k))),
            sizes),
        new Series(
            "the vortex on tetrahedra, from 32 cells a side",
            k -> Tiling.TETRAHEDRA.apply(vortexInSlab(1 << k, 0, 2)),
            sizes));
  }

  private static Case vortexInSlab(int cells, int refine, int layers) {
    return Cases.bundled(
        "vortex",
        refined(refine),
        ERK,
        "time.end=0.5",
        "time.cfl=0.5",
        "mesh.cells=[" + cells + ", " + cells + ", " + layers + "]",
        "mesh.lower=[-5, -5, 0]",
        "mesh.upper=[5, 5, " + 10.0 * layers / cells + "]",
        "mesh.periodic=[['zmin', 'zmax']]",
        "initial.velocity=['drift - swirl * dy', 'drift + swirl * dx', 0]");
  }

  /** So many refinements from the first, of which the leading ones are quick. */
  private static List<Size> sizes(
      int first, int quick, int count, IntFunction<List<Limit>> limits) {
    return IntStream.range(0, count)
        .mapToObj(k -> new Size(first + k, k < quick, limits.apply(k)))
        .toList();
  }

  private static IntFunction<List<Limit>> order(double least, Norm... norms) {
    List<Limit> limits = Stream.of(norms).<Limit>map(norm -> new Limit.Order(norm, least)).toList();
    return k -> k == 0 ? List.of() : limits;
  }

  private static List<Limit> near(double[] figures, double share) {
    return IntStream.range(0, figures.length)
        .<Limit>mapToObj(k -> new Limit.Near(List.of(Norm.values()).get(k), figures[k], share))
        .toList();
  }

  private static List<Limit> both(List<Limit> first, List<Limit> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static String refined(int refine) {
    return "mesh.refine=" + refine;
  }
}
