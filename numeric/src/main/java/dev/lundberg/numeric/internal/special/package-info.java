/** The gamma and confluent hypergeometric functions of a ball, fast enough to invert transforms that hold them. */
@NullMarked
package dev.lundberg.numeric.internal.special;

import org.jspecify.annotations.NullMarked;
