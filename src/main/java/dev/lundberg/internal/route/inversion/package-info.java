/** The law of a time, by inverting its Laplace transform. */
@NullMarked
package dev.lundberg.internal.route.inversion;

import org.jspecify.annotations.NullMarked;
