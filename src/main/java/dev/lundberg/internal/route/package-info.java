/** What a route is: it names the features that it knows, and offers to answer a question at a cost. */
@NullMarked
package dev.lundberg.internal.route;

import org.jspecify.annotations.NullMarked;
