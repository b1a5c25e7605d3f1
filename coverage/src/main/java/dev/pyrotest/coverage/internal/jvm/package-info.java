/** Coverage of JVM classes, through JaCoCo core. */
@NullMarked
package dev.pyrotest.coverage.internal.jvm;

import org.jspecify.annotations.NullMarked;
