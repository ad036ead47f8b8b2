/** Reading and writing users' files. Not API: anything here may change. */
@NullMarked
package dev.lundberg.internal.file;

import org.jspecify.annotations.NullMarked;
