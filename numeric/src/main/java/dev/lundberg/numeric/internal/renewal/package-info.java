/** The roots of a renewal model in hardware arithmetic. Not API: anything here may change. */
@NullMarked
package dev.lundberg.numeric.internal.renewal;

import org.jspecify.annotations.NullMarked;
