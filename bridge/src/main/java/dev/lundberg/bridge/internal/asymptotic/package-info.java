/** How an expression behaves as its variable grows, decided from the expression and not from samples. */
@NullMarked
package dev.lundberg.bridge.internal.asymptotic;

import org.jspecify.annotations.NullMarked;
