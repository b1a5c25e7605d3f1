/** The machinery behind the LCOV API. Not an API: it may change at any time. */
@NullMarked
package dev.pyrotest.lcov.internal;

import org.jspecify.annotations.NullMarked;
