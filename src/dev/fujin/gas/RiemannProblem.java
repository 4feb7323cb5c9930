package dev.fujin.gas;

import static dev.fujin.formula.Formula.T;
import static dev.fujin.formula.Formula.ZERO;
import static dev.fujin.formula.Formula.constant;

import dev.fujin.formula.Formula;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Stiffened;
import dev.fujin.gas.law.Thermo;
import dev.fujin.gas.riemann.Halving;
import dev.fujin.gas.riemann.WaveCurve;
import dev.fujin.gas.riemann.WaveProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The exact solution of the Euler equations for two constant states that meet at a plane x = const,
 * each with its own composition. Where ideal gases part fast enough, a vacuum with ρ = p = 0 opens
 * between them.
 */
public final class RiemannProblem {
  /** The two velocities at the contact must agree to this share of the greater speed of sound. */
  private static final double MISMATCH = 1e-6;

  private final Law law;
  private final FlowState left;
  private final FlowState right;
  private final WaveCurve leftCurve;
  private final WaveCurve rightCurve;

  /** ln(p* + p∞), which keeps its digits where p* underflows; −∞ for a vacuum. */
  private final double logStar;

  /** Both states must be constant, and the law must admit them. */
  public RiemannProblem(Law law, FlowState left, FlowState right) {
    this.law = law;
    this.left = left;
    this.right = right;
    leftCurve = curve(-1, left);
    rightCurve = curve(1, right);
    double vacuum = Double.NEGATIVE_INFINITY;
    logStar =
        gap(vacuum) >= 0
            ? vacuum
            : Halving.last(
                Math.min(leftCurve.lowest(), rightCurve.lowest()),
                Math.log(Double.MAX_VALUE),
                star -> gap(star) < 0);
  }

  /** For an ideal gas. */
  public RiemannProblem(double gamma, FlowState left, FlowState right) {
    this(Stiffened.ideal(gamma, 1), left, right);
  }

  /** The pressure between the two outer waves. */
  public double starPressure() {
    return Math.exp(logStar) - law.shift().stiffness();
  }

  /** The speed of the contact, or of the middle of the vacuum. */
  public double starVelocity() {
    return (leftCurve.velocity(logStar) + rightCurve.velocity(logStar)) / 2;
  }

  /** Why there is no solution with one shock or one fan on each side, if there is none. */
  public Optional<String> flaw() {
    double a = Math.sqrt(Math.max(thermo(left).soundSquared(), thermo(right).soundSquared()));
    boolean meet =
        Double.isInfinite(logStar)
            || Math.abs(gap(logStar)) <= MISMATCH * a + Math.abs(1e-12 * starVelocity());
    return meet && Double.isFinite(starVelocity())
        ? leftCurve.flaw(logStar).or(() -> rightCurve.flaw(logStar))
        : Optional.of("the law has no shock that is strong enough");
  }

  /**
   * The solution for t ≥ 0, or with a {@link #flaw} just its start. At t = 0 a point on the
   * diaphragm has the mean of the two conserved states, so that a node there biases neither the
   * totals nor a symmetric problem.
   */
  public FlowState state(double position) {
    Formula distance = Formula.X.minus(position);
    if (flaw().isPresent()) {
      return choose(distance.equalTo(ZERO), mean(), choose(distance.lessThan(ZERO), left, right));
    }
    FlowState waves =
        choose(
            distance.lessThan(T.times(starVelocity())),
            with(left, leftCurve.wave(distance, logStar)),
            with(right, rightCurve.wave(distance, logStar)));
    Formula onDiaphragm = T.atMost(ZERO).select(distance.equalTo(ZERO), ZERO);
    return choose(onDiaphragm, mean(), waves);
  }

  /** How fast the gas behind the two waves would part. */
  private double gap(double star) {
    return rightCurve.velocity(star) - leftCurve.velocity(star);
  }

  private WaveCurve curve(int sign, FlowState side) {
    return WaveCurve.of(
        mixed(side.fractions()),
        sign,
        side.density().constantValue(),
        side.velocity().get(0).constantValue(),
        side.pressure().constantValue());
  }

  private Law mixed(List<Formula> fractions) {
    return law.mixed(fractions.stream().mapToDouble(Formula::constantValue).toArray());
  }

  private Thermo thermo(FlowState side) {
    return mixed(side.fractions())
        .atPressure(side.density().constantValue(), side.pressure().constantValue());
  }

  /** Or the left state, if the law does not admit the mean. */
  private FlowState mean() {
    Thermo a = thermo(left);
    Thermo b = thermo(right);
    double mass = a.rho() + b.rho();
    BinaryOperator<Formula> byMass =
        (f, g) -> f.times(a.rho()).plus(g.times(b.rho())).dividedBy(mass);
    double jumpSquared =
        pairwise(left.velocity(), right.velocity(), (f, g) -> f.minus(g).pow(2)).stream()
            .mapToDouble(Formula::constantValue)
            .sum();
    double e =
        (a.rho() * a.e() + b.rho() * b.e() + a.rho() * b.rho() / mass * jumpSquared / 2) / mass;
    List<Formula> fractions = pairwise(left.fractions(), right.fractions(), byMass);
    Thermo mean = mixed(fractions).atEnergy(mass / 2, e);
    return law.lacks(mean).isPresent()
        ? left
        : new FlowState(
            constant(mean.rho()),
            pairwise(left.velocity(), right.velocity(), byMass),
            constant(mean.p()),
            fractions);
  }

  private static FlowState with(FlowState outer, WaveProfile wave) {
    List<Formula> velocity = new ArrayList<>(outer.velocity());
    velocity.set(0, wave.velocity());
    return new FlowState(wave.density(), velocity, wave.pressure(), outer.fractions());
  }

  private static FlowState choose(Formula condition, FlowState a, FlowState b) {
    return new FlowState(
        condition.select(a.density(), b.density()),
        pairwise(a.velocity(), b.velocity(), condition::select),
        condition.select(a.pressure(), b.pressure()),
        pairwise(a.fractions(), b.fractions(), condition::select));
  }

  private static List<Formula> pairwise(
      List<Formula> a, List<Formula> b, BinaryOperator<Formula> join) {
    return IntStream.range(0, a.size()).mapToObj(k -> join.apply(a.get(k), b.get(k))).toList();
  }
}
