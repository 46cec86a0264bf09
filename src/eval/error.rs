//! Why an expression has no value. `part` is a quoted part of its text.

use super::term::TermId;
use super::{MAX_HEIGHT, MOST_ENTRIES};
use crate::algebra::ArithmeticError;
use crate::markup::counted;

/// The end of a sentence about an operation.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Undefined {
    #[error(transparent)]
    Arithmetic(#[from] ArithmeticError),
    #[error("it needs whole numbers")]
    NeedsIntegers,
    #[error("it needs a whole number that is not negative")]
    NeedsNatural,
    #[error("it needs a whole number from 1 to 2³² − 1")]
    NeedsSmallNatural,
    #[error("it needs a real number whose sign is certain")]
    NeedsSign,
    #[error("it needs a fraction, or a real number below 10⁹")]
    NeedsRoundable,
    #[error("it needs a whole exponent, or a root that is a fraction or a square root")]
    NeedsExponent,
    #[error("a logarithm needs a positive number, and a positive base other than 1")]
    NeedsPositive,
    #[error("it has no exact form")]
    Transcendental,
    #[error("it needs a real number, and gets one that is not")]
    NeedsReal,
    #[error("it needs a number from −1 to 1")]
    NeedsUnitRange,
    #[error("it needs a number strictly between −1 and 1")]
    NeedsOpenUnitRange,
    #[error("it needs a number that is at least 1")]
    NeedsAtLeastOne,
    #[error("the function has a pole there")]
    Pole,
    #[error("a negative number has no real power with this exponent")]
    NegativeBase,
    #[error("it needs whole subscripts from 0 to 9,999,999")]
    NeedsSubscripts,
    #[error("it needs numbers, not vectors")]
    NeedsNumbers,
    #[error("it is too large for an index")]
    NeedsSmallIndex,
    #[error("its range is empty")]
    EmptyRange,
    #[error("none of the function’s cases applies there")]
    NoCase,
    #[error("it needs the term with the index {}, which is not known", .0.index.n)]
    UnknownTerm(TermId),
    #[error("{0} is not among the listed values, and no equation gives it")]
    NotListed(Box<str>),
    #[error(
        "the rule cannot be solved for its newest term, since it is not linear in it. \
             Solve for that term yourself, with sqrt(…) if it is squared"
    )]
    NotLinear,
    #[error("it does more to a term than add and multiply")]
    NotPolynomial,
}

impl Undefined {
    /// Whether the value does not exist, rather than being beyond what is computed here.
    pub(crate) fn is_final(&self) -> bool {
        use ArithmeticError::DivisionByZero;
        self.is_outside_domain()
            || matches!(
                self,
                Self::Arithmetic(DivisionByZero)
                    | Self::NeedsNatural
                    | Self::NeedsIntegers
                    | Self::EmptyRange
                    | Self::NoCase
                    | Self::NotListed(_)
            )
    }

    /// Whether a real function has no value at its argument.
    pub(crate) fn is_outside_domain(&self) -> bool {
        matches!(
            self,
            Self::NeedsPositive
                | Self::NeedsReal
                | Self::NeedsUnitRange
                | Self::NeedsOpenUnitRange
                | Self::NeedsAtLeastOne
                | Self::Pole
                | Self::NegativeBase
        )
    }

    /// Whether intervals may go on where exact values have stopped.
    pub(crate) fn leaves_exact_numbers(&self) -> bool {
        use ArithmeticError::{
            DependentRoots, DivisionBySum, HardRadicand, OutOfWork, RootOfSymbol, TooLarge,
        };
        matches!(
            self,
            Self::Arithmetic(
                OutOfWork | TooLarge | HardRadicand | DependentRoots | DivisionBySum | RootOfSymbol
            ) | Self::Transcendental
                | Self::NeedsExponent
                | Self::NeedsRoundable
                | Self::NeedsSign
        )
    }
}

fn entries(count: &usize) -> String {
    counted(*count, "entry", "entries")
}

#[derive(Debug, thiserror::Error)]
pub(super) enum EvalError {
    #[error("{part} has no value{place}: {reason}.")]
    Undefined {
        part: String,
        place: String,
        reason: Undefined,
    },
    #[error("The list ends after {}, so it has none{place}.", counted(*.length, "item", "items"))]
    ListTooShort { length: usize, place: String },
    #[error("The table’s indices run from {first} to {last}, so it has no value{place}.")]
    OutsideTable {
        first: i64,
        last: i64,
        place: String,
    },
    #[error("Dots do not say how the list goes on.")]
    ListWithDots,

    #[error("{part} is not defined. An entry of {letter} is written in square brackets.")]
    SubscriptOnVector { part: String, letter: char },
    #[error("An entry must be a number. Join vectors with ⌣ or ++.")]
    VectorAsEntry,
    #[error("{part} never ends. Take a slice of it, as in [1,2][1..12].")]
    Endless { part: String },
    #[error("{part} must be a whole number from {least} to {most}.")]
    OutOfRange {
        part: String,
        least: usize,
        most: usize,
    },
    #[error("{part} must be a number or a symbol.")]
    VectorAsVariable { part: String },
    #[error("{part} is too long: the limit is {}.", entries(&MOST_ENTRIES))]
    VectorTooLong { part: String },
    #[error("The lengths differ: {0} has {one} and {2} has {other}.", one = entries(.1), other = entries(.3))]
    LengthsDiffer(String, usize, String, usize),
    #[error("This is nested more than {MAX_HEIGHT} deep. Give a part of it a name.")]
    TooHigh,
    #[error(
        "Only the last statement is shown. Those before it must each define a new name, as in a \
         = (1, 2)."
    )]
    NotADefinition,
}
