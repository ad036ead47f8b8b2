/** What every layer shares: exact numbers, values with their error, and the three kinds of refusal. */
@NullMarked
package dev.lundberg.core;

import org.jspecify.annotations.NullMarked;
