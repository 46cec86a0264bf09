//! Why a view cannot take an input that is well formed.

use crate::algebra::ArithmeticError;
use crate::link::MODULI;
use crate::markup::counted;
use crate::solve::guess::WELL_CONFIRMED;
use crate::syntax::Diagnostic;

pub(super) const MOST_SEQUENCES: usize = 16;

#[derive(Debug, thiserror::Error)]
pub(super) enum InputError {
    #[error("n must be a whole number from {least} to {most}.")]
    BadN { least: i64, most: i64 },
    #[error(
        "With this rule n can be at most {most}. A term further out takes constant coefficients, \
         a formula, a rule that divides its index, or terms that soon repeat."
    )]
    TooFar { most: i64 },
    #[error("n must be a whole number from {least} to 10¹⁸.")]
    BadFarN { least: i64 },
    #[error("The column must be a whole number from {least} to {most}.")]
    BadK { least: i64, most: i64 },
    #[error("The number of rows must be a whole number from 1 to {0}.")]
    BadRows(usize),
    #[error("The modulus must be a whole number from {} to {}.", MODULI.start(), MODULI.end())]
    BadModulus,
    #[error("The rule has no sequence {wanted}. It defines {known}.")]
    NoSuchSequence { wanted: String, known: String },
    #[error("The rule defines {0} sequences; the limit is {MOST_SEQUENCES}.")]
    TooManySequences(usize),
    #[error(
        "This cell may need {cells} cells, each made from {uses} others. The limit is {limit} for \
         the product of the two. Choose an earlier row or column."
    )]
    TableTooLarge {
        cells: String,
        uses: usize,
        limit: String,
    },
    #[error(
        "{cell} is out of reach: the work or the memory ran out after {steps} cells. Choose an \
         earlier row or column."
    )]
    CellOutOfReach { cell: String, steps: String },
    #[error(
        "{given} starting values are listed, but the rule lacks {lacking}. State each with its \
         term, as in a(0) = 1."
    )]
    SurplusStarts { given: usize, lacking: usize },
    #[error("A rule can be guessed only from whole numbers and fractions.")]
    IrrationalTerms,
    #[error("No simple rule fits these terms. With more of them, a longer rule may be found.")]
    TooFewTerms,
    #[error(
        "None found: no linear rule with constant or polynomial coefficients fits these {0} \
         terms with {WELL_CONFIRMED} to spare, and no simple rule with fewer."
    )]
    NoRuleFound(usize),
    #[error(
        "These are values without a rule. To have one guessed, state terms in a row, and as numbers."
    )]
    ScatteredTerms,
    #[error("A term with a number as its index must be one whose value is stated.")]
    UnstatedTerm,
    #[error("This table starts at the index {0}. Make that the first index.")]
    TableBesideFirst(i64),
    #[error("It must be a real number, perhaps after one of >, ≥, < and ≤.")]
    BadThreshold,
    #[error("It must be a number without symbols.")]
    BadSecondStart,
    #[error("This needs a rule with a number for each letter and each starting value.")]
    ExperimentWithSymbols,
    #[error("The rule has no starting value to change.")]
    NoStartToChange,
    #[error("A calculator here has a whole number of digits from {least} to {most}.")]
    BadDigits { least: u32, most: u32 },
    #[error("The first index must be a whole number.")]
    BadFirst,
    #[error("With these starting values the first index can be at most {0}.")]
    FirstTooFar(i64),
    #[error("The rule needs {} for {names}.", if *count == 1 { "a starting value" } else { "starting values" })]
    MissingStarts { names: String, count: usize },
    #[error("The values are too large to hold together. Try a smaller n.")]
    TooLargeTogether,
    #[error("The values take too much work to compute together. Try a smaller n.")]
    TooSlowTogether,
    #[error("The vector cannot be built from this: {0}.")]
    NoVector(ArithmeticError),
    #[error(
        "With these masks n can be at most {most}: the vector may have {}.",
        counted(*.entries, "entry", "entries")
    )]
    MasksTooLong { most: usize, entries: usize },
    #[error("λ must not be 0 here: the layers divide by it.")]
    ZeroLambda,
    #[error("The map must be a polynomial of degree 2 in x, such as 4x(1-x).")]
    NotQuadratic,
    #[error(
        "The fixed point of this map needs the square root of a symbol. Put a number in its place."
    )]
    SymbolicFixedPoint,
    #[error("The map cannot be turned into λx(x+1): {0}.")]
    NoConjugacy(ArithmeticError),
}

impl From<InputError> for Diagnostic {
    fn from(error: InputError) -> Self {
        Self::new(error)
    }
}
