/** Formulas as source code. Not API: anything here may change. */
@NullMarked
package dev.lundberg.symbolic.internal.code;

import org.jspecify.annotations.NullMarked;
