/** Laws of waiting times and claim sizes. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.law;

import org.jspecify.annotations.NullMarked;
