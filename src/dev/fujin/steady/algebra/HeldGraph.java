package dev.fujin.steady.algebra;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The part of a level's graph that a rank holds: the nodes of its {@link Districts} with their
 * links, and after them the outer nodes to which those lead. A node's number counts over all ranks.
 */
final class HeldGraph {
  final Districts districts;
  final Communicator ranks;

  /** Its columns from {@code graph.nodes()} on are the outer nodes. */
  final Graph graph;

  /** The rank that each node would best be smoothed on. */
  final int[] home;

  private final int first;
  private final int[] outer;

  /** Collective: from the rows that the ranks offer, each once. */
  private HeldGraph(Districts districts, Communicator ranks, long[][] parcels) {
    this.districts = districts;
    this.ranks = ranks;
    Mesh.Range held = districts.heldBy(ranks.rank());
    first = districts.start()[held.first()];
    home = new int[districts.start()[held.end()] - first];
    graph = unpack(Collective.allToAll(ranks, parcels));
    outer =
        IntStream.of(graph.column())
            .filter(number -> number < first || number - first >= home.length)
            .sorted()
            .distinct()
            .toArray();
    Arrays.setAll(graph.column(), link -> node(graph.column()[link]));
  }

  /** Collective: the number of each row's node, ghosts too. Nodes are counted by ascending id. */
  static int[] numbers(Rows rows, Communicator ranks) {
    Mesh mesh = rows.mesh();
    long offset =
        Arrays.stream(ranks.allGather(rows.owned()), 0, ranks.rank()).sum()
            - mesh.ownedNodes().first();
    int[] ghosts =
        IntStream.range(rows.padded(), rows.total())
            .map(rows::node)
            .filter(node -> node >= 0)
            .toArray();
    long[] answers =
        Collective.ask(
            ranks,
            IntStream.of(ghosts).map(mesh::nodeOwner).toArray(),
            IntStream.of(ghosts).mapToLong(mesh::nodeId).toArray(),
            1,
            (id, answer) -> answer[0] = offset + mesh.ownedNode(id));
    int[] numbers = new int[rows.padded() + ghosts.length];
    Arrays.setAll(
        numbers,
        row ->
            (int) (row < rows.padded() ? offset + rows.node(row) : answers[row - rows.padded()]));
    return numbers;
  }

  /** Collective: from each rank's owned rows, whose columns are rows with these numbers. */
  static HeldGraph of(Graph rows, int[] numbers, int districtNodes, Communicator ranks) {
    Districts districts = Districts.of(ranks.allGather(rows.nodes()), districtNodes);
    int[] homes = new int[rows.nodes()];
    Arrays.fill(homes, ranks.rank());
    return new HeldGraph(districts, ranks, pack(districts, rows, numbers, homes, ranks.size()));
  }

  /** The next level's graph, with the node that each of this one's goes into. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  record Coarser(HeldGraph held, int[] parents) {}

  /**
   * Collective: the graph of aggregates, which are numbered district after district and get the
   * given homes.
   */
  Coarser merged(Groups aggregates, int[] homes) {
    int[] districtOf = new int[aggregates.count()];
    Arrays.setAll(districtOf, group -> district(aggregates.member(aggregates.start(group))));
    long[] sizes = new long[districts.count()];
    IntStream.of(districtOf).filter(this::speaksFor).forEach(district -> sizes[district]++);
    ranks.allReduce(sizes, Communicator.Reduction.SUM);
    int offset = (int) Arrays.stream(sizes, 0, districts.heldBy(ranks.rank()).first()).sum();
    int[] parents = complete(node -> offset + aggregates.of(node));
    int[] outerParents =
        Arrays.stream(parents, graph.nodes(), parents.length).sorted().distinct().toArray();
    int[] numbers =
        IntStream.concat(
                IntStream.range(offset, offset + aggregates.count()), IntStream.of(outerParents))
            .toArray();
    int[] groupOf = new int[parents.length];
    Arrays.setAll(
        groupOf,
        node ->
            node < graph.nodes()
                ? aggregates.of(node)
                : aggregates.count() + Arrays.binarySearch(outerParents, parents[node]));
    int[] offered = new int[homes.length];
    Arrays.setAll(offered, group -> speaksFor(districtOf[group]) ? homes[group] : -1);
    Districts coarser = districts.coarser(sizes);
    HeldGraph next =
        new HeldGraph(
            coarser,
            ranks,
            pack(
                coarser,
                graph.merged(aggregates, groupOf, numbers.length),
                numbers,
                offered,
                ranks.size()));
    return new Coarser(next, IntStream.of(parents).map(next::node).toArray());
  }

  /** For each rank, the rows of its districts; those with no home are left out. */
  private static long[][] pack(
      Districts districts, Graph rows, int[] numbers, int[] homes, int ranks) {
    int[][] byDistrict =
        Ints.grouped(rows.nodes(), districts.count(), row -> districts.ofNode(numbers[row]));
    Map<Mesh.Range, long[]> parcels = new HashMap<>();
    long[][] byRank = new long[ranks][];
    Arrays.setAll(
        byRank,
        rank ->
            parcels.computeIfAbsent(
                districts.heldBy(rank),
                held ->
                    parcel(
                        rows,
                        Arrays.stream(byDistrict, held.first(), held.end())
                            .flatMapToInt(IntStream::of)
                            .filter(row -> homes[row] >= 0)
                            .toArray(),
                        numbers,
                        homes)));
    return byRank;
  }

  /** Each row has its number and place, its home and length, and then its links. */
  private static long[] parcel(Graph rows, int[] chosen, int[] numbers, int[] homes) {
    long[] parcel =
        new long[IntStream.of(chosen).map(row -> 2 + rows.length(row)).reduce(0, Math::addExact)];
    int at = 0;
    for (int row : chosen) {
      parcel[at++] = halves(numbers[row], Float.floatToIntBits(rows.place()[row]));
      parcel[at++] = halves(homes[row], rows.length(row));
      for (int link = rows.start()[row]; link < rows.start()[row + 1]; link++) {
        parcel[at++] =
            halves(numbers[rows.column()[link]], Float.floatToIntBits(rows.strength()[link]));
      }
    }
    return parcel;
  }

  private Graph unpack(long[][] parcels) {
    int[] start = new int[home.length + 1];
    float[] place = new float[home.length];
    for (long[] parcel : parcels) {
      for (int at = 0; at < parcel.length; at += 2 + (int) parcel[at + 1]) {
        int node = high(parcel[at]) - first;
        place[node] = Float.intBitsToFloat((int) parcel[at]);
        home[node] = high(parcel[at + 1]);
        start[node + 1] = (int) parcel[at + 1];
      }
    }
    for (int node = 0; node < home.length; node++) {
      start[node + 1] = Math.addExact(start[node + 1], start[node]);
    }
    int[] column = new int[start[home.length]];
    float[] strength = new float[column.length];
    for (long[] parcel : parcels) {
      for (int at = 0; at < parcel.length; ) {
        int node = high(parcel[at]) - first;
        at += 2;
        for (int link = start[node]; link < start[node + 1]; link++, at++) {
          column[link] = high(parcel[at]);
          strength[link] = Float.intBitsToFloat((int) parcel[at]);
        }
      }
    }
    return new Graph(start, column, strength, place);
  }

  private static long halves(int high, int low) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  private static int high(long halves) {
    return (int) (halves >> Integer.SIZE);
  }

  /** The held nodes and the outer ones. */
  int known() {
    return home.length + outer.length;
  }

  int number(int node) {
    return node < home.length ? first + node : outer[node - home.length];
  }

  /** The held or outer node with a number. */
  int node(int number) {
    return number >= first && number - first < home.length
        ? number - first
        : home.length + Arrays.binarySearch(outer, number);
  }

  int district(int node) {
    return districts.ofNode(number(node));
  }

  /** Whether this rank is the one that tells others about a district. */
  private boolean speaksFor(int district) {
    return districts.firstHolder()[district] == ranks.rank();
  }

  /**
   * Collective: a value for each known node, where each rank has those of the nodes that it holds.
   */
  int[] complete(IntUnaryOperator value) {
    long[] answers =
        districts.count() == 1
            ? new long[0]
            : Collective.ask(
                ranks,
                IntStream.of(outer)
                    .map(number -> districts.firstHolder()[districts.ofNode(number)])
                    .toArray(),
                IntStream.of(outer).asLongStream().toArray(),
                1,
                (number, answer) -> answer[0] = value.applyAsInt(node((int) number)));
    int[] values = new int[known()];
    Arrays.setAll(
        values,
        node -> node < home.length ? value.applyAsInt(node) : (int) answers[node - home.length]);
    return values;
  }

  /** Without the links between districts. */
  Graph withinDistricts() {
    if (districts.count() == 1) {
      return graph;
    }
    int[] start = new int[home.length + 1];
    int[] column = new int[graph.links()];
    float[] strength = new float[column.length];
    int end = 0;
    for (int node = 0; node < home.length; node++) {
      int district = district(node);
      Mesh.Range own =
          new Mesh.Range(
              districts.start()[district] - first, districts.start()[district + 1] - first);
      for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
        if (own.contains(graph.column()[link])) {
          column[end] = graph.column()[link];
          strength[end++] = graph.strength()[link];
        }
      }
      start[node + 1] = end;
    }
    return new Graph(start, column, strength, graph.place());
  }
}
