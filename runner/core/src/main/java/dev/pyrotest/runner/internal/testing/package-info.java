/**
 * What a test's author touches: {@code t}, {@code b} and the {@code pyrotest::} modules. Most of it
 * is Pyro, in this package's resources, over the primitives that {@code Host} lists.
 */
@NullMarked
package dev.pyrotest.runner.internal.testing;

import org.jspecify.annotations.NullMarked;
