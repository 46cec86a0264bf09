//! The named functions.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Abs,
    Binomial,
    Ceil,
    Cycle,
    DoubleFactorial,
    Factorial,
    Fib,
    Floor,
    Gcd,
    If,
    Max,
    Min,
    Mod,
    Sigma,
    Sqrt,
}

impl Function {
    /// The first name of each function is its usual one.
    pub(super) const NAMES: [(&str, Self); 19] = [
        ("abs", Self::Abs),
        ("binomial", Self::Binomial),
        ("binom", Self::Binomial),
        ("choose", Self::Binomial),
        ("c", Self::Binomial),
        ("ceil", Self::Ceil),
        ("ceiling", Self::Ceil),
        ("cycle", Self::Cycle),
        ("factorial", Self::Factorial),
        ("fib", Self::Fib),
        ("fibonacci", Self::Fib),
        ("floor", Self::Floor),
        ("gcd", Self::Gcd),
        ("if", Self::If),
        ("max", Self::Max),
        ("min", Self::Min),
        ("mod", Self::Mod),
        ("sigma", Self::Sigma),
        ("sqrt", Self::Sqrt),
    ];

    pub(super) fn named(word: &str) -> Option<Self> {
        let word = if word == "σ" { "sigma" } else { word };
        Self::NAMES
            .iter()
            .find(|entry| entry.0.eq_ignore_ascii_case(word))
            .map(|entry| entry.1)
    }

    pub(super) fn name(self) -> &'static str {
        Self::NAMES
            .iter()
            .find(|entry| entry.1 == self)
            .map_or("factorial", |entry| entry.0)
    }

    pub(super) fn arity(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Binomial | Self::Mod => (2..=2, "two arguments"),
            Self::If => (
                3..=3,
                "three arguments: a condition, then a value for each case",
            ),
            Self::Gcd | Self::Max | Self::Min => (2..=usize::MAX, "two or more arguments"),
            Self::Cycle => (1..=usize::MAX, "one or more arguments"),
            _ => (1..=1, "one argument"),
        }
    }
}

/// The operations of the paper's first section that take a vector as a whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum VectorFunction {
    Concatenation,
    Kronecker,
    KroneckerPower,
    Reverse,
    /// From one entry to another. With one end only, that entry alone.
    Slice,
    Zeros,
    Ones,
    /// [l, m]
    Bracket,
    /// Λₖ
    Tail,
    Length,
    /// |a|ₓ
    Generating,
}

impl VectorFunction {
    /// Each with its name and its arguments.
    pub(super) const NAMES: [(&str, Self, &str); 11] = [
        ("cat", Self::Concatenation, "a,b"),
        ("kron", Self::Kronecker, "a,b"),
        ("kronpow", Self::KroneckerPower, "a,k"),
        ("reverse", Self::Reverse, "a"),
        ("slice", Self::Slice, "a,l,m"),
        ("zeros", Self::Zeros, "m"),
        ("ones", Self::Ones, "m"),
        ("bracket", Self::Bracket, "l,m"),
        ("tail", Self::Tail, "k,a"),
        ("length", Self::Length, "a"),
        ("poly", Self::Generating, "a,x"),
    ];
}
