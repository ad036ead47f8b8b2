/** Reading and printing formulas. Not API: anything here may change. */
@NullMarked
package dev.lundberg.symbolic.internal.text;

import org.jspecify.annotations.NullMarked;
