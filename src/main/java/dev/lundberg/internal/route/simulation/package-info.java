/**
 * Monte Carlo, written from the definition of the process and sharing no mathematics with the other routes. Not API.
 */
@NullMarked
package dev.lundberg.internal.route.simulation;

import org.jspecify.annotations.NullMarked;
