/** Linear equations in names and in functions. */
@NullMarked
package dev.lundberg.bridge.internal.equations;

import org.jspecify.annotations.NullMarked;
