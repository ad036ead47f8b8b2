/** The algorithms behind the algebra. Not API: anything here may change. */
@NullMarked
package dev.lundberg.symbolic.internal;

import org.jspecify.annotations.NullMarked;
