/**
 * A test run as console text, JSON, JUnit XML and GitHub annotations, and the merging of shards.
 */
@NullMarked
package dev.pyrotest.reporters.run;

import org.jspecify.annotations.NullMarked;
