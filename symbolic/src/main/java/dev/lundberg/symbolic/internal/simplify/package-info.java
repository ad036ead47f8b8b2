/** The algebra that makes a formula short. */
@NullMarked
package dev.lundberg.symbolic.internal.simplify;

import org.jspecify.annotations.NullMarked;
