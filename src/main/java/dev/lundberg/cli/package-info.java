/** The command line. It calls only the public API, and is not itself part of it. */
@NullMarked
package dev.lundberg.cli;

import org.jspecify.annotations.NullMarked;
