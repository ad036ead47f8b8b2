/** Numerical methods that state their error. Knows nothing of formulas, nor of insurance. */
@NullMarked
package dev.lundberg.numeric;

import org.jspecify.annotations.NullMarked;
