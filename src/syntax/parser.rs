//! Tokens → tree, by recursive descent. This is the whole grammar; each part names its file.
//!
//! Every field reads formulas:
//!
//! ```text
//! expression  = condition ("if" condition "else" expression | "?" expression ":" expression)?
//! condition   = conjunction (","? "or" ("if" | "for")? conjunction)*               condition.rs
//! conjunction = (statement | pair) ("and" (statement | pair))*
//! pair        = letter ("," | "and" | "or") letter predicate                          pairs.rs
//!             | sum ("<" | "≤") letter "," letter predicate?
//! statement   = "not" statement | adjective* sum predicate*
//! predicate   = (("=" | "≠" | "<" | "≤" | ">" | "≥") sum)+  |  "choose" sum
//!             | ("=" | "≠" | "≡" | "≢") values modulus?  |  ("∈" | "in") ("{" values "}" | set)
//!             | ("|" | "∤" | "divides") sum  |  "is"? "not"? (adjective | "multiple of" sum)
//! adjective   = "even" | "odd" | "zero" | "positive" | "negative" | "nonnegative"
//! values      = sum (("," | "or") number)* (","? dots ","? sum?)?                  values.rs
//! modulus     = "mod" sum  |  "(" "mod" sum ")"  |  "[" number "]"
//!
//! sum         = product (("+" | "-") dots? product)* ("\over" sum)?              arithmetic.rs
//! product     = signed (("*" | "/" | "//" | "mod" | "%") signed | dots | power)*
//! signed      = ("+" | "-") signed | power
//! power       = primary ("!" | "!!")? ("^" signed)?
//! primary     = number | mixed number | letter ("_" subscripts)? | term | series     primary.rs
//!             | function "(" arguments ")" | "(" expression ")" | "|" expression "|"
//!             | "⌊" expression "⌋" | "⌈" expression "⌉" | "√" primary
//!             | ("\frac" | "\binom") primary primary
//!
//! series      = fold "(" expression "," letter "," low "," high ")"                   series.rs
//!             | fold "(" expression ("," | ":" | "|" | "for") range ")"       Maple, Python
//!             | fold "[" expression "," "{" letter "," (low ",")? high "}" "]"  Mathematica
//!             | fold "(" letter "=" low "," high "," expression ")"                 PARI/GP
//!             | fold "_"? "{" range "}" product                                        OEIS
//!             | fold "_" "{" letter "=" low "}" "^" primary product                   LaTeX
//! fold        = "sum" | "product" | "min" | "max"
//! range       = letter "=" low dots high  |  (low ("≤" | "<"))? letter ("≤" | "<") high
//!             | letter "in" (low dots high | "range" "(" (low ",")? high ")")
//!             | letter "+" letter "=" sum  |  letter "|" sum
//! ```
//!
//! The words of conditions other than "and" and "or", the dots, the terms and what comes from
//! analysis belong to rules alone. A rule is read in two passes. The first cuts it into phrases:
//!
//! ```text
//! rule        = (remark | group | call | punctuation | small word | guard | equation)*  phrase.rs
//! group       = "{" rule "}"? | "(" rule ")" | "[" rule "]"
//! guard       = ("if" | "for" | "unless")? condition                                   guard.rs
//! equation    = side ("=" (side | dots))+ modulus?                                   equation.rs
//!             | side ("≤" | "≥") side  |  side "≡" side modulus  |  several
//!             | term "=" ("{" | "if")  |  term ":"  |  name "=" letter "↦"
//!             |  letter "↦" side  |  letters "is" "a" "symbol"  |  side
//! several     = (terms | name "(" span ("," span)? ")") "=" (sides | list)           several.rs
//! span        = index (dots index)?
//! list        = "[" sides "]"  |  "[" list ("," list)* "]"
//! term        = ("Δ" | "∇") ("^" number)? term                                        terms.rs
//!             | name ("^" number)? ("(" indices ")" | ("[" indices "]")+ | "_" subscripts)
//!             | name digits  |  name "^" "{" "(" index ")" "}"
//! analysis    = real ("^" "-"? primary)? ("(" arguments ")" | power)               analysis.rs
//!             | "pi"  |  ("O" | "Θ" | "Ω") "(" expression ")"
//! real        = "log" ("_" primary | digits)? | "lg" | "ln" | "exp" | "sin" | "arcsin" | …
//! remark      = label | bullet | comment | signature | words ":"                     remark.rs
//!             | request | preamble
//! call        = ("rsolve" | "RSolve" | …) "(" rule ")"                                 call.rs
//!             | "Eq" "(" side "," side ")"  |  "g.f." (":" | "=") side
//!             | "LinearRecurrence" "[" list "," list … "]"
//! ```
//!
//! The second ties each guard to its equation:
//!
//! ```text
//! sentence    = "for" condition ("," | ":")? clause*         up to the next stop    sentence.rs
//! clause      = "otherwise"? ("if" condition ("then" | ","))? case
//!             | stated value | named constant | "initial" side ("," side)*
//! case        = (equation | side) (","? guard)* "otherwise"?
//! ```
//!
//! The paper's vector notation has a product and powers of its own:
//!
//! ```text
//! summand     = kronecker (("⌣" | "++") kronecker)*                                  vectors.rs
//! kronecker   = product ("×" product)*
//! power       = "Λ" "_" primary signed
//!             | primary ("!" | "^" "⟨" sum "⟩" | "^" signed | "_" "-" | "[" sum (".." sum)? "]")*
//! primary     = … | ("0" | "1") "_" primary | "(" items ")" | "[" sum "," sum "]"
//!             | "|" sum "|" ("_" primary)?
//! ```
//!
//! Where this grammar has one reading and people have two, [`ambiguity`] asks instead.

mod ambiguity;
mod analysis;
mod arithmetic;
mod call;
mod condition;
mod dots;
mod equation;
mod guard;
mod lookahead;
mod pairs;
mod phrase;
mod primary;
mod remark;
mod sentence;
mod series;
mod several;
mod terms;
mod values;
mod vectors;

pub(super) use call::is_nameless;
pub(super) use condition::relation;
pub(super) use primary::proper_fraction;

use std::cell::Cell;

use super::affine::Progression;
use super::definition::{Definition, Remark};
use super::expr::{Expr, Form, Indices, Operator};
use super::names::Names;
use super::sign::{DOTS, SEPARATORS, Sign, Signs};
use super::token::{Token, closing, extent};
use super::{Diagnostic, MAX_DEPTH, Source, Span, SyntaxError};
use crate::algebra::Budget;

type Parsed<T = Expr> = Result<T, Diagnostic>;

/// What kind of text is read. The grammar is one; these say which of its parts apply.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect<'a> {
    Formula(Indices),
    Vectors,
    Rule(&'a Names),
}

pub(super) fn parse(
    source: &Source,
    tokens: &[Token],
    dialect: Dialect,
    budget: &Budget,
) -> Parsed {
    let mut parser = Parser::new(source, tokens, dialect, budget);
    let expr = parser.expression()?;
    parser.finish().map(|()| expr)
}

pub(super) fn parse_rule(
    source: &Source,
    tokens: &[Token],
    names: &Names,
    budget: &Budget,
) -> Parsed<Definition> {
    let mut parser = Parser::new(source, tokens, Dialect::Rule(names), budget);
    let mut phrases = Vec::new();
    parser.phrases(&mut phrases)?;
    parser.finish()?;
    parser.ambiguous_points()?;
    let definition = Definition {
        sequences: names.sequences.clone(),
        remarks: parser.remarks,
        ..Definition::default()
    };
    let is_program = tokens.iter().any(|token| token.is_word("return"));
    sentence::bind(source, &phrases, definition, is_program, budget)
}

/// What ends an expression at the present level of brackets. Each bracket starts afresh.
#[derive(Clone, Copy, Default)]
struct Setting {
    /// The next bar closes an absolute value rather than opens one.
    in_bars: bool,
    /// "mod" gives the modulus of a congruence, and so ends the sum before it.
    ends_at_mod: bool,
    place: Place,
}

impl Setting {
    fn at(place: Place) -> Self {
        Self {
            place,
            ..Self::default()
        }
    }
}

/// Where in a rule an expression stands.
#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    /// In a list, among arguments, or before an equals sign.
    #[default]
    Item,
    /// Alone between brackets, where a comma can only be decimal.
    Bracket,
    /// After the equals sign of a stated value or a constant.
    Value,
    /// After that of an equation.
    Right,
    Guard,
    /// What a guard says something of. In "if 2 a(n-1) = 4" no new clause starts at the term.
    Subject,
}

struct Parser<'a> {
    source: &'a Source,
    tokens: &'a [Token],
    at: usize,
    dialect: Dialect<'a>,
    setting: Setting,
    /// The letters that the series around this place run over.
    bound: Vec<char>,
    /// The letters of the function that is being defined. They hide the sequences of their name.
    parameters: Vec<char>,
    depth: usize,
    /// The index of the term that the last equation defines.
    defined: Option<Progression>,
    remarks: Vec<Remark>,
    has_decimal_comma: bool,
    /// The work of looking ahead since it was last paid for.
    unpaid: Cell<u64>,
    budget: &'a Budget,
}

impl<'a> Parser<'a> {
    fn new(
        source: &'a Source,
        tokens: &'a [Token],
        dialect: Dialect<'a>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            source,
            tokens,
            at: 0,
            dialect,
            setting: Setting::default(),
            bound: Vec::new(),
            parameters: Vec::new(),
            depth: 0,
            defined: None,
            remarks: Vec::new(),
            has_decimal_comma: false,
            unpaid: Cell::new(0),
            budget,
        }
    }

    fn owe(&self, work: u64) {
        self.unpaid.set(self.unpaid.get() + work);
    }

    /// A long clause that is looked through from each of its tokens would take quadratic time.
    fn pay(&self) -> Parsed<()> {
        let here = self.peek().map(|next| next.span).unwrap_or_default();
        self.budget
            .charge(self.unpaid.take())
            .map_err(|_| self.source.blame(here, SyntaxError::TooMuchToRead))
    }

    fn finish(&self) -> Parsed<()> {
        match self.peek() {
            Some(_) => Err(self.unexpected()),
            None => Ok(()),
        }
    }

    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    fn is_at(&self, at: usize, signs: impl Signs) -> bool {
        self.tokens.get(at).is_some_and(|token| token.is(signs))
    }

    /// The position after one of these signs, if one stands there.
    fn past(&self, at: usize, signs: impl Signs) -> usize {
        if self.is_at(at, signs) { at + 1 } else { at }
    }

    /// The position after a token, or after its partner if it opens a bracket.
    fn past_brackets(&self, at: usize) -> usize {
        closing(self.tokens, at).unwrap_or(at) + 1
    }

    /// Whether a token is a letter that runs in a rule.
    fn runs(&self, token: &Token) -> bool {
        self.names().is_some_and(|names| names.runs(token))
    }

    fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        let token = self.peek().filter(|token| wanted(token))?;
        self.at += 1;
        Some(token)
    }

    fn take(&mut self, signs: impl Signs) -> Option<Sign> {
        self.take_if(|token| token.is(signs))?.sign()
    }

    /// Whether the next tokens are these signs, in order.
    fn sees(&self, signs: &[Sign]) -> bool {
        signs
            .iter()
            .zip(self.at..)
            .all(|(&sign, at)| self.is_at(at, sign))
    }

    fn take_all(&mut self, signs: &[Sign]) -> bool {
        let is_seen = self.sees(signs);
        if is_seen {
            self.at += signs.len();
        }
        is_seen
    }

    fn expect(&mut self, signs: &[Sign]) -> Parsed<()> {
        if self.take_all(signs) {
            Ok(())
        } else {
            Err(self.unexpected())
        }
    }

    fn take_word(&mut self, wanted: &str) -> bool {
        self.take_if(|token| token.is_word(wanted)).is_some()
    }

    fn reads_vectors(&self) -> bool {
        self.dialect == Dialect::Vectors
    }

    /// `None` unless a rule is read.
    fn names(&self) -> Option<&'a Names> {
        match self.dialect {
            Dialect::Rule(names) => Some(names),
            _ => None,
        }
    }

    fn reads_rule(&self) -> bool {
        self.names().is_some()
    }

    /// The span of everything taken from position `start` on.
    fn since(&self, start: usize) -> Span {
        extent(&self.tokens[start..self.at])
    }

    fn made(&self, start: usize, form: Form) -> Expr {
        Expr {
            form,
            span: self.since(start),
        }
    }

    fn chained(&self, start: usize, first: Expr, rest: Vec<(Operator, Expr)>) -> Expr {
        if rest.is_empty() {
            first
        } else {
            self.made(start, Form::Chain(Box::new(first), rest))
        }
    }

    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return Err(Diagnostic::at(
                self.since(self.at.saturating_sub(1)),
                SyntaxError::TooDeep,
            ));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn within<T>(
        &mut self,
        setting: Setting,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.setting, setting);
        let parsed = parse(self);
        self.setting = outer;
        parsed
    }

    /// Some tokens as an expression of their own.
    fn part(&mut self, tokens: &'a [Token]) -> Parsed {
        self.deeper(|outer| {
            let mut inner = Self {
                bound: outer.bound.clone(),
                depth: outer.depth,
                ..Self::new(outer.source, tokens, outer.dialect, outer.budget)
            };
            let expr = inner.expression()?;
            inner.finish().map(|()| expr)
        })
    }

    fn remark(&mut self, remark: Remark) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    fn unexpected(&self) -> Diagnostic {
        if let Some(infinity) = self.peek().filter(|next| next.is(Sign::Other('∞'))) {
            return Diagnostic::at(infinity.span, SyntaxError::Infinity);
        }
        let Some(token) = self.peek() else {
            return self.source.blame(
                self.since(self.at.saturating_sub(1)),
                SyntaxError::EndsEarly,
            );
        };
        let span = token.span;
        let replacing = |error: fn(String) -> SyntaxError, replacement: &str| {
            self.source
                .blame(span, error)
                .offering([self.source.with(span, replacement)])
        };
        match token.sign() {
            Some(Sign::Percent) => replacing(SyntaxError::Meaningless, "/100"),
            Some(Sign::Colon) => replacing(SyntaxError::Meaningless, "/"),
            _ if token.is(DOTS) => Diagnostic::at(span, SyntaxError::Dots),
            _ if token.is(SEPARATORS) && matches!(self.dialect, Dialect::Formula(_)) => {
                Diagnostic::at(span, SyntaxError::ListForValue)
            }
            _ if token.closes() && self.depth == 0 => replacing(SyntaxError::StrayBracket, ""),
            _ => self.source.blame(span, SyntaxError::Unexpected),
        }
    }
}

#[cfg(test)]
mod tests;
