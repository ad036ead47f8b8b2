/** Ruin theory. Start at {@link dev.lundberg.RiskModel} and {@link dev.lundberg.Laws}. */
@NullMarked
package dev.lundberg;

import org.jspecify.annotations.NullMarked;
