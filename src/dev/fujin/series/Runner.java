package dev.fujin.series;

import dev.fujin.config.Case;
import dev.fujin.output.ResultFolder;
import dev.fujin.parallel.Communicator;
import dev.fujin.schema.toml.Location;
import dev.fujin.schema.toml.TomlWriter;
import dev.fujin.schema.toml.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and runs the members of a series on one rank. All calls are collective. */
public interface Runner {
  Communicator ranks();

  /** The user's case, with further overrides. */
  Case read(List<String> overrides);

  /** The same for a run into a folder. If that run is resumed, its cells keep their order. */
  default Case readFor(ResultFolder folder, List<String> overrides) {
    return read(overrides);
  }

  /** Refuses a case that could not be run into a folder, before any of the series is. */
  void check(Case given, ResultFolder folder);

  Solved solve(Case given, ResultFolder folder);

  /** Whether the user has asked the series to stop. */
  boolean isStopped();

  /** As {@link #readFor}, started from the results in another folder if there is one. */
  default Case readFrom(Optional<ResultFolder> start, ResultFolder target, List<String> overrides) {
    Stream<String> from =
        start.stream()
            .map(
                folder ->
                    "initial.from="
                        + TomlWriter.inline(
                            Value.of(
                                folder.path().toAbsolutePath().toString(),
                                new Location("the series", 0))));
    return readFor(target, Stream.concat(overrides.stream(), from).toList());
  }
}
