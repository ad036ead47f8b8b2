/** Ball arithmetic and certified roots. Not API: anything here may change. */
@NullMarked
package dev.lundberg.numeric.internal;

import org.jspecify.annotations.NullMarked;
