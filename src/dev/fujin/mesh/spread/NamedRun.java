package dev.fujin.mesh.spread;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.check.SharedFaces;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A rank's run of the cells with their outer faces. A vertex's key is now its id.
 *
 * @param census of the whole mesh, before any periodic sides are joined
 */
record NamedRun(CellBatch run, List<String> names, List<String> innerGroups, Census census) {
  /** Collective. The cells are right-handed. */
  static NamedRun of(
      CellBatch own, MeshShare share, Placement placement, Predicate<String> isPlate) {
    Communicator ranks = share.ranks();
    CellBatch wider =
        Layers.send(own, Layers.allFor(ranks.rank(), own.count()), own.vertexKeys(), 1, ranks);
    long[] ids = wider.ids();
    int first = own.count() == 0 ? 0 : Arrays.binarySearch(ids, own.ids()[0]);
    Mesh.Range run = new Mesh.Range(first, first + own.count());
    SharedFaces faces =
        SharedFaces.of(
            new SharedFaces.Given(
                wider.grid(),
                run,
                namedFaces(share, wider.vertexKeys()),
                share.groups(),
                wider.describe()),
            placement,
            isPlate,
            ranks);
    long[] vertexIds = faces.grid().firstUses(cell -> ids[cell]);
    int vertices =
        (int)
            LongStream.of(faces.grid().firstUses(cell -> cell))
                .filter(
                    use ->
                        use != Long.MAX_VALUE && run.contains((int) (use / CellType.MAX_CORNERS)))
                .count();
    return new NamedRun(
        wider
            .with(faces.grid(), vertexIds)
            .select(IntStream.range(run.first(), run.end()).toArray()),
        faces.names(),
        faces.innerGroups(),
        Census.of(faces.grid(), run, vertices).sum(ranks));
  }

  /** The named faces of all shares that have only these vertices, in the order of their groups. */
  private static List<CoarseMesh.Face> namedFaces(MeshShare share, long[] keys) {
    List<Attachment> own =
        share.part().faces().stream()
            .map(
                face ->
                    new Attachment(
                        face.vertices(), new long[] {share.groups().indexOf(face.boundary())}))
            .toList();
    return Attachment.deliver(own, share, keys).stream()
        .sorted(Comparator.comparingLong(face -> face.data()[0]))
        .map(face -> new CoarseMesh.Face(share.groups().get((int) face.data()[0]), face.vertices()))
        .toList();
  }
}
