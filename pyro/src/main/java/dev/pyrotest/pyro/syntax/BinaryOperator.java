package dev.pyrotest.pyro.syntax;

/** The operators that evaluate both operands. */
public enum BinaryOperator {
  ADD("+", "plus"),
  SUBTRACT("-", "minus"),
  MULTIPLY("*", "star"),
  DIVIDE("/", "slash"),
  TRUNCATE_DIVIDE("//", "slash_slash"),
  PERCENT("%", "percent"),
  REM("rem", "rem"),
  MOD("mod", "mod"),
  POWER("**", "star_star"),
  AND("&", "amp"),
  OR("|", "bar"),
  XOR("^", "caret"),
  SHIFT_LEFT("<<", "less_less"),
  SHIFT_RIGHT(">>", "greater_greater"),
  WRAPPING_ADD("i64_add", ""),
  EQUAL("==", "equals_equals"),
  NOT_EQUAL("!=", ""),
  LESS("<", "less"),
  LESS_EQUAL("<=", "less_equals"),
  GREATER(">", "greater"),
  GREATER_EQUAL(">=", "greater_equals"),
  IN("in", "");

  private final String symbol;
  private final String leftMethod;
  private final String rightMethod;

  BinaryOperator(String symbol, String word) {
    this.symbol = symbol;
    leftMethod = "$op_binary_" + word;
    rightMethod = "$rop_binary_" + word;
  }

  public String symbol() {
    return symbol;
  }

  /** The method by which the left operand overloads this operator. */
  public String leftMethod() {
    return leftMethod;
  }

  /** The method by which the right operand overloads this operator. */
  public String rightMethod() {
    return rightMethod;
  }

  /** Whether the result is always a bool. */
  public boolean isPredicate() {
    return compareTo(EQUAL) >= 0;
  }
}
