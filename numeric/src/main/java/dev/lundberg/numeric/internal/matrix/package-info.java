/** Matrix functions and equations, written once for every precision. Not API: anything here may change. */
@NullMarked
package dev.lundberg.numeric.internal.matrix;

import org.jspecify.annotations.NullMarked;
