/** What pyrocov does with coverage data: JSON, Markdown, Cobertura, thresholds and git changes. */
@NullMarked
package dev.pyrotest.reporters.coverage;

import org.jspecify.annotations.NullMarked;
