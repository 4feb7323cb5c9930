package dev.fujin.boundary.condition;

/** The line y = 0 of an axisymmetric mesh. It has no area, and the gas on it no radial velocity. */
public record Axis() implements Condition {
  @Override
  public Hold hold() {
    return Hold.MIRROR;
  }

  @Override
  public Prescribed data() {
    return Prescribed.NONE;
  }

  @Override
  public String describe() {
    return "axis";
  }
}
