/**
 * The executable tree of one interpreter: a few kinds of node, each with its caches and its
 * profile. Running the nodes is the first tier; the bytecode compiler reads the same nodes.
 */
@NullMarked
package dev.pyrotest.pyro.internal.tree;

import org.jspecify.annotations.NullMarked;
