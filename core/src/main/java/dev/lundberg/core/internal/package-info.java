/** Shared by Lundberg's modules. Not API: anything here may change. */
@NullMarked
package dev.lundberg.core.internal;

import org.jspecify.annotations.NullMarked;
