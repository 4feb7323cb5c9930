package dev.fujin.steady.algebra;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.Sector;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Tensors;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns a matrix whose columns include the images of a {@link Sector} into one of nodes alone. A
 * link that only crosses the sides has no strength, since one correction cannot suit both its ends.
 *
 * <p>Blocks are counted row after row: the diagonal one, then one for each link.
 */
public final class Folding {
  private final Rows rows;
  private final Sector sector;
  private final Graph given;
  private final Graph folded;

  /** For each given link, its place among its row's folded blocks. */
  private final int[] places;

  Folding(Rows rows, Sector sector, Graph given) {
    this.rows = rows;
    this.sector = sector;
    this.given = given;
    places = new int[given.links()];
    int[] start = new int[given.nodes() + 1];
    int[] column = new int[given.links()];
    float[] strength = new float[column.length];
    int end = 0;
    for (int row = 0; row < given.nodes(); row++) {
      for (boolean ofImages : new boolean[] {false, true}) {
        for (int link = given.start()[row]; link < given.start()[row + 1]; link++) {
          if ((turns(link) != 0) != ofImages) {
            continue;
          }
          int original = rows.row(sector.original(rows.node(given.column()[link])));
          int at = ofImages ? start[row] : end;
          while (at < end && column[at] != original) {
            at++;
          }
          if (at == end && original != row) {
            column[end] = original;
            strength[end++] = ofImages ? 0 : given.strength()[link];
          }
          places[link] = original == row ? 0 : 1 + at - start[row];
        }
      }
      start[row + 1] = end;
    }
    folded =
        new Graph(start, Arrays.copyOf(column, end), Arrays.copyOf(strength, end), given.place());
  }

  public static ProgramSource source() {
    return new ProgramSource("steady/fold.cl", Precision.SINGLE);
  }

  private int turns(int link) {
    return sector.turns(rows.node(given.column()[link]));
  }

  Graph graph() {
    return folded;
  }

  /**
   * The slots of the given blocks, from those of the folded ones. An image's block gets a spare
   * slot.
   */
  int[] slots(int[] foldedSlots, Slots layout) {
    int[] slots = new int[given.links() + given.nodes()];
    for (int row = 0; row < given.nodes(); row++) {
      int first = folded.start()[row] + row;
      slots[given.start()[row] + row] = foldedSlots[first];
      for (int link = given.start()[row]; link < given.start()[row + 1]; link++) {
        slots[link + row + 1] =
            turns(link) == 0 ? foldedSlots[first + places[link]] : layout.spare();
      }
    }
    return slots;
  }

  /** What queues the folding of a matrix that was written through the given slots. */
  Consumer<Buffer> kernel(
      Context context, BlockShape shape, Tensors unknowns, int[] slots, int[] foldedSlots) {
    int[] turns = IntStream.range(0, given.links()).map(this::turns).distinct().sorted().toArray();
    IntStream.Builder starts = IntStream.builder().add(0);
    IntStream.Builder folds = IntStream.builder();
    int end = 0;
    for (int row = 0; row < given.nodes(); row++) {
      int first = end;
      int written =
          (int)
              IntStream.range(given.start()[row], given.start()[row + 1])
                  .filter(link -> turns(link) == 0)
                  .count();
      for (int link = given.start()[row]; link < given.start()[row + 1]; link++) {
        if (turns(link) != 0) {
          // In the order of the kernel's enumerators.
          folds
              .add(slots[link + row + 1])
              .add(foldedSlots[folded.start()[row] + row + places[link]]);
          folds.add(Arrays.binarySearch(turns, turns(link))).add(places[link] > written ? 1 : 0);
          end++;
          written = Math.max(written, places[link]);
        }
      }
      if (end > first) {
        starts.add(end);
      }
    }
    int[] start = starts.build().toArray();
    double[] matrices =
        IntStream.of(turns)
            .mapToObj(k -> matrix(k, shape.size(), unknowns))
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    Device device = context.device();
    Argument tables =
        Argument.all(
            device.upload(start).as("start"),
            device.upload(folds.build().toArray()).as("folds"),
            integer("size", shape.size()),
            device.upload(Precision.SINGLE, matrices).as("turns"));
    Program program = device.program(source());
    int count = start.length - 1;
    return matrix -> program.kernel("fold_blocks").launch(count, tables, matrix.as("A"));
  }

  private double[] matrix(int turns, int size, Tensors unknowns) {
    int d = rows.mesh().dimension();
    double[] rotation = sector.rotation().matrix(turns, d);
    double[] matrix = new double[size * size];
    Arrays.setAll(matrix, k -> k % (size + 1) == 0 ? 1 : 0);
    for (Tensors.Tensor vector : unknowns.all()) {
      for (int a = 0; a < d; a++) {
        System.arraycopy(rotation, a * d, matrix, (vector.first() + a) * size + vector.first(), d);
      }
    }
    return matrix;
  }
}
