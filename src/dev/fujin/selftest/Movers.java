package dev.fujin.selftest;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.steady.algebra.Folding;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Halo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The kernels that move numbers between ranks and round a sector, on a few whole numbers. */
record Movers(Context context) {
  /** A quarter turn in the plane of the first two axes, by rows. */
  private static double[] turn(int size) {
    double[] matrix = new double[size * size];
    Arrays.setAll(matrix, k -> k / size > 1 && k / size == k % size ? 1 : 0);
    matrix[1] = -1;
    matrix[size] = 1;
    return matrix;
  }

  /** Rows 2 and 0 of three fields go to their rows 3 and 4. The last has two components. */
  Check halos() {
    Program program = device().program(Halo.source(context));
    List<Buffer> fields =
        List.of(
            upload(1, 2, 3, 0, 0), upload(4, 5, 6, 0, 0), upload(7, 8, 9, 0, 0, 10, 11, 12, 0, 0));
    List<Argument> both =
        new ArrayList<>(
            List.of(
                integer("n", 5),
                upload(new double[10]).as("message"),
                integer("width", 5),
                integer("offset", 1)));
    for (int k = 0; k < fields.size(); k++) {
      both.addAll(List.of(fields.get(k).as("field_" + k), integer("count_" + k, 1 + k / 2)));
    }
    Argument all = Argument.all(both.toArray(Argument[]::new));
    program.kernel("pack_halo").launch(2, device().upload(new int[] {2, 0}).as("rows"), all);
    program.kernel("unpack_halo").launch(2, integer("first_row", 3), all);
    return new Check(
        "halos",
        missed(fields.get(0), 1, 2, 3, 3, 1)
            + missed(fields.get(1), 4, 5, 6, 6, 4)
            + missed(fields.get(2), 7, 8, 9, 9, 7, 10, 11, 12, 12, 10),
        0);
  }

  /** Item 1 of two numbers goes to item 2. The context must be in single precision. */
  Check shipments() {
    Program program = device().program(new ProgramSource("steady/shipment.cl", Precision.SINGLE));
    Buffer array = upload(1, 2, 3, 4, 0, 0);
    Argument both =
        Argument.all(integer("width", 2), array.as("array"), upload(0, 0).as("message"));
    program.kernel("pack_items").launch(1, device().upload(new int[] {1}).as("slots"), both);
    program.kernel("unpack_items").launch(1, device().upload(new int[] {2}).as("slots"), both);
    return check("shipments", array, 1, 2, 3, 4, 3, 4);
  }

  /**
   * Row 1 of a vector field becomes the turned image of row 0, and then takes the turn once more.
   */
  Check sectors() {
    int d = context.dimension();
    Program program = device().program(context.nodeSource("stencil/sector.cl"));
    Buffer field = upload(1, 0, 2, 0, 3, 0);
    Argument vector =
        Argument.all(
            device().upload(new int[] {0, 1}).as("runs"),
            integer("count", 1),
            integer("n", 2),
            field.as("field"));
    Buffer matrix = upload(turn(d));
    program
        .kernel("fill_images")
        .launch(
            1,
            integer("first_row", 1),
            device().upload(new int[] {0, 0}).as("links"),
            matrix.as("matrices"),
            integer("components", 3),
            vector);
    program
        .kernel("keep_axial")
        .launch(1, device().upload(new int[] {1}).as("rows"), matrix.as("projector"), vector);
    return check("sectors", field, 1, -1, 2, -2, 3, 3);
  }

  /** Block 0 times the turn is added to block 1. The context must be in single precision. */
  Check folds() {
    Buffer blocks = upload(1, 2, 3, 4, 10, 20, 30, 40);
    context
        .kernel(Folding.source(), "fold_blocks")
        .launch(
            1,
            device().upload(new int[] {0, 1}).as("start"),
            device().upload(new int[] {0, 1, 0, 0}).as("folds"),
            integer("size", 2),
            upload(turn(2)).as("turns"),
            blocks.as("A"));
    return check("sectors: matrix", blocks, 1, 2, 3, 4, 13, 24, 29, 38);
  }

  private Device device() {
    return context.device();
  }

  private Buffer upload(double... values) {
    return device().upload(context.precision(), values);
  }

  private Check check(String name, Buffer buffer, double... wanted) {
    return new Check(name, missed(buffer, wanted), 0);
  }

  private double missed(Buffer buffer, double... wanted) {
    double[] found = buffer.read(context.precision(), 0, wanted.length);
    return IntStream.range(0, wanted.length).mapToDouble(k -> Math.abs(found[k] - wanted[k])).sum();
  }
}
