/** Translation to and from Symja. Not API: anything here may change. */
@NullMarked
package dev.lundberg.bridge.internal.symja;

import org.jspecify.annotations.NullMarked;
