/**
 * Line, function and branch coverage of any language.
 *
 * <p>{@link dev.pyrotest.lcov.Coverage} holds the counts, {@link dev.pyrotest.lcov.Lcov} reads and
 * writes them, {@link dev.pyrotest.lcov.PathFilter} chooses files, and {@link
 * dev.pyrotest.lcov.Summary} prints a table.
 */
@NullMarked
package dev.pyrotest.lcov;

import org.jspecify.annotations.NullMarked;
