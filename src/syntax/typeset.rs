//! An expression as typeset mathematics, to show how it was read.

use super::{Expr, Fold, Form, Function, Operator, Span, VectorFunction, word};
use crate::markup::{Ink, Math, Notation, Pairing, ToMath, decimal, math, value};

/// Of a longer vector only this many entries are written.
const LISTED_ENTRIES: usize = 6;

/// How tightly a piece of typeset mathematics holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Comparison,
    /// Concatenations and Kronecker products get brackets wherever they meet another operation,
    /// so that no reader has to know how they bind.
    Vector,
    Sum,
    /// It would take in a factor that follows it.
    Series,
    /// So would log n, unless that factor is another logarithm.
    Logarithm,
    Product,
    Power,
    Atom,
}

type Ranked = (Math, Rank);

impl Expr {
    pub(crate) fn typeset(&self) -> Math {
        Typesetter::default().bare(self)
    }

    /// In vector notation a thin space marks the entrywise product.
    pub(crate) fn typeset_as_vectors(&self) -> Math {
        Typesetter {
            spaces_factors: true,
            ..Typesetter::default()
        }
        .bare(self)
    }
}

/// What a user calls a sequence, and how they mark its indices.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SequenceName {
    pub(crate) word: String,
    pub(crate) is_subscripted: bool,
    pub(crate) has_two_indices: bool,
}

impl SequenceName {
    /// As in a(n).
    pub(crate) fn bracketed(letter: char) -> Self {
        Self {
            word: letter.to_string(),
            ..Self::default()
        }
    }

    /// As in aₙ.
    pub(crate) fn subscripted(letter: char) -> Self {
        Self {
            is_subscripted: true,
            ..Self::bracketed(letter)
        }
    }

    pub(crate) fn letter(&self) -> char {
        word::letter(&self.word)
            .or(self.word.chars().next())
            .unwrap_or('a')
    }

    /// Without an index.
    pub(crate) fn bare(&self) -> Math {
        let stem = self
            .word
            .trim_end_matches(|sign: char| sign.is_ascii_digit());
        match (word::letter(stem), &self.word[stem.len()..]) {
            (Some(letter), "") => Math::Letter(letter),
            (Some(letter), digits) => math!("#_#", letter, Math::Number(digits.to_owned())),
            (None, _) => Math::Function(self.word.clone()),
        }
    }

    pub(crate) fn at(&self, index: impl ToMath) -> Math {
        let name = self.bare();
        if self.is_subscripted {
            math!("#_#", name, index)
        } else {
            math!("##", name, index.to_math().between('(', ')'))
        }
    }
}

/// Dots stand for the rest of a longer product. Each division nests what is before it one deeper.
const MOST_FACTORS: usize = 100;

#[derive(Clone, Copy, Default)]
pub(crate) struct Typesetter<'a> {
    sequences: &'a [SequenceName],
    /// The parts of the text that have a colour, from left to right.
    inks: &'a [(Span, Ink)],
    notation: Notation,
    spaces_factors: bool,
    /// Whether a quotient gets a slash, as it does in an exponent and under a fraction bar.
    is_on_one_line: bool,
}

fn bracketed((math, rank): Ranked, needed: Rank) -> Math {
    if rank >= needed {
        math
    } else {
        math.between('(', ')')
    }
}

fn is_logarithm(expr: &Expr) -> bool {
    use Function::{Ln, Log, LogToBase};
    matches!(expr.form, Form::Call(Ln | Log | LogToBase, _))
}

impl<'a> Typesetter<'a> {
    pub(crate) fn for_rule(sequences: &'a [SequenceName], inks: &'a [(Span, Ink)]) -> Self {
        Self {
            sequences,
            inks,
            // A rule keeps its quotients as they were typed, so any other fraction was a decimal.
            ..Self::for_notation(Notation::Decimals)
        }
    }

    pub(crate) fn in_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    pub(crate) fn for_notation(notation: Notation) -> Self {
        Self {
            notation,
            ..Self::default()
        }
    }

    fn on_one_line(&self) -> Self {
        Self {
            is_on_one_line: true,
            ..*self
        }
    }

    pub(crate) fn bare(&self, expr: &Expr) -> Math {
        self.ranked(expr).0
    }

    fn at_least(&self, expr: &Expr, needed: Rank) -> Math {
        bracketed(self.ranked(expr), needed)
    }

    /// In pieces between which a line may break: a sum breaks before each of its signs.
    pub(crate) fn pieces(&self, expr: &Expr) -> Vec<Math> {
        match &expr.form {
            Form::Chain(first, rest) if matches!(rest[0].0, Operator::Plus | Operator::Minus) => {
                let later = rest.iter().map(|(operator, next)| {
                    self.joined((Math::default(), Rank::Sum), *operator, next)
                        .0
                        .continuing()
                });
                [self.at_least(first, Rank::Sum)]
                    .into_iter()
                    .chain(later)
                    .collect()
            }
            _ => vec![self.bare(expr)],
        }
    }

    fn listed(&self, items: &[Expr]) -> Math {
        Math::separated(items.iter().map(|item| self.bare(item)), ',')
    }

    fn ranked(&self, expr: &Expr) -> Ranked {
        let (math, rank) = self.uncoloured(expr);
        let from = self
            .inks
            .partition_point(|(span, _)| span.start < expr.span.start);
        let mut starting_here = self.inks[from..]
            .iter()
            .take_while(|(span, _)| span.start == expr.span.start);
        match starting_here.find(|(span, _)| *span == expr.span) {
            Some(&(_, ink)) => (math.tinted(ink), rank),
            None => (math, rank),
        }
    }

    fn uncoloured(&self, expr: &Expr) -> Ranked {
        match &expr.form {
            Form::Term { sequence, indices } => {
                let name = self.sequences.get(*sequence).cloned().unwrap_or_default();
                (name.at(self.listed(indices)), Rank::Atom)
            }
            Form::Element { array, indices } => (array.name.at(self.listed(indices)), Rank::Atom),
            Form::Series(series) => {
                let [low, high] = [&series.low, &series.high].map(|limit| self.bare(limit));
                let body = match self.ranked(&series.body) {
                    (math, Rank::Series) => math,
                    ranked => bracketed(ranked, Rank::Logarithm),
                };
                let letter = series.variable;
                let math = match series.fold {
                    Fold::Sum => math!("∑_{#=#}^# #", letter, low, high, body),
                    Fold::Product => math!("∏_{#=#}^# #", letter, low, high, body),
                    Fold::Min => math!(r"\min_{#≤#≤#}\,#", low, letter, high, body),
                    Fold::Max => math!(r"\max_{#≤#≤#}\,#", low, letter, high, body),
                };
                (math, Rank::Series)
            }
            Form::Constant(constant)
                if self.notation == Notation::Decimals
                    && decimal::terminating(constant).is_some() =>
            {
                // The room is enough for every decimal that ends.
                (self.notation.factor(constant, 64), Rank::Atom)
            }
            Form::Constant(constant) => {
                let is_fraction =
                    constant.as_rational().is_some() && constant.to_integer().is_none();
                (
                    value::factor(constant, 24),
                    if is_fraction {
                        Rank::Product
                    } else {
                        Rank::Atom
                    },
                )
            }
            Form::N => (math!("n"), Rank::Atom),
            Form::J => (math!("j"), Rank::Atom),
            Form::Symbol(letter, subscripts) if subscripts.is_empty() => {
                (math!("#", letter), Rank::Atom)
            }
            Form::Symbol(letter, subscripts) => {
                (math!("#_#", letter, self.listed(subscripts)), Rank::Atom)
            }
            Form::Negative(inner) => (math!("-#", self.at_least(inner, Rank::Series)), Rank::Sum),
            Form::Power(base, exponent)
                if is_logarithm(base) && exponent.as_constant().is_some() =>
            {
                self.logarithm(base, Some(exponent))
            }
            Form::Power(base, exponent) => (
                math!(
                    "#^#",
                    self.at_least(base, Rank::Atom),
                    self.on_one_line().bare(exponent)
                ),
                Rank::Power,
            ),
            // At once, since a fold would copy a long sum for each of its summands.
            Form::Chain(first, rest)
                if rest
                    .iter()
                    .all(|link| matches!(link.0, Operator::Plus | Operator::Minus)) =>
            {
                let later = rest.iter().map(|(operator, next)| {
                    self.joined((Math::default(), Rank::Sum), *operator, next).0
                });
                (
                    Math::row([self.at_least(first, Rank::Sum)].into_iter().chain(later)),
                    Rank::Sum,
                )
            }
            Form::Chain(first, rest) => {
                let mut product = self.ranked(first);
                for (operator, right) in rest.iter().take(MOST_FACTORS) {
                    product = self.joined(product, *operator, right);
                }
                if rest.len() > MOST_FACTORS {
                    product = (math!(r"#\,⋯", product.0), Rank::Sum);
                }
                product
            }
            Form::Call(..) if is_logarithm(expr) => self.logarithm(expr, None),
            Form::Call(function, arguments) => self.call(*function, arguments),
            Form::List(items) if items.len() > LISTED_ENTRIES => (
                math!("#,…", self.listed(&items[..LISTED_ENTRIES])).between('(', ')'),
                Rank::Atom,
            ),
            Form::List(items) => (self.listed(items).between('(', ')'), Rank::Atom),
            Form::VectorCall(function, arguments) => self.vector_call(*function, arguments),
        }
    }

    fn joined(&self, left: Ranked, operator: Operator, right: &Expr) -> Ranked {
        // Without a dot, 2n! could be taken for (2n)!.
        let is_factorial = matches!(right.form, Form::Call(Function::Factorial, _));
        let is_function = match &right.form {
            Form::Call(function, _) => function.is_transcendental(),
            Form::Power(base, _) => is_logarithm(base),
            _ => false,
        };
        let right = match operator {
            Operator::Over => self.on_one_line().ranked(right),
            _ => self.ranked(right),
        };
        match operator {
            Operator::Plus | Operator::Minus => {
                let sign = if operator == Operator::Plus {
                    '+'
                } else {
                    '−'
                };
                (
                    math!(
                        "###",
                        bracketed(left, Rank::Sum),
                        sign,
                        bracketed(right, Rank::Series)
                    ),
                    Rank::Sum,
                )
            }
            Operator::Times => {
                let rank = match right.1 {
                    open @ (Rank::Series | Rank::Logarithm) => open,
                    _ => Rank::Product,
                };
                let needed = if is_function {
                    Rank::Logarithm
                } else {
                    Rank::Product
                };
                let right = bracketed(right, Rank::Series);
                let sign = match right.first_atom() {
                    _ if is_function => math!(r"\,"),
                    Math::Letter(_) if is_factorial => math!("·"),
                    Math::Number(_)
                    | Math::Function(_)
                    | Math::Text(_)
                    | Math::Vector(_)
                    | Math::Pair(Pairing::Fraction, ..) => math!("·"),
                    _ if self.spaces_factors => math!(r"\,"),
                    _ => Math::default(),
                };
                (math!("###", bracketed(left, needed), sign, right), rank)
            }
            // Its rank puts it into brackets before a further factor.
            Operator::Over if self.is_on_one_line => (
                math!(
                    "#/#",
                    bracketed(left, Rank::Product),
                    bracketed(right, Rank::Power)
                ),
                Rank::Series,
            ),
            Operator::Over => (math!(r"\frac##", left.0, right.0), Rank::Product),
            Operator::Mod => (
                math!(
                    r"# \mod #",
                    bracketed(left, Rank::Product),
                    bracketed(right, Rank::Power)
                )
                .between('(', ')'),
                Rank::Atom,
            ),
            Operator::Compare(relation) => (
                math!(
                    "###",
                    left.0,
                    relation.character(),
                    bracketed(right, Rank::Sum)
                ),
                Rank::Comparison,
            ),
        }
    }

    /// log₂ n, log² n and log(n + 1). Without brackets it would take in a factor that follows it.
    fn logarithm(&self, call: &Expr, exponent: Option<&Expr>) -> Ranked {
        let Form::Call(function, arguments) = &call.form else {
            return self.ranked(call);
        };
        let script = |part: &Expr| Box::new(self.on_one_line().bare(part));
        let mut name = Math::Function(function.name().to_owned());
        if arguments.len() > 1 || exponent.is_some() {
            name = Math::Scripts {
                base: Box::new(name),
                below: arguments.get(1).map(script),
                above: exponent.map(script),
            };
        }
        let number = &arguments[0];
        let (operand, rank) = self.ranked(number);
        if rank == Rank::Atom || is_logarithm(number) {
            (math!(r"#\,#", name, operand), Rank::Logarithm)
        } else {
            (math!("##", name, operand.between('(', ')')), Rank::Power)
        }
    }

    fn call(&self, function: Function, arguments: &[Expr]) -> Ranked {
        let math = match (function, arguments) {
            (Function::Factorial, [only]) => {
                return (math!("#!", self.at_least(only, Rank::Atom)), Rank::Power);
            }
            (Function::DoubleFactorial, [only]) => {
                return (math!("#!!", self.at_least(only, Rank::Atom)), Rank::Power);
            }
            (Function::Mod, [left, right]) => {
                return self.joined(self.ranked(left), Operator::Mod, right);
            }
            (Function::And | Function::Or, [first, rest @ ..]) => {
                let word = Math::Text(format!(" {} ", function.name()));
                let later = rest.iter().map(|next| math!("##", word, self.bare(next)));
                math!(
                    "(#)",
                    Math::row([self.bare(first)].into_iter().chain(later))
                )
            }
            (Function::RootSum, [term, letter, _]) => {
                return (
                    math!(
                        "∑_# #",
                        self.bare(letter),
                        self.at_least(term, Rank::Product)
                    ),
                    Rank::Series,
                );
            }
            (Function::Binomial, [top, bottom]) => {
                math!(r"\binom##", self.bare(top), self.bare(bottom))
            }
            // An exponent beside the bar would seem to stand under it.
            (Function::Sqrt, _) => return (math!(r"\sqrt#", self.listed(arguments)), Rank::Power),
            // Among vectors, bars mean the length.
            (Function::Abs, _) if !self.spaces_factors => self.listed(arguments).between('|', '|'),
            (Function::Floor, _) => self.listed(arguments).between('⌊', '⌋'),
            (Function::Ceil, _) => self.listed(arguments).between('⌈', '⌉'),
            _ => math!(
                "##",
                Math::Function(function.name().to_owned()),
                self.listed(arguments).between('(', ')')
            ),
        };
        (math, Rank::Atom)
    }

    fn vector_call(&self, function: VectorFunction, arguments: &[Expr]) -> Ranked {
        let bare = |at: usize| self.bare(&arguments[at]);
        let held = |at: usize, needed| self.at_least(&arguments[at], needed);
        match function {
            VectorFunction::Concatenation | VectorFunction::Kronecker => {
                let goes_on =
                    matches!(arguments[0].form, Form::VectorCall(inner, _) if inner == function);
                let left = if goes_on {
                    bare(0)
                } else {
                    held(0, Rank::Power)
                };
                let sign = if function == VectorFunction::Kronecker {
                    '×'
                } else {
                    '⌣'
                };
                (math!("###", left, sign, held(1, Rank::Power)), Rank::Vector)
            }
            VectorFunction::Tail => (math!("Λ_##", bare(0), held(1, Rank::Power)), Rank::Sum),
            VectorFunction::KroneckerPower => {
                (math!("#^{⟨#⟩}", held(0, Rank::Atom), bare(1)), Rank::Power)
            }
            VectorFunction::Reverse => (math!("#_-", held(0, Rank::Atom)), Rank::Power),
            VectorFunction::Slice => (
                math!(
                    "#_#^#",
                    held(0, Rank::Atom),
                    bare(1),
                    bare(arguments.len() - 1)
                ),
                Rank::Power,
            ),
            VectorFunction::Zeros => (math!(r"\v{0}_#", bare(0)), Rank::Atom),
            VectorFunction::Ones => (math!(r"\v{1}_#", bare(0)), Rank::Atom),
            VectorFunction::Bracket => (math!("[#,#]", bare(0), bare(1)), Rank::Atom),
            VectorFunction::Length => (math!("|#|", bare(0)), Rank::Atom),
            VectorFunction::Generating => (math!("|#|_#", bare(0), bare(1)), Rank::Atom),
        }
    }
}
