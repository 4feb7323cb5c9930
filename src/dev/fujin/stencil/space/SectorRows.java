package dev.fujin.stencil.space;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Device;
import dev.fujin.device.Program;
import dev.fujin.mesh.Sector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fills the rows of a {@link Sector}'s images, and keeps vectors on its axis along the axis. */
final class SectorRows {
  private record Runs(int count, Argument arguments) {}

  private final Context context;
  private final Rows rows;
  private final Sector sector;
  private final int[] images;
  private final int onAxis;
  private final Argument turning;
  private final Argument projecting;
  private final Program program;
  private final Map<Tensors, Runs> runs = new HashMap<>();

  SectorRows(Context context, Rows rows, Sector sector) {
    this.context = context;
    this.rows = rows;
    this.sector = sector;
    Device device = context.device();
    int d = context.dimension();
    program = device.program(context.nodeSource("stencil/sector.cl"));
    images = rows.plan().images();
    int[] turns = IntStream.of(images).map(sector::turns).sorted().distinct().toArray();
    int[] links =
        IntStream.of(images)
            .flatMap(
                node ->
                    IntStream.of(
                        rows.row(sector.original(node)),
                        Arrays.binarySearch(turns, sector.turns(node))))
            .toArray();
    double[] matrices =
        IntStream.of(turns)
            .mapToObj(k -> sector.rotation().matrix(k, d))
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    turning =
        Argument.all(
            device.upload(links).as("links"),
            device.upload(context.precision(), matrices).as("matrices"));
    int[] axisRows = IntStream.range(0, rows.owned()).filter(rows::isOnAxis).toArray();
    onAxis = axisRows.length;
    double[] axis = sector.rotation().axis();
    double[] projector = new double[d * d];
    Arrays.setAll(projector, k -> axis[k / d] * axis[k % d]);
    projecting =
        Argument.all(
            device.upload(axisRows).as("rows"),
            device.upload(context.precision(), projector).as("projector"));
  }

  /** The originals must be up to date, the ghosts among them too. */
  void fillImages(Field field) {
    program
        .kernel("fill_images")
        .launch(
            images.length,
            integer("first_row", rows.padded() + rows.plan().ghosts().length),
            turning,
            runsOf(tensorsOf(field)).arguments(),
            integer("components", field.components()),
            field.space().stride(),
            field.as("field"));
  }

  /** The same for the host's numbers, of which each row has {@code width} side by side. */
  void fillImages(double[] byRow, int width, Tensors tensors) {
    int d = context.dimension();
    int[] listed = tensors.runs(d);
    double[] vector = new double[d];
    for (int node : images) {
      int at = rows.row(node) * width;
      System.arraycopy(byRow, rows.row(sector.original(node)) * width, byRow, at, width);
      double[] matrix = sector.rotation().matrix(sector.turns(node), d);
      for (int run = 0; run < listed.length; run += 2) {
        int first = at + listed[run];
        int step = listed[run + 1];
        Arrays.setAll(vector, a -> byRow[first + a * step]);
        for (int a = 0; a < d; a++) {
          double sum = 0;
          for (int b = 0; b < d; b++) {
            sum += matrix[a * d + b] * vector[b];
          }
          byRow[first + a * step] = sum;
        }
      }
    }
  }

  void keepAxial(Field field) {
    Runs vectors = runsOf(tensorsOf(field).vectors());
    if (onAxis > 0 && vectors.count() > 0) {
      program
          .kernel("keep_axial")
          .launch(
              onAxis, projecting, vectors.arguments(), field.space().stride(), field.as("field"));
    }
  }

  private Tensors tensorsOf(Field field) {
    if (field.tensors().isEmpty() && field.components() >= context.dimension()) {
      throw new IllegalStateException(
          "a field of " + field.components() + " components does not say which of them turn");
    }
    return field.tensors().orElse(Tensors.SCALARS);
  }

  private Runs runsOf(Tensors tensors) {
    return runs.computeIfAbsent(
        tensors,
        key -> {
          int[] listed = key.runs(context.dimension());
          int count = listed.length / 2;
          return new Runs(
              count,
              Argument.all(context.device().upload(listed).as("runs"), integer("count", count)));
        });
  }
}
