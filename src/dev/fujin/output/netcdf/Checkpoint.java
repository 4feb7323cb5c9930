package dev.fujin.output.netcdf;

import dev.fujin.failure.BadInput;
import dev.fujin.gas.law.Constant;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.NodalField;
import dev.fujin.mesh.Ordering;
import dev.fujin.output.Checksum;
import dev.fujin.output.Csv;
import dev.fujin.output.Disk;
import dev.fujin.output.Share;
import dev.fujin.output.SharedFileWork;
import dev.fujin.parallel.Communicator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoint of a run on one mesh and gas. The file is the same for any number of ranks, so any
 * number can read it. Every method is collective.
 */
public final class Checkpoint {

  /** What a checkpoint held. Only the owned nodes of the arrays are set. */
  public record Saved(Progress progress, List<NodalField> arrays) {
    public Optional<double[]> find(String name) {
      return arrays.stream()
          .filter(array -> array.name().equals(name))
          .map(NodalField::values)
          .findFirst();
    }

    /** The array of a name, or {@link BadInput}. */
    public double[] array(String name) {
      return find(name)
          .orElseThrow(() -> new BadInput("the checkpoint holds no " + name + ". " + START_AGAIN));
    }
  }

  static final String START_AGAIN = "Start again with --overwrite, or with another --output.";

  private static final int FORMAT = 1;
  private static final String GAS = "gas_";
  private static final String HASH = "checksum_";
  private static final String PARTS = "mesh_parts";
  private static final String SWEEPS = "mesh_smoothing";
  private static final String LIST = "boundary_list";
  private static final String LIST_SEAL = "list_length_and_checksum";
  private static final double GAS_TOLERANCE = 1e-14;

  /** A longer array continues in further variables, since one holds less than 4 GiB. */
  private static final long NODES_PER_VARIABLE = 1L << 28;

  private final Path path;
  private final Mesh mesh;
  private final Communicator ranks;
  private final Map<String, Double> gas = new TreeMap<>();
  private final long nodesPerVariable;
  private final MeshFingerprint fingerprint;
  private final Share nodes;

  /** Takes the mesh's fingerprint. Touches no file. */
  public Checkpoint(Path path, Mesh mesh, Communicator ranks, List<Constant> gas) {
    this(path, mesh, ranks, gas, NODES_PER_VARIABLE);
  }

  Checkpoint(Path path, Mesh mesh, Communicator ranks, List<Constant> gas, long nodesPerVariable) {
    this.path = path;
    this.mesh = mesh;
    this.ranks = ranks;
    this.nodesPerVariable = nodesPerVariable;
    gas.forEach(constant -> this.gas.put(Header.legalName(constant.name()), constant.value()));
    fingerprint = new MeshFingerprint(mesh, ranks);
    nodes = Share.of(ranks, mesh.ownedNodes().size());
  }

  /**
   * Replaces the checkpoint, once the new one is whole on disk. After a failure the old one stands.
   *
   * @param progress only that of rank 0 is kept
   * @param arrays named in letters, digits and underscores; only their owned nodes are read
   */
  public void write(Progress progress, List<NodalField> arrays) {
    write(progress, arrays, new double[0]);
  }

  /** The same, with this rank's part of a list that belongs to no nodes. */
  public void write(Progress progress, List<NodalField> arrays, double[] list) {
    long[] hashes = hashes(arrays);
    Share listed = Share.of(ranks, list.length);
    long[] listSeal = {listed.total(), hash(listed, list)};
    Path draft = Disk.draft(path);
    try {
      SharedFileWork.onFirst(
          ranks, path, () -> writeHeader(draft, progress, arrays, hashes, listSeal));
      SharedFileWork.onAll(ranks, path, () -> writeArrays(draft, arrays, listed, list));
      SharedFileWork.onFirst(ranks, path, () -> Disk.publish(path));
    } finally {
      if (ranks.rank() == 0) {
        Disk.discard(path);
      }
    }
  }

  private long[] hashes(List<NodalField> arrays) {
    long[] sums = new long[arrays.size()];
    int first = mesh.ownedNodes().first();
    for (int k = 0; k < sums.length; k++) {
      double[] values = arrays.get(k).values();
      for (int i = 0; i < nodes.count(); i++) {
        sums[k] += Checksum.term(nodes.offset() + i, Double.doubleToRawLongBits(values[first + i]));
      }
    }
    ranks.allReduce(sums, Communicator.Reduction.SUM);
    return sums;
  }

  private long hash(Share share, double[] own) {
    long[] sum = {
      IntStream.range(0, own.length)
          .mapToLong(k -> Checksum.term(share.offset() + k, Double.doubleToRawLongBits(own[k])))
          .sum()
    };
    ranks.allReduce(sum, Communicator.Reduction.SUM);
    return sum[0];
  }

  private void writeHeader(
      Path draft, Progress progress, List<NodalField> arrays, long[] hashes, long[] listSeal)
      throws IOException {
    Header.Builder header = new Header.Builder(draft);
    header.number(Seal.VERSION, FORMAT);
    header.text("title", "fujin checkpoint");
    fingerprint.addTo(header);
    if (mesh.ordering().byGraph()) {
      header.longs(PARTS, IntStream.of(mesh.ordering().parts()).asLongStream().toArray());
      header.longs(SWEEPS, mesh.ordering().sweeps());
    }
    gas.forEach((name, value) -> header.doubles(GAS + name, value));
    progress.addTo(header);
    addDimension(header, "nodes", nodes.total());
    for (int k = 0; k < hashes.length; k++) {
      String name = arrays.get(k).name();
      if (!name.matches("[A-Za-z]\\w*")) {
        throw new IllegalArgumentException("not a plain name: " + name);
      }
      header.longs(HASH + name, hashes[k]);
      addArray(header, name, "nodes", nodes.total());
    }
    if (listSeal[0] > 0) {
      header.longs(LIST_SEAL, listSeal);
      addDimension(header, "listed", listSeal[0]);
      addArray(header, LIST, "listed", listSeal[0]);
    }
    Seal.reserve(header);
    header.create();
    Seal.apply(draft);
  }

  private long earlierParts(long length) {
    return (length - 1) / nodesPerVariable;
  }

  private void addDimension(Header.Builder header, String name, long length) {
    header.dimension(name, length - earlierParts(length) * nodesPerVariable);
    header.dimension(name + "_in_part", earlierParts(length) > 0 ? nodesPerVariable : 0);
  }

  /** The parts lie one after the other, so the array is one run of bytes from its first. */
  private void addArray(Header.Builder header, String name, String dimension, long length) {
    for (int part = 0; part <= earlierParts(length); part++) {
      header.variable(
          part == 0 ? name : name + "-part" + (part + 1),
          Header.Type.DOUBLE,
          part < earlierParts(length) ? dimension + "_in_part" : dimension);
    }
  }

  private void writeArrays(Path draft, List<NodalField> arrays, Share listed, double[] list)
      throws IOException {
    Header header = Header.read(draft);
    try (Slabs out = new Slabs(draft)) {
      if (list.length > 0) {
        out.at(header.offset(LIST) + listed.offset() * Double.BYTES)
            .putDoubles(list, 0, list.length);
      }
      for (NodalField array : arrays) {
        out.at(header.offset(array.name()) + nodes.offset() * Double.BYTES)
            .putDoubles(array.values(), mesh.ownedNodes().first(), mesh.ownedNodes().end());
      }
    }
  }

  /**
   * Reads and checks the whole checkpoint.
   *
   * @throws BadInput if it is missing, damaged, of a newer format, or from another mesh or gas
   */
  public Saved read() {
    return read(this::requireSameCase, name -> true);
  }

  /**
   * This rank's part of the list, unless the ranks' parts do not add up to the one that was saved.
   */
  public Optional<double[]> readList(int length) {
    Share listed = Share.of(ranks, length);
    double[] own = new double[length];
    List<long[]> seals = new ArrayList<>();
    SharedFileWork.onAll(
        ranks,
        path,
        () -> {
          Header header = openHeader(path);
          long[] seal =
              header.attributeNames(LIST_SEAL).isEmpty() ? new long[2] : header.longs(LIST_SEAL);
          if (seal[0] == listed.total() && length > 0) {
            readShare(header.offset(LIST), listed, own, 0);
          }
          seals.add(seal);
        });
    if (seals.get(0)[0] != listed.total()) {
      return Optional.empty();
    }
    if (hash(listed, own) != seals.get(0)[1]) {
      throw damaged(path, "the checksum of " + LIST + " is wrong");
    }
    return Optional.of(own);
  }

  /** The order of the cells in a checkpoint, unless the file is missing or cannot be used. */
  public static Optional<Ordering> ordering(Path path) {
    try {
      Header header = openHeader(path);
      long[] parts = header.attributeNames(PARTS).isEmpty() ? new long[0] : header.longs(PARTS);
      long sweeps = header.attributeNames(SWEEPS).isEmpty() ? 0 : header.longs(SWEEPS)[0];
      return Optional.of(
          Ordering.of(LongStream.of(parts).mapToInt(Math::toIntExact).toArray(), (int) sweeps));
    } catch (IOException | BadInput toldWhenItIsRead) {
      return Optional.empty();
    }
  }

  /** How the checkpoint's mesh differs from this one, if it does. */
  public Optional<String> meshDifference() {
    List<Header> opened = new ArrayList<>();
    SharedFileWork.onAll(ranks, path, () -> opened.add(openHeader(path)));
    return fingerprint.difference(opened.get(0));
  }

  /** Those of the named arrays that a checkpoint of this mesh has, whatever its gas. */
  public List<NodalField> readArrays(List<String> names) {
    return read(this::requireSameMesh, names::contains).arrays();
  }

  private Saved read(Consumer<Header> check, Predicate<String> wanted) {
    List<Header> opened = new ArrayList<>();
    List<NodalField> arrays = new ArrayList<>();
    SharedFileWork.onAll(
        ranks,
        path,
        () -> {
          Header header = openHeader(path);
          check.accept(header);
          for (String name : header.attributeNames(HASH).stream().filter(wanted).toList()) {
            arrays.add(new NodalField(name, readArray(header.offset(name))));
          }
          opened.add(header);
        });
    Header header = opened.get(0);
    long[] hashes = hashes(arrays);
    for (int k = 0; k < hashes.length; k++) {
      if (hashes[k] != header.longs(HASH + arrays.get(k).name())[0]) {
        throw damaged(path, "the checksum of " + arrays.get(k).name() + " is wrong");
      }
    }
    return new Saved(new Progress(header, path), List.copyOf(arrays));
  }

  private static Header openHeader(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new BadInput(path + " does not exist, so there is nothing to resume. " + START_AGAIN);
    }
    try (FileChannel file = FileChannel.open(path)) {
      int version =
          Seal.version(file)
              .orElseThrow(() -> damaged(path, "it does not begin like a checkpoint"));
      if (version > FORMAT) {
        throw new BadInput(
            path
                + " has the newer format "
                + version
                + ", and this fujin reads format "
                + FORMAT
                + ". Resume it with the version that wrote it.");
      }
      if (!Seal.isIntact(file)) {
        throw damaged(path, "it is cut short, or the checksum of its header is wrong");
      }
      Header header = Header.read(path);
      if (!Seal.endsFile(header, file)) {
        throw damaged(path, "its length is wrong");
      }
      return header;
    }
  }

  private void requireSameMesh(Header header) {
    Optional<String> meshDifference = fingerprint.difference(header);
    if (meshDifference.isPresent()) {
      throw foreign("mesh", meshDifference.get());
    }
  }

  private void requireSameCase(Header header) {
    requireSameMesh(header);
    Map<String, Double> saved = new TreeMap<>();
    header.attributeNames(GAS).forEach(name -> saved.put(name, header.doubles(GAS + name)[0]));
    String gasDifference =
        Stream.concat(saved.keySet().stream(), gas.keySet().stream())
            .distinct()
            .filter(name -> !agree(saved.get(name), gas.get(name)))
            .map(
                name ->
                    Header.originalName(name)
                        + " was "
                        + show(saved.get(name))
                        + " and is now "
                        + show(gas.get(name)))
            .collect(Collectors.joining("; "));
    if (!gasDifference.isEmpty()) {
      throw foreign("gas", gasDifference);
    }
  }

  private static boolean agree(@Nullable Double a, @Nullable Double b) {
    return a != null && b != null && (a.equals(b) || Math.abs(a - b) < GAS_TOLERANCE * Math.abs(a));
  }

  private static String show(@Nullable Double value) {
    return value == null ? "not set" : Csv.number(value);
  }

  private double[] readArray(long offset) throws IOException {
    double[] values = new double[mesh.nodeCount()];
    readShare(offset, nodes, values, mesh.ownedNodes().first());
    return values;
  }

  private void readShare(long offset, Share share, double[] values, int first) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Slabs.BUFFER_BYTES);
    try (FileChannel file = FileChannel.open(path)) {
      for (int done = 0; done < share.count(); ) {
        int count = Math.min(share.count() - done, buffer.capacity() / Double.BYTES);
        buffer.clear().limit(count * Double.BYTES);
        Disk.read(file, offset + (share.offset() + done) * Double.BYTES, buffer)
            .asDoubleBuffer()
            .get(values, first + done, count);
        done += count;
      }
    }
  }

  private static BadInput damaged(Path path, String sign) {
    return new BadInput(path + " is damaged: " + sign + ". " + START_AGAIN);
  }

  private BadInput foreign(String part, String difference) {
    return new BadInput(
        path
            + " is from another "
            + part
            + ": "
            + difference
            + ". Undo the change to resume, or start again with --overwrite.");
  }
}
