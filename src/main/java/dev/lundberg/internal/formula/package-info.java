/** The closed forms of ruin theory. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.formula;

import org.jspecify.annotations.NullMarked;
