/** Internal: what is known of real gases, built in or read from a user's file. */
@NullMarked
package dev.fujin.gas.data;

import org.jspecify.annotations.NullMarked;
