/** Binds a formula's names and roots to numbers, and compiles it to an evaluator. */
@NullMarked
package dev.lundberg.bridge;

import org.jspecify.annotations.NullMarked;
