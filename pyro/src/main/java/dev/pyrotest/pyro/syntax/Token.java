package dev.pyrotest.pyro.syntax;

import java.util.List;

/**
 * A word, literal or symbol. A string's range includes its delimiters.
 *
 * @param text the name, for an identifier; otherwise empty
 * @param attributes what may be attributes, among the comments since the token before
 */
record Token(Kind kind, int start, int end, String text, List<Attribute> attributes) {
  enum Kind {
    IDENTIFIER,
    INTEGER,
    FLOAT,
    RUNE,
    STRING,
    RAW_STRING,
    /** Text that runs from a quote or a closing brace up to an interpolation. */
    STRING_PIECE,
    /** Text that runs from the last interpolation up to the closing quote. */
    STRING_TAIL,
    FORMAT_SPECIFIER,
    AS,
    ASSERT,
    BREAK,
    CLASS,
    CONTINUE,
    DEF,
    ECHO,
    ELSE,
    ENUM,
    EXTENDS,
    FALSE,
    FOR,
    I64_ADD,
    IF,
    IMPORT,
    IN,
    LET,
    LOOP,
    MOD,
    NULL,
    PRI,
    PUB,
    REM,
    RETURN,
    SELF,
    STATIC,
    SUPER,
    TRUE,
    TRY,
    TYPEDEF,
    VAR,
    WHILE,
    WITH,
    OPEN_PAREN,
    CLOSE_PAREN,
    OPEN_BRACE,
    CLOSE_BRACE,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    SEMICOLON,
    COMMA,
    DOT,
    ARROW,
    COLON,
    MEMBER,
    THEN,
    OTHERWISE,
    QUESTION,
    ASSIGN,
    ADD_ASSIGN,
    SUBTRACT_ASSIGN,
    PLUS,
    MINUS,
    STAR,
    POWER,
    SLASH,
    DOUBLE_SLASH,
    PERCENT,
    CARET,
    TILDE,
    AMPERSAND,
    BAR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    NOT,
    AND,
    OR,
    IF_NULL,
    IF_ERR,
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_EQUAL,
    GREATER,
    GREATER_EQUAL,
    END
  }

  Span span() {
    return new Span(start, end);
  }

  /** Whether this is the identifier {@code word}. */
  boolean is(String word) {
    return text.equals(word);
  }
}
