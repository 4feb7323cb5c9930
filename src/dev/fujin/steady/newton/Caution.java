package dev.fujin.steady.newton;

/**
 * How fast a kind of flow may be led to its steady state.
 *
 * @param growth of the CFL number after a step that went well
 * @param near the share of the greatest residual at which steps turn exact at the latest
 */
record Caution(double firstCfl, double growth, double near) {
  /** Single cycles move a shock far more cheaply than GMRES does. */
  static final Caution WITH_SHOCKS = new Caution(30, 4, 1e-3);

  /** Single cycles would let a wake's instabilities grow, and leave vorticity on slip walls. */
  static final Caution SUBSONIC = new Caution(30, 4, 0.1);

  /**
   * The matrix does not know how turbulence and flow act on each other. If the flow runs ahead, a
   * layer near stall separates and does not come back.
   */
  static final Caution TURBULENT = new Caution(10, 2, 0.3);

  /**
   * Single cycles let a bow shock overshoot on its way out. About an axis the entropy that this
   * leaves can grow into a bubble on the nose, which an inviscid gas then keeps.
   */
  static final Caution INVISCID_RINGS = new Caution(5, 2, 1);

  /** Of a flow that has this greatest Mach number now. One near 1 may yet form a shock. */
  static Caution of(boolean turbulent, boolean inviscidRings, double mach) {
    if (turbulent) {
      return TURBULENT;
    }
    return mach < 0.8 ? SUBSONIC : inviscidRings ? INVISCID_RINGS : WITH_SHOCKS;
  }
}
