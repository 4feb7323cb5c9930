package dev.fujin.mesh.reader;

import dev.fujin.parallel.Communicator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Gmsh's formats 4.0 and 4.1, in which an element's label is its entity, which has the groups. */
final class Gmsh4Layout extends GmshLayout {
  private static final int MAX_GROUPS_OF_ENTITY = 1000;

  private record Entity(int dimension, int tag) {}

  private final boolean version41;
  private final Map<Entity, List<Integer>> groups = new HashMap<>();

  Gmsh4Layout(ByteScanner in, GmshFields fields, boolean version41, Communicator ranks) {
    super(in, fields, ranks);
    this.version41 = version41;
  }

  @Override
  boolean readSection(String name) throws IOException {
    switch (name) {
      case "Entities" -> readEntities(false);
      case "PartitionedEntities" -> readPartitionedEntities();
      case "Nodes" -> readBlocks("nodes", this::readNodeBlock);
      case "Elements" -> readBlocks("elements", this::readElementBlock);
      default -> {
        return false;
      }
    }
    return true;
  }

  @Override
  List<Integer> groups(int dimension, int label) {
    return groups.getOrDefault(new Entity(dimension, label), List.of());
  }

  private void readPartitionedEntities() throws IOException {
    fields.number(version41, "the number of partitions");
    for (long left = fields.count("the number of ghost entities"); left > 0; left--) {
      fields.integer("a ghost entity");
      fields.integer("a ghost entity's partition");
    }
    readEntities(true);
  }

  private void readEntities(boolean partitioned) throws IOException {
    long[] counts = new long[4];
    for (int dimension = 0; dimension <= 3; dimension++) {
      counts[dimension] = fields.count("a number of entities");
    }
    for (int dimension = 0; dimension <= 3; dimension++) {
      for (long left = counts[dimension]; left > 0; left--) {
        readEntity(dimension, partitioned);
      }
    }
  }

  private void readEntity(int dimension, boolean partitioned) throws IOException {
    int tag = fields.integer("an entity's number");
    boolean betweenPartitions = false;
    if (partitioned) {
      betweenPartitions = fields.integer("the dimension of an entity's parent") != dimension;
      fields.integer("an entity's parent");
      skipIntegers("an entity's partitions");
    }
    fields.skipReals(dimension == 0 && version41 ? 3 : 6, "an entity's bounding box");
    List<Integer> own = new ArrayList<>();
    for (long left = fields.count("the number of an entity's groups"); left > 0; left--) {
      own.add(Math.abs(fields.integer("an entity's group")));
      if (own.size() > MAX_GROUPS_OF_ENTITY) {
        throw in.error("an entity is in over " + MAX_GROUPS_OF_ENTITY + " groups. Use fewer.");
      }
    }
    if (!own.isEmpty() && !betweenPartitions) {
      groups.put(new Entity(dimension, tag), own);
    }
    if (dimension > 0) {
      skipIntegers("an entity's boundary");
    }
  }

  private void skipIntegers(String what) throws IOException {
    for (long left = fields.count(what); left > 0; left--) {
      fields.integer(what);
    }
  }

  private interface BlockReader {
    /** Reads the rest of a block and returns how many nodes or elements it holds. */
    long read(Entity entity) throws IOException;
  }

  private void readBlocks(String items, BlockReader reader) throws IOException {
    long blocks = fields.count("the number of blocks");
    long claimed = fields.count("the number of " + items);
    if (version41) {
      fields.number(true, "the smallest number");
      fields.number(true, "the largest number");
    }
    long found = 0;
    for (long block = 0; block < blocks; block++) {
      found += reader.read(readBlockEntity());
    }
    if (found < claimed) {
      throw in.error(
          "the section's header counts "
              + claimed
              + " "
              + items
              + ", but its blocks hold "
              + found
              + ". Export the mesh again.");
    }
  }

  private Entity readBlockEntity() throws IOException {
    String dimension = "a block's dimension";
    String tag = "a block's entity";
    if (version41) {
      return new Entity(fields.upTo(3, dimension), fields.integer(tag));
    }
    int first = fields.integer(tag);
    return new Entity(fields.upTo(3, dimension), first);
  }

  private long readNodeBlock(Entity entity) throws IOException {
    int parameters = entity.dimension() * fields.upTo(1, "0 or 1 for parametric nodes");
    long count = fields.count("the number of nodes in a block");
    if (version41) {
      records(
          count,
          fields.width(true),
          () -> contents.nodes().number(fields.number(true, "a node's number")),
          others -> {});
    }
    records(
        count,
        (version41 ? 0 : fields.width(false)) + (3 + parameters) * Double.BYTES,
        () -> {
          fields.startLine();
          if (!version41) {
            contents.nodes().number(fields.number(false, "a node's number"));
          }
          readCoordinates();
          fields.skipReals(parameters, "a parametric coordinate");
          fields.endLine();
        },
        contents.nodes()::pass);
    return count;
  }

  @FunctionalInterface
  private interface RecordReader {
    void read() throws IOException;
  }

  /** Reads all of a text's records, and this rank's slice of binary ones. */
  private void records(long count, int bytesEach, RecordReader reader, LongConsumer passed)
      throws IOException {
    Slicing.Step<IOException> read =
        some -> {
          for (long i = 0; i < some; i++) {
            reader.read();
          }
        };
    if (!fields.binary()) {
      read.take(count);
      return;
    }
    contents
        .slicing()
        .through(
            count,
            read,
            others -> {
              in.skip(others, bytesEach, "the rest of a block");
              passed.accept(others);
            });
  }

  private long readElementBlock(Entity entity) throws IOException {
    ElementKind kind = ElementKind.ofGmsh(fields.integer("an element type"), in);
    long count = fields.count("the number of elements in a block");
    contents.expect(kind.dimension(), count);
    records(
        count,
        (1 + kind.nodeCount()) * fields.width(version41),
        () -> {
          fields.startLine();
          long number = fields.number(version41, "another of the elements that the block counts");
          finishElement(kind, entity.tag(), number, version41);
        },
        contents.elements(kind.dimension())::pass);
    return count;
  }
}
