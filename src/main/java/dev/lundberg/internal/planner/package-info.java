/** The one list of routes, and the choice among them. */
@NullMarked
package dev.lundberg.internal.planner;

import org.jspecify.annotations.NullMarked;
