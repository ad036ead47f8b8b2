/** Questions that are answered from the values of others: ratios, quantiles and optima. */
@NullMarked
package dev.lundberg.internal.route.composite;

import org.jspecify.annotations.NullMarked;
