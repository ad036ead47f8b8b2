/** The matrix route: the phase form's differential equation, solved by invariant subspaces and strips. */
@NullMarked
package dev.lundberg.internal.route.matrix;

import org.jspecify.annotations.NullMarked;
