package dev.fujin.mesh.grid;

import dev.fujin.mesh.Rotation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers and positions for messages. */
public final class MeshText {
  private static final MathContext DIGITS = new MathContext(7);

  private MeshText() {}

  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Such as {@code (0.5, 2)}. */
  public static String position(int dimension, IntToDoubleFunction coordinate) {
    return IntStream.range(0, dimension)
        .mapToObj(a -> number(coordinate.applyAsDouble(a)))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Such as {@code rotation by 30 degrees about (0, 0)}. */
  public static String rotation(Rotation rotation, int dimension) {
    String centre = position(dimension, a -> rotation.centre()[a]);
    return "rotation by "
        + number(Math.toDegrees(rotation.angle()))
        + " degrees about "
        + (dimension < 3
            ? centre
            : "the axis " + position(3, a -> rotation.axis()[a]) + " through " + centre);
  }
}
