package dev.fujin.steady.edge;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.element.CellMap;
import dev.fujin.stencil.element.Quadrature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One cell's parts of the numbers of its edges. For one thread.
 *
 * <p>On a simplex they are the finite elements' own. In other cells what would flow along a
 * diagonal goes along the edges instead, by all shortest paths alike. Each node keeps its balance,
 * has half or a quarter as many neighbours, and across a thin cell no longer meets a node that lies
 * far along it.
 */
final class CellEdges {
  /** The least cosine between an edge and the normal of its face that counts. */
  private static final double MOST_SKEW = 0.05;

  /**
   * A triangle is half of a thin quadrilateral if its legs differ by this factor, at an angle of at
   * most this cosine.
   */
  private static final double THIN = 3;

  private static final double NEARLY_RIGHT = 0.25;

  private final Quadrature rule;
  private final CellMap map;
  private final boolean revolved;
  private final int d;
  private final int corners;
  private final boolean[] joined;
  private final List<Detour> detours = new ArrayList<>();
  private List<Detour> halvedDetours = List.of();
  private final double[] gradients;
  private final double[] mass;
  private final double[] c_ab;
  private final double[] a_ab;
  private final double[] conductance;
  private final double[] mu_a;
  private final double[] mu_ab;

  /** An edge from one corner to another, which carries a share of the flux of a diagonal. */
  private record Detour(int from, int to, int diagonalFrom, int diagonalTo, double share) {}

  /** If {@code revolved}, the integrals carry the weight of the mesh's axis. */
  CellEdges(CellType type, boolean revolved) {
    this.revolved = revolved;
    rule = revolved ? Quadrature.forMass(type) : Quadrature.forStiffness(type);
    map = new CellMap(rule);
    d = type.dimension();
    corners = type.cornerCount();
    joined = new boolean[corners * corners];
    gradients = new double[corners * d];
    mass = new double[corners];
    c_ab = new double[corners * corners * d];
    a_ab = new double[c_ab.length];
    conductance = new double[corners * corners];
    mu_a = new double[corners];
    mu_ab = new double[corners * corners];
    join(0, 1);
    for (int side = 0; d > 1 && side < type.sideCount(); side++) {
      int count = type.sideCornerCount(side);
      for (int k = 0; k < count; k++) {
        join(type.sideCorner(side, k), type.sideCorner(side, (k + 1) % count));
      }
    }
    for (int a = 0; a < corners; a++) {
      for (int b = 0; b < corners; b++) {
        if (a != b && !isEdge(a, b)) {
          addDetours(a, b);
        }
      }
    }
  }

  private void join(int a, int b) {
    joined[a * corners + b] = true;
    joined[b * corners + a] = true;
  }

  private void addDetours(int a, int b) {
    int length = walks(a, b, 2) > 0 ? 2 : 3;
    for (int step = 0; step < length; step++) {
      for (int edge = 0; edge < joined.length; edge++) {
        int from = edge / corners;
        int to = edge % corners;
        int through = joined[edge] ? walks(a, from, step) * walks(to, b, length - 1 - step) : 0;
        if (through > 0) {
          detours.add(new Detour(from, to, a, b, (double) through / walks(a, b, length)));
        }
      }
    }
  }

  /** The ways from one corner to another along so many edges. */
  private int walks(int from, int to, int length) {
    if (length == 0) {
      return from == to ? 1 : 0;
    }
    int count = 0;
    for (int next = 0; next < corners; next++) {
      count += isEdge(from, next) ? walks(next, to, length - 1) : 0;
    }
    return count;
  }

  boolean isEdge(int a, int b) {
    return joined[a * corners + b];
  }

  private boolean isSimplex() {
    return corners == d + 1;
  }

  void moveTo(Mesh mesh, int cell) {
    if (!map.moveTo(mesh, cell)) {
      return;
    }
    integrate();
    for (int a = 0; a < corners; a++) {
      for (int b = 0; b < corners; b++) {
        for (int x = 0; x < d; x++) {
          a_ab[at(a, b) + x] = (c_ab[at(a, b) + x] - c_ab[at(b, a) + x]) / 2;
        }
      }
    }
    halvedDetours = halfOfThinQuadrilateral(mesh, cell);
    for (Detour detour : halvedDetours.isEmpty() ? detours : halvedDetours) {
      for (int x = 0; x < d; x++) {
        a_ab[at(detour.from(), detour.to()) + x] +=
            detour.share() * a_ab[at(detour.diagonalFrom(), detour.diagonalTo()) + x];
      }
      mu_ab[detour.from() * corners + detour.to()] +=
          detour.share() * mu(detour.diagonalFrom(), detour.diagonalTo());
    }
    for (Detour detour : halvedDetours) {
      mu_ab[detour.diagonalFrom() * corners + detour.diagonalTo()] = 0;
      Arrays.fill(
          a_ab,
          at(detour.diagonalFrom(), detour.diagonalTo()),
          at(detour.diagonalFrom(), detour.diagonalTo()) + d,
          0);
    }
    for (int edge = 0; !isSimplex() && edge < joined.length; edge++) {
      if (joined[edge]) {
        conductance[edge] = areaOverDistance(mesh, cell, edge / corners, edge % corners);
      }
    }
  }

  /** The ways round the longest edge of such a triangle, and none for any other cell. */
  private List<Detour> halfOfThinQuadrilateral(Mesh mesh, int cell) {
    for (int corner = 0; d == 2 && isSimplex() && corner < corners; corner++) {
      int a = (corner + 1) % 3;
      int b = (corner + 2) % 3;
      double first = 0;
      double second = 0;
      double product = 0;
      for (int x = 0; x < d; x++) {
        double toA = mesh.edge(cell, a, x) - mesh.edge(cell, corner, x);
        double toB = mesh.edge(cell, b, x) - mesh.edge(cell, corner, x);
        first += toA * toA;
        second += toB * toB;
        product += toA * toB;
      }
      boolean facesLongest = 2 * product < Math.min(first, second);
      if (facesLongest
          && Math.abs(product) < NEARLY_RIGHT * Math.sqrt(first * second)
          && Math.max(first, second) > THIN * THIN * Math.min(first, second)) {
        return List.of(
            new Detour(a, corner, a, b, 1),
            new Detour(corner, b, a, b, 1),
            new Detour(b, corner, b, a, 1),
            new Detour(corner, a, b, a, 1));
      }
    }
    return List.of();
  }

  private void integrate() {
    Arrays.fill(mass, 0);
    Arrays.fill(c_ab, 0);
    Arrays.fill(mu_a, 0);
    Arrays.fill(mu_ab, 0);
    double volume = 0;
    for (int point = 0; point < rule.points(); point++) {
      double part = revolved ? map.volume(point) : map.planeVolume(point);
      volume += part;
      for (int k = 0; k < gradients.length; k++) {
        gradients[k] = map.gradient(point, k / d, k % d);
      }
      for (int a = 0; a < corners; a++) {
        double weighted = part * rule.shape(point, a);
        mass[a] += weighted;
        for (int b = 0; revolved && b < corners; b++) {
          double hoop = map.hoop(point) * (rule.shape(point, a) * rule.shape(point, b));
          mu_a[a] += hoop;
          mu_ab[a * corners + b] += hoop;
        }
        for (int k = 0; k < gradients.length; k++) {
          c_ab[at(a, 0) + k] += weighted * gradients[k];
        }
      }
    }
    for (int a = 0; isSimplex() && a < corners; a++) {
      for (int b = 0; b < corners; b++) {
        double product = 0;
        for (int x = 0; x < d; x++) {
          product += gradients[a * d + x] * gradients[b * d + x];
        }
        conductance[a * corners + b] = -volume * product;
      }
    }
  }

  private double areaOverDistance(Mesh mesh, int cell, int a, int b) {
    double area = 0;
    double along = 0;
    double length = 0;
    for (int x = 0; x < d; x++) {
      double face = 2 * a_ab[at(a, b) + x];
      double step = mesh.edge(cell, b, x) - mesh.edge(cell, a, x);
      area += face * face;
      along += face * step;
      length += step * step;
    }
    return area == 0 ? 0 : area / Math.max(along, MOST_SKEW * Math.sqrt(area * length));
  }

  private int at(int a, int b) {
    return (a * corners + b) * d;
  }

  double mass(int a) {
    return mass[a];
  }

  /** The hoop integral of a corner. */
  double mu(int a) {
    return mu_a[a];
  }

  /** The hoop integral of an edge. */
  double mu(int a, int b) {
    return mu_ab[a * corners + b];
  }

  /** Half the area of the face between two corners, along its normal. */
  double face(int a, int b, int x) {
    return a_ab[at(a, b) + x];
  }

  /**
   * (c_ab + c_ba) / 2, less its hoop part. It cancels between simplices, and keeps linear fluxes
   * exact beside them.
   */
  double rim(int a, int b, int x) {
    double hoop = x == Ring.RADIAL ? mu(a, b) : 0;
    return isSimplex() && halvedDetours.isEmpty()
        ? (c_ab[at(a, b) + x] + c_ab[at(b, a) + x] + hoop) / 2
        : 0;
  }

  /** The edge's weight in the Laplacian. */
  double conductance(int a, int b) {
    return conductance[a * corners + b];
  }
}
