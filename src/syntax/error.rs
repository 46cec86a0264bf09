//! What can be wrong with a text. A `String` in a variant is a quoted part of that text.

use super::{Diagnostic, MAX_DEPTH, MAX_LENGTH, Source, Span};
use crate::algebra::ArithmeticError;

#[derive(Debug, thiserror::Error)]
pub(super) enum SyntaxError {
    #[error("There is nothing to read here yet.")]
    Empty,
    #[error("There is nothing to read here yet. Try (1, 2) × (1, 10).")]
    NoStatement,
    #[error("The text has {0} characters; the limit is {MAX_LENGTH}.")]
    TooLong(usize),
    #[error("This is nested more than {MAX_DEPTH} levels deep.")]
    TooDeep,
    #[error("{0} can be read in more than one way.")]
    Ambiguous(String),
    #[error("{0} is not expected here.")]
    Unexpected(String),
    #[error("{0} has no meaning here.")]
    Meaningless(String),
    #[error("Something is missing after {0}.")]
    EndsEarly(String),
    #[error("Expected {wanted}, but found {found}.")]
    Expected { wanted: &'static str, found: String },

    #[error("{0} closes no bracket.")]
    StrayBracket(String),
    #[error("This bracket does not match {0}.")]
    WrongBracket(String),
    #[error("This {0} is never closed.")]
    OpenBracket(String),

    #[error("{0} has no value: {1}.")]
    BadNumber(String, ArithmeticError),
    #[error("The list {0} does not say where it starts. Its first index may be 1 or 0.")]
    ListWithoutIndices(String),
    #[error(
        "Infinity is no number here. For a limit or an infinite sum, let the terms or the sum run to \
         n, and the answer gives the limit. For an option that must never win, use a large number."
    )]
    Infinity,
    #[error("A prime needs a function with one smooth formula, such as “f(x) = x^3 - 2”.")]
    NoDerivative,
    #[error("A number has one decimal point at most.")]
    SecondPoint,
    #[error("This comma may belong to a number or separate a list.")]
    CommaInNumberOrList,
    #[error("This comma may group digits or mark decimals.")]
    CommaGroupsOrDecimal,
    #[error(
        "In this list some commas seem to mark decimals and others not. Use a point for \
         decimals, and no commas in numbers."
    )]
    MixedCommas,
    #[error("This point may group digits or mark decimals.")]
    PointGroupsOrDecimal,
    #[error("Here a point stands before a comma.")]
    PointBeforeComma,
    #[error("A space does not group digits. Write 1000 or 1_000.")]
    SpaceInNumber,

    #[error("{0} is not a known word.")]
    UnknownWord(String),
    #[error("{0} is not a known word. A symbol is one letter.")]
    LongSymbol(String),
    #[error("{0} is not a known function.")]
    UnknownFunction(String),
    #[error("{0} has no exact value here, but π can stand as a symbol.")]
    Pi(String),
    #[error("{0} has no exact value here. Numbers are fractions, square roots and i.")]
    Transcendental(String),

    #[error("Type a formula for the term, such as 2^n - 1.")]
    NoClaim,
    #[error("Type a formula for {0}, or a statement about it such as “{0} < 10”.")]
    OtherClaim(String),
    #[error("After the formula only its first index may follow, as in “for n ≥ 1”.")]
    RangeOfClaim,

    #[error("{0} needs brackets, as in {0}(…).")]
    CallWithoutBrackets(&'static str),
    #[error("{name} takes {wanted}; here it has {found}.")]
    ArgumentCount {
        name: &'static str,
        wanted: &'static str,
        found: usize,
    },
    #[error("A symbol has at most two subscripts.")]
    ThirdSubscript,

    #[error("The list has an empty place. Type 0 there, or take it out.")]
    EmptyItem,
    #[error("The column has an empty cell below {0}. Type a number there, or take it out.")]
    EmptyCell(String),
    #[error("The row of {0} has no number in the column of indices. Type its index there.")]
    RowWithoutIndex(String),
    #[error(
        "{0} stands inside another “if”, so it is not clear what “else” covers. Join the two with “and”."
    )]
    NestedCondition(String),
    #[error("{0} is a spreadsheet’s error. Type a number in its place.")]
    SpreadsheetError(String),
    #[error("A value is missing here. Type a number in its place.")]
    MissingValue,
    #[error("{0} may be a header or a symbol.")]
    HeaderOrSymbol(String),
    #[error("These commas may part an index from its value, or mark decimals.")]
    ColumnsOrDecimals,
    #[error("Some of these numbers may be the indices of the others.")]
    IndicesOrValues,
    #[error("This table has several columns beside its indices, and only one belongs here.")]
    WhichColumn,
    #[error("Row k has k coefficients, but this table has more in some rows, and they are not 0.")]
    AboveDiagonal,
    #[error("The diagonal is all 0, so the first row may be that of n = 0 or of n = 1.")]
    ZeroDiagonal,
    #[error(
        "This has two sides. Keep one, or put brackets around a comparison that should count as \
         1 or 0."
    )]
    TwoSides,
    #[error("Dots do not say how to go on. Type a fraction or a formula.")]
    Dots,
    #[error("One value belongs here, not a list.")]
    ListForValue,
    #[error("This field takes one number, not a cycle.")]
    CycleForValue,
    #[error("This field cannot depend on n; only the coefficients of a recurrence can.")]
    IndexForValue,

    #[error("This label shifts the index. Type the coefficient at n itself.")]
    ShiftedLabel,
    #[error("This label names its index otherwise; here the index is n.")]
    OtherIndex,
    #[error("The view decides from which n on a coefficient is used. For cases, use if(…).")]
    Condition,
    #[error(
        "{0} looks like a term of the sequence, but this field takes only a coefficient. In \
         2xₙ₋₁ + xₙ₋₂ the coefficients are 2 and 1."
    )]
    TermForCoefficient(String),

    #[error("This is an equation or an inequality. Type only the map, such as x^2-2.")]
    EquationForMap,
    #[error("A map takes one term to the next, but this has both {0} and {1}.")]
    TwoTermsInMap(String, String),
    #[error("A map takes one term to the next, but this term is not the one before the left side.")]
    MapSkipsTerm,

    #[error("A mask holds only 0 and 1, not {0}. Separate masks like this: 101; 11.")]
    NotBinary(String),
    #[error("Type at least one mask, such as 101.")]
    NoMask,

    #[error("A sum or a product is written sum(term, k, 1, n), or Sum_{{k=1..n}} term.")]
    SeriesForm,
    #[error("{0} stands outside its sum. Put brackets around all that is summed.")]
    OutsideSeries(String),

    #[error("No recurrence is here yet. Type one such as a(n) = 2a(n-1) + 1, a(0) = 0.")]
    NoRule,
    #[error("The indices are not marked as such. Write a(n-1) or a_{{n-1}}.")]
    UnmarkedIndices,
    #[error("{0} looks like a sequence or a function, but no equation defines it.")]
    SecondSequence(String),
    #[error("{0} is neither an equation nor a condition.")]
    NoClause(String),
    #[error("{0} says nothing about the sequence. A constant is named by one letter, as in k = 2.")]
    NoDefinition(String),
    #[error("The condition {0} belongs to no rule.")]
    StrayCondition(String),
    #[error("{0} is not a condition. Compare two values, or say “is even” or “is divisible by 3”.")]
    NoCondition(String),
    #[error("{0} stands between two equations, and may belong to either.")]
    WhoseCondition(String),
    #[error("A congruence needs its modulus, as in “(mod 7)”.")]
    NoModulus,
    #[error("This term has another number of indices than the sequence has elsewhere.")]
    IndexCount,
    #[error("A term can have one index or two, but not more.")]
    TooManyIndices,
    #[error("Here {terms} terms are given {values} values.")]
    ValueCount { terms: usize, values: usize },
    #[error("The dots do not say how this goes on. Write it as sum(term, k, 1, n).")]
    UnclearDots,
    #[error("{0} needs a term after it, as in Δy_t. The highest difference is the sixth.")]
    NoDifference(String),
    #[error("{0} is another argument than the other terms have, and none can be put in here.")]
    OtherArgument(String),
    #[error("A generating function is written in x, z, t or q.")]
    NoSeriesLetter,
    #[error("With {0} the rule grows too large to read.")]
    TooMuchToRead(String),
    #[error("{0} changes with the index, so it cannot be a constant here.")]
    ChangingConstant(String),
    #[error("{0} may be a sign for “times” or a symbol.")]
    TimesOrSymbol(String),
    #[error("{0} may be the index or a symbol.")]
    IndexOrSymbol(String),
    #[error("{0} may be a term that has lost its index, or a symbol.")]
    TermOrSymbol(String),
    #[error("{0} differs from the name of the sequence only in its case.")]
    OtherCase(String),
    #[error("No earlier term is left in this rule. It may have lost its subscripts.")]
    NoEarlierTerm,
    #[error("The term that is defined stands on both sides. One may have lost its subscript.")]
    NewestOnBothSides,
    #[error("Without braces, only the first letter belongs to a subscript.")]
    UnbracedShift,
    #[error("{0} has several letters in its indices that could be the running one.")]
    SeveralIndices(String),

    #[error("Write {0}({1}).")]
    VectorArguments(&'static str, &'static str),
    #[error("This x may be the Kronecker sign or a symbol.")]
    CrossOrSymbol,
    #[error("Here a comma separates entries. Write a thousand as 1000.")]
    GroupInVector,
    #[error("The sum of the entries of a is written |a|_1.")]
    SumOfVector,
}

impl Source {
    /// An error about the part of the text that it quotes.
    pub(super) fn blame(
        &self,
        span: Span,
        error: impl FnOnce(String) -> SyntaxError,
    ) -> Diagnostic {
        Diagnostic::at(span, error(self.quote(span)))
    }

    pub(super) fn two_ways(
        &self,
        span: Span,
        readings: impl IntoIterator<Item = String>,
    ) -> Diagnostic {
        self.blame(span, SyntaxError::Ambiguous).offering(readings)
    }
}
