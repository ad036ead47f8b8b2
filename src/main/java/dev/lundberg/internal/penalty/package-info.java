/** The Gerber-Shiu function and its numerical routes. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.penalty;

import org.jspecify.annotations.NullMarked;
