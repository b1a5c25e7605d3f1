/**
 * A test run as console text, JSON, JUnit XML and GitHub annotations, and the merging of shards.
 */
@NullMarked
package dev.pyrotest.reporters.internal.run;

import org.jspecify.annotations.NullMarked;
