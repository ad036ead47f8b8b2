/** Limits, series, integrals and transforms, each checked in numbers. */
@NullMarked
package dev.lundberg.bridge.internal.calculus;

import org.jspecify.annotations.NullMarked;
