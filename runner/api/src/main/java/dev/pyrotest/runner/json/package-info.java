/** The one JSON form of results, for reports, the event stream, workers and stored results. */
@NullMarked
package dev.pyrotest.runner.json;

import org.jspecify.annotations.NullMarked;
