package dev.fujin.stencil.space;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Precision;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Some numbers for every row of a space, one component after the other.
 *
 * @param tensors must be known before a field with room for a vector is exchanged in a sector
 */
public record Field(Space space, Buffer buffer, int components, Optional<Tensors> tensors)
    implements AutoCloseable {
  public Field(Space space, Buffer buffer, int components) {
    this(space, buffer, components, Optional.empty());
  }

  /** The same numbers, with these vectors and tensors among them. */
  public Field holding(Tensors declared) {
    return new Field(space, buffer, components, Optional.of(declared));
  }

  /** A new field of zeros with the same layout. */
  public Field another() {
    return new Field(space, space.field(components).buffer, components, tensors);
  }

  /** As the kernel parameter of this name. */
  public Argument as(String name) {
    return buffer.as(name);
  }

  /** One component by the mesh's node index. Ghosts are as of the last halo exchange. */
  public double[] download(int component) {
    Rows rows = space.rows();
    double[] byRow = buffer.read(precision(), (long) component * rows.stride(), rows.total());
    double[] byNode = new double[rows.mesh().nodeCount()];
    for (int row = 0; row < byRow.length; row++) {
      if (rows.node(row) >= 0) {
        byNode[rows.node(row)] = byRow[row];
      }
    }
    return byNode;
  }

  /** Sets one component from the values of the owned nodes; all other rows get {@code rest}. */
  public void upload(int component, IntToDoubleFunction valueOfNode, double rest) {
    Rows rows = space.rows();
    double[] byRow = new double[rows.owned()];
    for (int row = 0; row < byRow.length; row++) {
      byRow[row] = valueOfNode.applyAsDouble(rows.node(row));
    }
    upload(component, byRow, rest);
  }

  /** The same from the values of the owned rows. */
  public void upload(int component, double[] byRow, double rest) {
    Rows rows = space.rows();
    long first = (long) component * rows.stride();
    double[] others = new double[rows.total() - rows.owned()];
    Arrays.fill(others, rest);
    buffer.write(precision(), first, byRow, rows.owned());
    buffer.write(precision(), first + rows.owned(), others, others.length);
  }

  public void copyTo(Field target) {
    buffer.copyTo(target.buffer);
  }

  @Override
  public void close() {
    buffer.close();
  }

  private Precision precision() {
    return space.context().precision();
  }
}
