//! Vector expressions, and their echo as typeset mathematics.

use crate::algebra::Value;
use crate::formula::Span;
use crate::markup::{Math, math, value};

#[derive(Clone)]
pub(super) struct Expr {
    pub(super) form: Form,
    pub(super) span: Span,
    /// How many levels there are below it.
    pub(super) height: usize,
}

#[derive(Clone)]
pub(super) enum Form {
    Number(Value),
    /// A defined vector, or else a symbol.
    Name(char, Vec<u32>),
    List(Vec<Expr>),
    Apply(Operation, Vec<Expr>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Plus,
    Minus,
    Join,
    Kronecker,
    Times,
    Over,
    Negate,
    Power,
    KroneckerPower,
    Reverse,
    Slice,
    Zeros,
    Ones,
    Bracket,
    Tail,
    Length,
    Generating,
    Root,
}

impl Operation {
    /// The operations that have names, each with how to call it.
    pub(super) const NAMED: [(&str, Self, &str); 12] = [
        ("cat", Self::Join, "a,b"),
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
        ("sqrt", Self::Root, "a"),
    ];

    /// How tightly it binds.
    pub(super) fn rank(self) -> u8 {
        match self {
            Self::Plus | Self::Minus => 0,
            Self::Join => 1,
            Self::Kronecker => 2,
            Self::Times | Self::Over => 3,
            Self::Negate | Self::Tail => 4,
            Self::Power | Self::KroneckerPower | Self::Reverse | Self::Slice => 5,
            _ => 6,
        }
    }
}

/// `name = expression`, a bare expression, or an equation.
pub(super) struct Statement {
    pub(super) sides: Vec<Expr>,
}

impl Expr {
    pub(super) fn typeset(&self) -> Math {
        let (operation, operands) = match &self.form {
            Form::Number(number) => return value::factor(number, 16),
            Form::Name(letter, subscripts) if subscripts.is_empty() => return math!(" #", letter),
            Form::Name(letter, subscripts) => {
                return math!(
                    " #_#",
                    letter,
                    Math::separated(
                        subscripts.iter().map(|subscript| math!("#", subscript)),
                        ','
                    )
                );
            }
            Form::List(items) => {
                let shown = items.iter().take(6).map(Self::typeset);
                return math!(
                    "(#)",
                    Math::separated(shown.chain((items.len() > 6).then(|| math!("…"))), ',')
                );
            }
            Form::Apply(operation, operands) => (*operation, operands),
        };
        let bare = |at: usize| operands[at].typeset();
        // Brackets stand wherever two kinds of operation meet, so that no reader has to know the ranks.
        let held = |at: usize| match &operands[at].form {
            Form::Apply(inner, _)
                if inner.rank() < 5
                    && !(at == 0 && *inner == operation)
                    && (operation.rank() > 0 || inner.rank() < 3) =>
            {
                math!("(#)", bare(at))
            }
            Form::Apply(inner, _) if inner.rank() == 5 && operation.rank() == 5 => {
                math!("(#)", bare(at))
            }
            _ => bare(at),
        };
        let between = |sign: &'static str| math!("###", held(0), Math::new(sign), held(1));
        match operation {
            Operation::Plus => between("+"),
            Operation::Minus => between("-"),
            Operation::Join => between("⌣"),
            Operation::Kronecker => between("×"),
            Operation::Times => between(
                if held(1)
                    .plain()
                    .starts_with(|first: char| first.is_ascii_digit())
                {
                    "·"
                } else {
                    r"\,"
                },
            ),
            Operation::Over => between("/"),
            Operation::Negate => math!("-#", held(0)),
            Operation::Power => math!("{#}^#", held(0), bare(1)),
            Operation::KroneckerPower => math!("{#}^{⟨#⟩}", held(0), bare(1)),
            Operation::Reverse => math!("{#}_-", held(0)),
            Operation::Slice => math!("{#}_#^#", held(0), bare(1), bare(2)),
            Operation::Zeros => math!(r"\v{0}_#", bare(0)),
            Operation::Ones => math!(r"\v{1}_#", bare(0)),
            Operation::Bracket => math!("[#,#]", bare(0), bare(1)),
            Operation::Tail => math!("Λ_##", bare(0), held(1)),
            Operation::Length => math!("|#|", bare(0)),
            Operation::Generating => math!("|#|_#", bare(0), bare(1)),
            Operation::Root => math!(r"\sqrt{#}", bare(0)),
        }
    }
}
