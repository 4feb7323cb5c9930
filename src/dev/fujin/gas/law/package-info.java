/** Internal: equations of state. Each has a file of the same job in {@code kernels/gas/law}. */
@NullMarked
package dev.fujin.gas.law;

import org.jspecify.annotations.NullMarked;
