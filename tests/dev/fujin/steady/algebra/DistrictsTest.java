package dev.fujin.steady.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.mesh.Mesh;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DistrictsTest {
  @Test
  void sixHundredMillionNodesAreEachHeldByTheirOwnerAndFewOthers() {
    long[] nodes = new Random(1).longs(1000, 550_000, 650_000).toArray();
    Districts districts = Districts.of(nodes, Agglomeration.DISTRICT_NODES);
    long first = 0;
    for (int rank = 0; rank < nodes.length; first += nodes[rank++]) {
      Mesh.Range held = districts.heldBy(rank);
      assertThat(first - districts.start()[held.first()])
          .isBetween(0L, (long) Agglomeration.DISTRICT_NODES);
      assertThat(districts.start()[held.end()] - first - nodes[rank])
          .isBetween(0L, (long) Agglomeration.DISTRICT_NODES);
    }
    assertThat((long) districts.nodes()).isEqualTo(first);
  }
}
