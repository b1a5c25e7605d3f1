/**
 * The parser, the writer and the analysis, for our own modules. Unlike {@code dev.pyrotest.lcov},
 * this package may change in any release.
 */
@NullMarked
package dev.pyrotest.lcov.tools;

import org.jspecify.annotations.NullMarked;
