package dev.fujin.simulation;

import dev.fujin.output.ResultFolder;
import dev.fujin.simulation.flow.Observer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * How one rank runs a case.
 *
 * @param folder empty for a run that writes nothing
 * @param profile whether to time each kernel
 * @param stop asked after each step; if it says yes on any rank, all stop with a checkpoint
 * @param warnings told on rank 0 only
 * @param reading how long the case and its mesh file took to read, which counts as set-up
 */
public record RunOptions(
    Optional<ResultFolder> folder,
    ResultFolder.Mode earlierResults,
    boolean profile,
    BooleanSupplier stop,
    Consumer<String> warnings,
    List<Observer> observers,
    Duration reading) {}
