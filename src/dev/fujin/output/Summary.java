package dev.fujin.output;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of summary.json, whose keys are these names in snake case. Null parts are left out,
 * and a number that is not finite is written as null.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Summary(
    String status,
    @Nullable String message,
    long nodes,
    int ranks,
    String device,
    String precision,
    String scheme,
    @Nullable String preconditioner,
    long steps,
    long stages,
    long rejectedSteps,
    double time,
    @Nullable Double residual,
    double setupSeconds,
    double loopSeconds,
    double nodeStagesPerSecond,
    long deviceBytes,
    double minDensity,
    double minInternalEnergy,
    Totals initial,
    @JsonProperty("final") Totals last,
    @Nullable Balance balance,
    @Nullable Errors errors,
    @Nullable Iterations iterations,
    long energyLimitedSteps,
    @Nullable Long outsideLaw,
    @Nullable String checksum) {

  /** Integrals over the domain. Those of the last state have the key "final". */
  public record Totals(
      double mass,
      List<Double> momentum,
      double energy,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> tracers,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Double> species) {}

  /**
   * What the boundaries and the sources leave unexplained, as shares of the mass M, of √(2ME) and
   * of the energy E.
   */
  public record Balance(double mass, double momentum, double energy) {}

  /** Norms of the distance to the exact solution. */
  public record Errors(double l1, double l2, double linf) {}

  /** Mean iterations per linear solve. */
  public record Iterations(double velocity, double energy) {}

  /** Replaces the file. */
  public void write(Path path) {
    Disk.replace(path, toJson());
  }

  /** The text of the file. */
  public String toJson() {
    return Json.of(this);
  }
}
