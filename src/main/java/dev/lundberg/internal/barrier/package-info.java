/** Upper barriers, dividends, and what follows ruin. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.barrier;

import org.jspecify.annotations.NullMarked;
