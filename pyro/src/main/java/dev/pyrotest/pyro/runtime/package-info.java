/**
 * Pyro's values and the operations on them, written once for both execution tiers. An i64 is a
 * {@code Long}, an f64 a {@code Double} and a bool a {@code Boolean}; Java's null is never a value.
 */
@NullMarked
package dev.pyrotest.pyro.runtime;

import org.jspecify.annotations.NullMarked;
