/** Risk models, their phase form and their Lundberg equation. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.model;

import org.jspecify.annotations.NullMarked;
