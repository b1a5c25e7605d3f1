/** Coverage as a folder of web pages that need no network. */
@NullMarked
package dev.pyrotest.reporters.internal.coverage.html;

import org.jspecify.annotations.NullMarked;
