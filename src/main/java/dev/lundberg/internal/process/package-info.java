/** What happens to the surplus: the steps of the process, its start, its features and its phase form. */
@NullMarked
package dev.lundberg.internal.process;

import org.jspecify.annotations.NullMarked;
