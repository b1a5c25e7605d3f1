package dev.pyrotest.pyro.syntax;

import java.util.List;

/**
 * A parsed and resolved source.
 *
 * @param strayAttributes attributes that stand on no function, method or test block, in order
 */
public record Program(Source source, List<Stmt> statements, List<Attribute> strayAttributes) {}
