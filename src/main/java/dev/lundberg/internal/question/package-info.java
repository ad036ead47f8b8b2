/** What can be asked of a process. A question is a record, and has no solver in it. */
@NullMarked
package dev.lundberg.internal.question;

import org.jspecify.annotations.NullMarked;
