/** Internal: the waves of an exact Riemann solution, for an ideal gas and for any convex law. */
@NullMarked
package dev.fujin.gas.riemann;

import org.jspecify.annotations.NullMarked;
