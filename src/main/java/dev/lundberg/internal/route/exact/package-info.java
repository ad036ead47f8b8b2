/** Closed forms in the roots of Lundberg's equation, and their values with certified bounds. */
@NullMarked
package dev.lundberg.internal.route.exact;

import org.jspecify.annotations.NullMarked;
