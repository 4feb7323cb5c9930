package dev.fujin.config.reader;

import dev.fujin.config.Probe;
import dev.fujin.gas.Gas;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.parallel.Collective;
import dev.fujin.schema.Section;
import dev.fujin.schema.toml.CaseText;
import dev.fujin.schema.toml.Location;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.TomlReader;
import dev.fujin.schema.toml.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The case that a run left in its folder. Only the part that is asked for is read, so the files
 * that the rest names need not exist any more. Mistakes in that part raise {@code BadInput}.
 */
public final class SavedCase {
  private final Path file;
  private final Value.Table root;

  public SavedCase(Path file) {
    this.file = file;
    root = TomlReader.parse(CaseText.read(file), line -> new Location(file.toString(), line));
  }

  /** Collective. */
  public MeshPlan mesh(MeshReading reading) {
    MeshReading common = reading.forCase(root);
    Path folder = file.toAbsolutePath().resolveSibling("");
    return Collective.agree(
        reading.ranks(), () -> read(top -> new MeshSection(top, folder, common).plan().plan()));
  }

  public Gas gas() {
    return read(this::gas);
  }

  private Gas gas(Section top) {
    return GasSection.read(
        top.child(CaseReader.GAS),
        top.children(CaseReader.SPECIES),
        file.toAbsolutePath().resolveSibling(""));
  }

  public List<Probe> probes(int dimension) {
    return read(
        top -> MonitorSections.probes(top.inDimension(dimension).children(CaseReader.PROBE)));
  }

  Value.Table root() {
    return root;
  }

  private <T> T read(Function<Section, T> reader) {
    Mistakes mistakes = new Mistakes();
    Optional<T> part = Mistakes.attempt(() -> reader.apply(CaseReader.top(root, mistakes)));
    mistakes.throwIfAny();
    return part.orElseThrow();
  }
}
