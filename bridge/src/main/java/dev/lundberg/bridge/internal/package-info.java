/** How formulas are evaluated and compiled. Not API: anything here may change. */
@NullMarked
package dev.lundberg.bridge.internal;

import org.jspecify.annotations.NullMarked;
