package dev.fujin.cli;

import com.beust.jcommander.Parameter;
import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.config.reader.MeshReading;
import dev.fujin.mesh.Ordering;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.netcdf.Checkpoint;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of the commands that take a case file. */
final class CaseOptions {
  @Parameter(
      names = "--set",
      splitter = Command.Whole.class,
      order = 0,
      description = "KEY=VALUE | Override a key of the case; may be repeated.")
  List<String> overrides = new ArrayList<>();

  @Parameter(
      names = "--output",
      order = 1,
      description = "DIR | The output folder; by default out/<case name>.")
  @Nullable String output;

  @Parameter(
      names = "--device",
      order = 2,
      description = "N|NAME | A device by its number or part of its name.")
  @Nullable String device;

  Case read(String file) {
    return CaseReader.read(Arguments.path(file), overrides);
  }

  /**
   * Collective. A resumed run keeps the order of its cells, whatever is installed now.
   *
   * @param member the run's folder, if it is one of a series
   */
  Case read(
      String file,
      List<String> more,
      Optional<ResultFolder> member,
      boolean resume,
      Communicator ranks) {
    Path path = Collective.agree(ranks, () -> Arguments.path(file));
    Optional<Ordering> earlier =
        Collective.agree(
            ranks,
            () ->
                resume
                    ? Checkpoint.ordering(
                        member.orElseGet(() -> folder(CaseReader.nameOf(path))).checkpoint())
                    : Optional.empty());
    return CaseReader.read(
        path,
        Stream.concat(overrides.stream(), more.stream()).toList(),
        new MeshReading(ranks, earlier));
  }

  ResultFolder folder(Case given) {
    return folder(given.name());
  }

  private ResultFolder folder(String name) {
    return new ResultFolder(output == null ? Path.of("out", name) : Arguments.path(output));
  }
}
