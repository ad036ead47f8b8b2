/** The closed forms of a model with one state as papers derive them, by interpolation at the roots. */
@NullMarked
package dev.lundberg.internal.route.lagrange;

import org.jspecify.annotations.NullMarked;
