package dev.pyrotest.pyro.syntax;

/** A range of bytes in a {@link Source}, from {@code start} up to but without {@code end}. */
public record Span(int start, int end) {}
