package dev.fujin.stencil.space;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which of a field's components form vectors and tensors, and so turn with a {@link
 * dev.fujin.mesh.Sector}. All others are scalars.
 */
public record Tensors(List<Tensor> all) {
  public static final Tensors SCALARS = new Tensors(List.of());

  /** The layout of a state, whose momentum follows the density. */
  public static final Tensors STATE = SCALARS.andVector(1);

  /** The d^rank consecutive components from {@code first} on. */
  public record Tensor(int first, int rank) {}

  public Tensors andVector(int first) {
    return andTensor(first, 1);
  }

  public Tensors andTensor(int first, int rank) {
    return new Tensors(Stream.concat(all.stream(), Stream.of(new Tensor(first, rank))).toList());
  }

  Tensors vectors() {
    return new Tensors(all.stream().filter(tensor -> tensor.rank() == 1).toList());
  }

  /**
   * The first component and the step of each run of d components along one index. A tensor turns
   * when all its runs do, one after the other.
   */
  int[] runs(int d) {
    IntStream.Builder runs = IntStream.builder();
    for (Tensor tensor : all) {
      int size = (int) Math.pow(d, tensor.rank());
      for (int index = 0, step = 1; index < tensor.rank(); index++, step *= d) {
        for (int k = 0; k < size; k++) {
          if (k / step % d == 0) {
            runs.add(tensor.first() + k).add(step);
          }
        }
      }
    }
    return runs.build().toArray();
  }
}
