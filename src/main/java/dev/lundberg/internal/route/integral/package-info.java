/** Integral equations in u, for a process in which one side has no rational transform. */
@NullMarked
package dev.lundberg.internal.route.integral;

import org.jspecify.annotations.NullMarked;
