package dev.fujin.mesh.reader;

import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.reader.tree.TreeNode;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** Reads Gmsh, SU2 and CGNS meshes, plain or gzipped, by content. */
public final class MeshFiles {
  private static final Pattern GMSH = Pattern.compile("(?m)^\\h*+\\$(MeshFormat|Comments)");
  private static final Pattern SU2 = Pattern.compile("(?mi)^\\h*+(NDIME|NZONE)\\h*+=");
  private static final Pattern GEOMETRY =
      Pattern.compile("(?m)^\\h*+(Point|SetFactory|Physical \\w++)\\h*+\\(");

  private static final int SIGNATURE = 16;

  private MeshFiles() {}

  public static CoarseMesh read(Path file) {
    return read(file, name -> false);
  }

  /**
   * Reads a file.
   *
   * @param isUsed tells the boundary names that the case uses, for faces that have several
   * @throws BadInput if it is missing, damaged or holds cells that cannot be used
   */
  public static CoarseMesh read(Path file, Predicate<String> isUsed) {
    Communicator alone = new SingleRank();
    return withinMemory(
        file.toString(), () -> new FileMesh(contents(file, isUsed, alone), alone).whole());
  }

  /**
   * Collective, on several ranks: each keeps only its share, and reads little more where the format
   * allows.
   */
  public static MeshShare share(Path file, Predicate<String> isUsed, Communicator ranks) {
    String name = file.toString();
    return new FileMesh(
            Collective.agree(ranks, () -> withinMemory(name, () -> contents(file, isUsed, ranks))),
            ranks)
        .share();
  }

  private static <T> T withinMemory(String name, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (OutOfMemoryError e) {
      throw new MachineLimit(
          name
              + ": the mesh does not fit in Java's memory. Raise -Xmx, use more ranks, or read a"
              + " coarser mesh and set mesh.refine.");
    }
  }

  private static Contents contents(Path file, Predicate<String> isUsed, Communicator ranks) {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + ": this is a folder. Give the path of a mesh file.");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return contents(file.toString(), stream, Optional.of(file), isUsed, ranks);
    } catch (NoSuchFileException e) {
      throw new BadInput(
          file + ": no such mesh file. Paths in a case file are relative to that file.");
    } catch (AccessDeniedException e) {
      throw new BadInput(file + ": no permission to read this mesh file.");
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** Reads a stream to its end and leaves it open; {@code name} stands for it in messages. */
  public static CoarseMesh read(String name, InputStream stream) {
    Communicator alone = new SingleRank();
    return withinMemory(
        name,
        () ->
            new FileMesh(contents(name, stream, Optional.empty(), boundary -> false, alone), alone)
                .whole());
  }

  private static Contents contents(
      String name,
      InputStream stream,
      Optional<Path> file,
      Predicate<String> isUsed,
      Communicator ranks) {
    try (InputStream unpacked = new BufferedInputStream(Unpacker.open(name, stream))) {
      if (startsTree(unpacked)) {
        try (FileChannel channel = seekable(file, unpacked)) {
          return new CgnsReader(name, TreeNode.root(name, channel), isUsed, ranks).read();
        }
      }
      ByteScanner in = new ByteScanner(name, unpacked);
      String head = in.head();
      if (GMSH.matcher(head).find()) {
        return new GmshReader(in, ranks).read();
      }
      if (SU2.matcher(head).find()) {
        return new Su2Reader(in, ranks).read();
      }
      throw new BadInput(
          name + ": " + whatItIs(head) + " Save the mesh in Gmsh, SU2 or CGNS format.");
    } catch (EOFException | ZipException e) {
      throw new BadInput(name + ": the gzip data is cut off or damaged. Copy or pack it again.");
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static boolean startsTree(InputStream buffered) throws IOException {
    buffered.mark(SIGNATURE);
    String head = new String(buffered.readNBytes(SIGNATURE), StandardCharsets.ISO_8859_1);
    buffered.reset();
    return TreeNode.isTree(head);
  }

  /** The file itself if it is not packed, and otherwise a copy that goes when it is closed. */
  private static FileChannel seekable(Optional<Path> file, InputStream unpacked)
      throws IOException {
    if (file.isPresent() && Files.isRegularFile(file.get())) {
      try (InputStream plain = new BufferedInputStream(Files.newInputStream(file.get()))) {
        if (startsTree(plain)) {
          return FileChannel.open(file.get());
        }
      }
    }
    FileChannel copy =
        FileChannel.open(
            Files.createTempFile("fujin-", ".cgns"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      unpacked.transferTo(Channels.newOutputStream(copy));
      return copy;
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  private static BadInput unreadable(String name, IOException cause) {
    return new BadInput(name + ": cannot read the mesh file: " + cause.getMessage());
  }

  private static String whatItIs(String head) {
    String start = head.stripLeading();
    if (start.isEmpty()) {
      return "the file is empty.";
    } else if (start.startsWith("$NOD")) {
      return "Gmsh's format 1 is not supported; 2.2 and 4.1 are.";
    } else if (start.startsWith("(")) {
      return "this looks like a Fluent mesh.";

    } else if (start.startsWith("PK")) {
      return "this looks like a zip archive; only gzip is unpacked.";
    } else if (start.startsWith("version https://git-lfs")) {
      return "this is a Git LFS pointer; `git lfs pull` fetches the file itself.";
    } else if (GEOMETRY.matcher(start).find()) {
      return "this is a Gmsh geometry; mesh it first with `gmsh -2` or `gmsh -3`.";
    }
    return "not a mesh file: there is neither $MeshFormat nor NDIME= near its start.";
  }
}
