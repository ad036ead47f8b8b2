/** The quantities of ruin theory, and the routes to each. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.quantity;

import org.jspecify.annotations.NullMarked;
