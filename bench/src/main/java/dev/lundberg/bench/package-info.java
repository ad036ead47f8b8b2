/** Benchmarks. {@code bench/run} runs them beside the other tools. */
@NullMarked
package dev.lundberg.bench;

import org.jspecify.annotations.NullMarked;
