package dev.fujin.steady.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pattern of some rows of a matrix without its diagonal, compressed.
 *
 * @param strength of each link: the area of its face over its length
 * @param place of each node along the direction in which it is to be swept
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record Graph(int[] start, int[] column, float[] strength, float[] place) {
  int nodes() {
    return place.length;
  }

  int links() {
    return start[nodes()];
  }

  int length(int node) {
    return start[node + 1] - start[node];
  }

  /** Blocks are numbered as the links, and then come the diagonal ones. */
  int diagonal(int node) {
    return links() + node;
  }

  /** The blocks of some rows: for each, the diagonal one and then its links. */
  int[] blocksOf(int[] rows) {
    int[] blocks = new int[IntStream.of(rows).map(row -> 1 + length(row)).sum()];
    int end = 0;
    for (int row : rows) {
      blocks[end++] = diagonal(row);
      for (int link = start[row]; link < start[row + 1]; link++) {
        blocks[end++] = link;
      }
    }
    return blocks;
  }

  /** The first link from one node to another. */
  int link(int from, int to) {
    int link = start[from];
    while (column[link] != to) {
      link++;
    }
    return link;
  }

  /** The graph of the groups, whose links are the sums of their members'. */
  Graph merged(Groups groups) {
    return merged(groups, groups.byItem(), groups.count());
  }

  /** The same where columns may lie beyond the rows, and go into so many groups in all. */
  Graph merged(Groups groups, int[] groupOfColumn, int allGroups) {
    int count = groups.count();
    int[] starts = new int[count + 1];
    int[] columns = new int[links()];
    float[] strengths = new float[links()];
    float[] places = new float[count];
    int[] linkTo = new int[allGroups];
    Arrays.fill(linkTo, -1);
    int end = 0;
    for (int group = 0; group < count; group++) {
      for (int k = groups.start(group); k < groups.start(group + 1); k++) {
        int node = groups.member(k);
        places[group] += place[node] / (float) groups.size(group);
        for (int link = start[node]; link < start[node + 1]; link++) {
          int other = groupOfColumn[column[link]];
          if (other != group) {
            if (linkTo[other] < starts[group]) {
              linkTo[other] = end;
              columns[end++] = other;
            }
            strengths[linkTo[other]] += strength[link];
          }
        }
      }
      starts[group + 1] = end;
    }
    return new Graph(starts, Arrays.copyOf(columns, end), Arrays.copyOf(strengths, end), places);
  }
}
