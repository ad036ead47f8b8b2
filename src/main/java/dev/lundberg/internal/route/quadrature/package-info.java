/** Integrals of a density that another route, or a law, gives point by point. */
@NullMarked
package dev.lundberg.internal.route.quadrature;

import org.jspecify.annotations.NullMarked;
