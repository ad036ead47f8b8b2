/** Exact algebra, formulas and their printers. Knows nothing of insurance. */
@NullMarked
package dev.lundberg.symbolic;

import org.jspecify.annotations.NullMarked;
