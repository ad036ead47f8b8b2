/** The laws of what happens at and after ruin. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.variable;

import org.jspecify.annotations.NullMarked;
