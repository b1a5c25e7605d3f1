/** A step of the build, which makes the commands' jars start sooner. */
@NullMarked
package dev.pyrotest.cli.internal.build;

import org.jspecify.annotations.NullMarked;
