/**
 * Functions held as piecewise polynomials, and the integral equations that they solve. Not API: anything here may
 * change.
 */
@NullMarked
package dev.lundberg.numeric.internal.piecewise;

import org.jspecify.annotations.NullMarked;
