package dev.fujin.stencil;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.element.CellMatrices;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Coalescing;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The finite element stencil of the owned rows on the device: m_i, m_ij and c_ij. */
public final class Stencil {
  @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
  private record Assembled(SliceTable table, double[] m_i, long entries) {}

  private final Space space;
  private @Nullable SliceTable table;
  private final Field mass;
  private final double volume;
  private final Field planeMass;
  private final double planeVolume;
  private final long nodes;
  private final long entries;

  /** Collective. */
  public Stencil(Space space) {
    this(space, row -> List.of());
  }

  /**
   * Collective.
   *
   * @param evenAbout gives a row's orthonormal normals of planes in which the flow is its own
   *     mirror image
   */
  public Stencil(Space space, IntFunction<List<double[]>> evenAbout) {
    this(space, assemble(space, evenAbout));
  }

  private Stencil(Space space, Assembled assembled) {
    this(space, assembled.m_i(), assembled.entries());
    table = assembled.table();
  }

  /**
   * Collective: for a solver with a table of its own, which has the owned rows' masses and so many
   * entries. This one is then made only if it is asked for.
   */
  public Stencil(Space space, double[] m_i, long ownEntries) {
    this.space = space;
    Context context = space.context();
    mass = space.field(1);
    mass.buffer().write(context.precision(), 0, m_i, m_i.length);
    Sums sums = new Sums(space, 1);
    volume = sums.of(mass)[0];
    planeMass = context.axisymmetric() ? planeMass(space) : mass;
    planeVolume = context.axisymmetric() ? sums.of(planeMass)[0] : volume;
    nodes = context.communicator().sum(space.rows().owned());
    entries = context.communicator().sum(ownEntries);
  }

  /** That of a whole mesh's stencil on a GPU, whatever this device is. */
  public static Coalescing coalescing(Mesh mesh) {
    Rows rows = new Rows(mesh, new SingleRank(), true);
    Assembly assembly = new Assembly(rows, row -> List.of());
    return Coalescing.of(assembly.shape(), rows.padded(), assembly);
  }

  private static Assembled assemble(Space space, IntFunction<List<double[]>> evenAbout) {
    Rows rows = space.rows();
    Context context = space.context();
    Assembly assembly = new Assembly(rows, evenAbout);
    double[] m_i = new double[rows.padded()];
    LongAdder count = new LongAdder();
    SliceTable table =
        new SliceTable(
            context,
            assembly.shape(),
            rows.padded(),
            rows.frontier(),
            rows.stride(),
            new SliceTable.Filler() {
              @Override
              public int runLength() {
                return assembly.runLength();
              }

              @Override
              public void fill(Csr csr) {
                assembly.fill(csr);
                count.add(csr.start[csr.rows()]);
                for (int row = 0; row < csr.rows(); row++) {
                  m_i[csr.firstRow + row] = csr.rowValue(row, 0);
                }
              }
            },
            space.tileRows());
    return new Assembled(table, m_i, count.sum());
  }

  private static Field planeMass(Space space) {
    Mesh mesh = space.rows().mesh();
    double[] byNode = new double[mesh.nodeCount()];
    Map<CellType, CellMatrices> matrices = new EnumMap<>(CellType.class);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      CellMatrices integrals = matrices.computeIfAbsent(mesh.cellType(cell), CellMatrices::new);
      integrals.moveTo(mesh, cell);
      for (int a = 0; a < mesh.cellType(cell).cornerCount(); a++) {
        byNode[mesh.nodeOf(mesh.vertex(cell, a))] += integrals.mu(a) / Ring.TURN;
      }
    }
    Field field = space.field(1);
    field.upload(0, node -> byNode[node], 0);
    return field;
  }

  public Space space() {
    return space;
  }

  public Context context() {
    return space.context();
  }

  /** The rows, which kernels read through {@code stencil/stencil.cl}. */
  public SliceTable table() {
    if (table == null) {
      table = assemble(space, row -> List.of()).table();
    }
    return table;
  }

  /** The lumped mass m_i of the owned rows, and zero in all others. */
  public Field mass() {
    return mass;
  }

  /** The measure of the whole domain. */
  public double volume() {
    return volume;
  }

  /** As {@link #mass}, without the weight of an axis. Its d-th root is a length. */
  public Field planeMass() {
    return planeMass;
  }

  /** As {@link #volume}, without the weight of an axis. */
  public double planeVolume() {
    return planeVolume;
  }

  /** The nodes of all ranks. */
  public long nodes() {
    return nodes;
  }

  /** The off-diagonal entries of all ranks, without padding. */
  public long entries() {
    return entries;
  }
}
