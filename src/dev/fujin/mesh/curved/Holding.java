package dev.fujin.mesh.curved;

import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Communicator;
import java.util.function.IntToLongFunction;

/**
 * A rank's place among those who fit a mesh together. Its grid has its run and all cells that touch
 * it.
 *
 * @param ids ascending, of all those cells
 */
public record Holding(Mesh.Range run, IntToLongFunction ids, Communicator ranks) {}
