package dev.fujin.steady.algebra;

import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Collective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives each zone the least colour that its neighbours have left, so that zones of one colour do
 * not touch. Districts that do not touch take their turn together.
 */
final class Colouring {
  private Colouring() {}

  /** Collective: the colour of each known node. */
  static int[] of(HeldGraph held, Groups zones) {
    int[] turns = turnsOfDistricts(held);
    int[] colours = Ints.none(held.known());
    int[] barredFor = Ints.none(held.known() + 1);
    for (int turn = 0, last = IntStream.of(turns).max().orElseThrow(); turn <= last; turn++) {
      for (int zone = 0; zone < zones.count(); zone++) {
        if (turns[held.district(zones.member(zones.start(zone)))] == turn) {
          colour(held.graph, zones, zone, colours, barredFor);
        }
      }
      System.arraycopy(held.complete(node -> colours[node]), 0, colours, 0, colours.length);
    }
    return colours;
  }

  private static void colour(Graph graph, Groups zones, int zone, int[] colours, int[] barredFor) {
    for (int k = zones.start(zone); k < zones.start(zone + 1); k++) {
      int node = zones.member(k);
      for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
        int taken = colours[graph.column()[link]];
        if (taken >= 0 && taken < barredFor.length) {
          barredFor[taken] = zone;
        }
      }
    }
    int least = 0;
    while (barredFor[least] == zone) {
      least++;
    }
    for (int k = zones.start(zone); k < zones.start(zone + 1); k++) {
      colours[zones.member(k)] = least;
    }
  }

  /** Collective: the same colouring of the districts themselves. */
  private static int[] turnsOfDistricts(HeldGraph held) {
    int count = held.districts.count();
    Set<Long> touching = new HashSet<>();
    Graph graph = held.graph;
    for (int node = 0; count > 1 && node < graph.nodes(); node++) {
      int own = held.district(node);
      for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
        int other = held.district(graph.column()[link]);
        if (other < own) {
          touching.add((long) own * count + other);
        }
      }
    }
    long[] pairs =
        Collective.joined(held.ranks, touching.stream().mapToLong(pair -> pair).toArray());
    Arrays.sort(pairs);
    int[] turns = new int[count];
    for (int district = 0, k = 0; district < count; district++) {
      BitSet barred = new BitSet();
      for (; k < pairs.length && pairs[k] / count == district; k++) {
        barred.set(turns[(int) (pairs[k] % count)]);
      }
      turns[district] = barred.nextClearBit(0);
    }
    return turns;
  }
}
