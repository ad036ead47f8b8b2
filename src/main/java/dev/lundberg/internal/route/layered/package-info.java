/** The wider process: its questions stated layer by layer, and solved by matrices or in the roots. */
@NullMarked
package dev.lundberg.internal.route.layered;

import org.jspecify.annotations.NullMarked;
