/** Models in which the waits or the claims have no rational transform. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.general;

import org.jspecify.annotations.NullMarked;
