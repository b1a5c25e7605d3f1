/** Coverage as a folder of web pages that need no network. */
@NullMarked
package dev.pyrotest.reporters.coverage.html;

import org.jspecify.annotations.NullMarked;
