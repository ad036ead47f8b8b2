/** The numerical inverse of a typed Laplace transform, with its delays taken out. */
@NullMarked
package dev.lundberg.bridge.internal.inversion;

import org.jspecify.annotations.NullMarked;
