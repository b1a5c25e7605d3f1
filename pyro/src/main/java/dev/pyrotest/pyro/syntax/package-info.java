/**
 * Source text and its resolved syntax tree. Trees are immutable and shared between interpreters.
 */
@NullMarked
package dev.pyrotest.pyro.syntax;

import org.jspecify.annotations.NullMarked;
