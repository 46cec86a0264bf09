//! The named functions.

use std::ops::RangeInclusive;

use super::{Expr, Form};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Abs,
    And,
    Arccos,
    Arcosh,
    Arcsin,
    Arctan,
    Arsinh,
    Artanh,
    Binomial,
    Ceil,
    Cos,
    Cosh,
    Cot,
    Csc,
    Cycle,
    DoubleFactorial,
    Exp,
    Factorial,
    Fib,
    Floor,
    Gcd,
    /// In a rule it may lack its last argument, and then has no value where its condition fails.
    If,
    Lcm,
    /// The natural logarithm.
    Ln,
    /// A logarithm whose base nobody has stated. It is computed as the natural one.
    Log,
    /// Of a number and a base.
    LogToBase,
    Max,
    Min,
    Mod,
    Or,
    /// Of a term, its letter and a polynomial. Only solutions have it, and no field reads it.
    RootSum,
    Sec,
    Sigma,
    Sin,
    Sinh,
    Sqrt,
    Tan,
    Tanh,
}

impl Function {
    /// Those that every field reads. The first name of each function is its usual one.
    pub(super) const NAMES: &[(&str, Self)] = &[
        ("abs", Self::Abs),
        ("and", Self::And),
        ("binomial", Self::Binomial),
        ("binom", Self::Binomial),
        ("choose", Self::Binomial),
        ("c", Self::Binomial),
        ("comb", Self::Binomial),
        ("combin", Self::Binomial),
        ("ncr", Self::Binomial),
        ("nchoosek", Self::Binomial),
        ("ceil", Self::Ceil),
        ("ceiling", Self::Ceil),
        ("cycle", Self::Cycle),
        ("factorial", Self::Factorial),
        ("fact", Self::Factorial),
        ("fib", Self::Fib),
        ("fibonacci", Self::Fib),
        ("floor", Self::Floor),
        ("gcd", Self::Gcd),
        ("if", Self::If),
        ("lcm", Self::Lcm),
        ("max", Self::Max),
        ("min", Self::Min),
        ("mod", Self::Mod),
        ("or", Self::Or),
        ("sigma", Self::Sigma),
        ("sqrt", Self::Sqrt),
    ];

    /// The real functions, which only a rule reads. Again the first name is the usual one.
    const REAL_NAMES: &[(&str, Self)] = &[
        ("exp", Self::Exp),
        ("ln", Self::Ln),
        ("log", Self::Log),
        ("lg", Self::LogToBase),
        ("sin", Self::Sin),
        ("cos", Self::Cos),
        ("tan", Self::Tan),
        ("tg", Self::Tan),
        ("cot", Self::Cot),
        ("sec", Self::Sec),
        ("csc", Self::Csc),
        ("cosec", Self::Csc),
        ("arcsin", Self::Arcsin),
        ("asin", Self::Arcsin),
        ("arccos", Self::Arccos),
        ("acos", Self::Arccos),
        ("arctan", Self::Arctan),
        ("atan", Self::Arctan),
        ("arctg", Self::Arctan),
        ("sinh", Self::Sinh),
        ("cosh", Self::Cosh),
        ("tanh", Self::Tanh),
        ("arsinh", Self::Arsinh),
        ("arcsinh", Self::Arsinh),
        ("asinh", Self::Arsinh),
        ("arcosh", Self::Arcosh),
        ("arccosh", Self::Arcosh),
        ("acosh", Self::Arcosh),
        ("artanh", Self::Artanh),
        ("arctanh", Self::Artanh),
        ("atanh", Self::Artanh),
    ];

    fn among(names: &[(&str, Self)], word: &str) -> Option<Self> {
        let entry = names
            .iter()
            .find(|entry| entry.0.eq_ignore_ascii_case(word));
        entry.map(|entry| entry.1)
    }

    pub(super) fn named(word: &str) -> Option<Self> {
        Self::among(Self::NAMES, if word == "σ" { "sigma" } else { word })
    }

    pub(super) fn real_named(word: &str) -> Option<Self> {
        Self::among(Self::REAL_NAMES, word)
    }

    /// Whether it is the exponential, a logarithm, or a trigonometric or hyperbolic function.
    pub(crate) fn is_transcendental(self) -> bool {
        Self::REAL_NAMES.iter().any(|entry| entry.1 == self)
    }

    /// What sin⁻¹ and the like stand for.
    pub(super) fn inverse(self) -> Option<Self> {
        Some(match self {
            Self::Sin => Self::Arcsin,
            Self::Cos => Self::Arccos,
            Self::Tan => Self::Arctan,
            Self::Sinh => Self::Arsinh,
            Self::Cosh => Self::Arcosh,
            Self::Tanh => Self::Artanh,
            _ => return None,
        })
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::LogToBase => "log",
            Self::RootSum => "rootsum",
            _ => {
                let mut names = Self::NAMES.iter().chain(Self::REAL_NAMES);
                let usual = names.find(|entry| entry.1 == self);
                usual.map_or("factorial", |entry| entry.0)
            }
        }
    }

    pub(super) fn arity(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Binomial | Self::Mod => (2..=2, "two arguments"),
            Self::If => (
                3..=3,
                "three arguments: a condition, then a value for each case",
            ),
            Self::And | Self::Or | Self::Gcd | Self::Lcm | Self::Max | Self::Min => {
                (2..=usize::MAX, "two or more arguments")
            }
            Self::Cycle => (1..=usize::MAX, "one or more arguments"),
            _ => (1..=1, "one argument"),
        }
    }
}

/// Functions of other programs that are read as a formula in ours.
#[derive(Clone, Copy)]
pub(super) enum Alias {
    Power,
    CubeRoot,
    WholeRoot,
    /// To a whole number, or to some decimal places. A half goes up.
    Round,
}

impl Alias {
    pub(super) fn named(word: &str) -> Option<Self> {
        Some(match word.to_ascii_lowercase().as_str() {
            "pow" | "power" => Self::Power,
            "cbrt" => Self::CubeRoot,
            "isqrt" => Self::WholeRoot,
            "round" | "nint" => Self::Round,
            _ => return None,
        })
    }

    /// `None` if the arguments are too few or too many.
    pub(super) fn applied(self, arguments: &[Expr]) -> Option<Expr> {
        Some(match (self, arguments) {
            (Self::Power, [base, exponent]) => {
                Form::Power(Box::new(base.clone()), Box::new(exponent.clone())).into()
            }
            (Self::CubeRoot, [radicand]) => radicand.clone().power(Expr::from(1) / 3.into()),
            (Self::WholeRoot, [_]) => {
                Expr::call(Function::Floor, [Expr::call(Function::Sqrt, arguments)])
            }
            (Self::Round, [number]) => nearest(number.clone()),
            // The places stand twice, so nested calls among them would double the tree.
            (Self::Round, [number, places]) if !places.has_call(Function::Floor) => {
                let scale = Expr::from(10).power(places.clone());
                nearest(scale.clone() * number.clone()) / scale
            }
            _ => return None,
        })
    }

    /// Its name, and its arguments in words.
    pub(super) fn usage(self) -> (&'static str, &'static str) {
        match self {
            Self::Power => ("pow", "two arguments"),
            Self::CubeRoot => ("cbrt", "one argument"),
            Self::WholeRoot => ("isqrt", "one argument"),
            Self::Round => ("round", "a number, and perhaps a count of decimal places"),
        }
    }
}

fn nearest(number: Expr) -> Expr {
    Expr::call(Function::Floor, [number + Expr::from(1) / 2.into()])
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
    pub(super) fn name(self) -> &'static str {
        Self::NAMES
            .iter()
            .find(|entry| entry.1 == self)
            .map_or("", |entry| entry.0)
    }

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
