/** Fitting laws to samples and to other laws. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.fit;

import org.jspecify.annotations.NullMarked;
