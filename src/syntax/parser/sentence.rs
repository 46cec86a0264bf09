//! The second pass over a rule: which equations each guard belongs to.
//!
//! A guard right after an equation is that equation's. Before an equation, "if" covers the next
//! one, and "for" all up to the end of the sentence. What remains is a guard between two equations,
//! after a comma. It goes to the one that has none, and if neither has one, the reader is asked.

use std::ops::RangeInclusive;

use super::Parsed;
use super::phrase::{Guard, Introducer, Phrase};
use crate::algebra::Budget;
use crate::syntax::definition::{Case, Definition, Remark};
use crate::syntax::{Diagnostic, Expr, Form, Operator, Relation, Source, Span, SyntaxError};

/// The guards of "for n > 0, …".
#[derive(Default)]
struct Scope {
    conditions: Vec<Expr>,
    has_covered: bool,
}

struct Binder<'a> {
    source: &'a Source,
    /// Those that are still to be read.
    phrases: &'a [Phrase],
    definition: Definition,
    rank: usize,
    scope: Scope,
    /// The conditions after "if", for the next case.
    for_next: Vec<Expr>,
    /// The left side that a formula alone would complete.
    left: Option<Expr>,
    /// Whether a formula alone is a starting value.
    is_listing: bool,
    /// Whether the last phrase other than punctuation was a guard that waits for its case.
    is_after_guard: bool,
    asides: Vec<Span>,
    /// In a program, the first case that applies returns.
    is_program: bool,
    /// The first "if" that stood right after another.
    nested: Option<Span>,
    /// The number of the first case with the present left side.
    first_of_left: usize,
    budget: &'a Budget,
}

pub(super) fn bind(
    source: &Source,
    phrases: &[Phrase],
    definition: Definition,
    is_program: bool,
    budget: &Budget,
) -> Parsed<Definition> {
    let mut binder = Binder {
        source,
        phrases,
        definition,
        rank: 0,
        scope: Scope::default(),
        for_next: Vec::new(),
        left: None,
        is_listing: false,
        is_after_guard: false,
        asides: Vec::new(),
        is_program,
        nested: None,
        first_of_left: 0,
        budget,
    };
    while let [phrase, rest @ ..] = binder.phrases {
        binder.phrases = rest;
        binder.take(phrase)?;
    }
    binder.finish()
}

fn without_punctuation(mut phrases: &[Phrase]) -> &[Phrase] {
    while let [Phrase::Comma | Phrase::Stop, rest @ ..] = phrases {
        phrases = rest;
    }
    phrases
}

fn without_comma(phrases: &[Phrase]) -> &[Phrase] {
    if let [Phrase::Comma, rest @ ..] = phrases {
        rest
    } else {
        phrases
    }
}

fn is_case(phrase: &Phrase) -> bool {
    matches!(
        phrase,
        Phrase::Equation { .. } | Phrase::Heading(_) | Phrase::Formula(_)
    )
}

/// Whether the case that some phrases start with is followed by a guard or by "otherwise".
fn has_own_guard(phrases: &[Phrase]) -> bool {
    matches!(
        without_punctuation(phrases.get(1..).unwrap_or_default()),
        [Phrase::Guard(_) | Phrase::Otherwise, ..]
    )
}

/// The whole numbers that a letter can be, if it is compared with one.
fn bounds(condition: &Expr, budget: &Budget) -> Option<RangeInclusive<i64>> {
    let Form::Chain(letter, rest) = &condition.form else {
        return None;
    };
    let (Some(_), [(Operator::Compare(relation), bound)]) = (letter.as_letter(), &rest[..]) else {
        return None;
    };
    let bound = bound.whole_number(budget)?;
    Some(match relation {
        Relation::Less => i64::MIN..=bound - 1,
        Relation::AtMost => i64::MIN..=bound,
        Relation::Equal => bound..=bound,
        Relation::AtLeast => bound..=i64::MAX,
        Relation::Greater => bound + 1..=i64::MAX,
        Relation::NotEqual => return None,
    })
}

impl<'a> Binder<'a> {
    fn take(&mut self, phrase: &Phrase) -> Parsed<()> {
        let is_after_guard = self.is_after_guard;
        if phrase.is_substantial() {
            self.is_after_guard = false;
            self.is_listing &= matches!(phrase, Phrase::Formula(_));
        }
        match phrase {
            Phrase::Equation { left, right } => self.case(left.clone(), right.clone(), true)?,
            Phrase::Heading(left) => self.left = Some(left.clone()),
            Phrase::Formula(value) if self.is_listing => self.definition.listed.push(value.clone()),
            Phrase::Formula(right) => {
                let left = self
                    .left
                    .clone()
                    .ok_or_else(|| self.source.blame(right.span, SyntaxError::NoClause))?;
                self.case(left, right.clone(), self.definition.cases.is_empty())?;
            }
            Phrase::Value(stated) => {
                self.definition.values.push(stated.clone());
                self.skip_own_index(&stated.term);
            }
            Phrase::Constant(named) => self.definition.constants.push(named.clone()),
            Phrase::Symbol(letter) => self.definition.symbols.push(*letter),
            Phrase::GeneratingFunction(named) => {
                self.definition.generating_function = Some(named.clone())
            }
            Phrase::Guard(guard) => self.prefix(guard, is_after_guard),
            Phrase::Aside(span) => self.asides.push(*span),
            Phrase::Otherwise => {
                self.rank += 1;
                self.is_listing = false;
            }
            Phrase::Initial => self.is_listing = true,
            Phrase::Stop if self.scope.has_covered => self.scope = Scope::default(),
            Phrase::Stop | Phrase::Comma | Phrase::Then => {}
        }
        Ok(())
    }

    fn leave_out(&mut self, span: Span) {
        self.definition
            .remarks
            .push(Remark::LeftOut(self.source.quote(span)));
    }

    /// "T(1) = 1 if n = 1" says it twice.
    fn skip_own_index(&mut self, term: &Expr) {
        let index = term
            .term_index()
            .and_then(|index| index.whole_number(self.budget));
        let budget = self.budget;
        let is_own = |conditions: &[Expr]| match conditions {
            [only] => only
                .equated()
                .is_some_and(|(_, value)| value.whole_number(budget) == index),
            _ => false,
        };
        if is_own(&self.for_next) {
            self.for_next.clear();
        } else if is_own(&self.scope.conditions) && !self.scope.has_covered {
            self.scope = Scope::default();
        } else if let [Phrase::Guard(guard), rest @ ..] = without_comma(self.phrases)
            && is_own(&guard.conditions)
        {
            self.phrases = rest;
        }
    }

    fn prefix(&mut self, guard: &Guard, is_after_guard: bool) {
        let conditions = guard.conditions.iter().cloned();
        if guard.introducer == Introducer::If && !self.for_next.is_empty() {
            self.nested.get_or_insert(guard.span);
        }
        if guard.introducer == Introducer::If || is_after_guard && !self.for_next.is_empty() {
            self.for_next.extend(conditions);
        } else if is_after_guard {
            self.scope.conditions.extend(conditions);
        } else {
            self.scope = Scope {
                conditions: conditions.collect(),
                has_covered: false,
            };
        }
        self.is_after_guard = true;
    }

    /// `has_left` is false for a further right side alone, which needs a guard to be a case.
    fn case(&mut self, left: Expr, right: Expr, has_left: bool) -> Parsed<()> {
        let mut case = Case {
            rank: self.rank,
            ..Case::new(left, right)
        };
        let opens_scope = !self.scope.conditions.is_empty() && !self.scope.has_covered;
        let follows_otherwise =
            self.definition.cases.last().map_or(0, |last| last.rank) < self.rank;
        case.conditions = [&self.scope.conditions[..], &self.for_next].concat();
        let mut is_guarded = !std::mem::take(&mut self.for_next).is_empty();
        self.scope.has_covered = !self.scope.conditions.is_empty();
        let size: usize = case.parts().map(|part| part.parts().count()).sum();
        if self.budget.charge(size as u64 * COPYING_COST).is_err() {
            return Err(self
                .source
                .blame(case.right.span, SyntaxError::TooMuchToRead));
        }
        while let Some(guard) = self.suffix(&case, is_guarded, opens_scope)? {
            case.conditions.extend(guard.conditions.iter().cloned());
            is_guarded = true;
        }
        let is_last_resort = !is_guarded && self.take_closing_otherwise();
        if is_last_resort {
            self.rank += 1;
            case.rank = self.rank;
        }
        if !has_left && !is_guarded && !opens_scope && !is_last_resort && !follows_otherwise {
            return Err(self.source.blame(case.right.span, SyntaxError::NoClause));
        }
        if !opens_scope {
            self.leave_scope_if_outside(&mut case, is_last_resort || follows_otherwise);
        }
        if has_left {
            self.first_of_left = self.definition.cases.len();
        }
        self.left = Some(case.left.clone());
        self.definition.cases.push(case);
        self.take_closing_range();
        if self.is_program {
            self.rank += 1;
        }
        Ok(())
    }

    /// In "for n > 1, a(n) = X, and a(n) = 1 for n ≤ 1" the second case is the alternative to the
    /// scope, and no part of it. So it is with "otherwise", unless a case in the scope has a guard.
    fn leave_scope_if_outside(&self, case: &mut Case, comes_otherwise: bool) {
        let scope = &self.scope.conditions;
        let own = &case.conditions[scope.len()..];
        let is_alternative = comes_otherwise
            && (self.definition.cases.last())
                .is_some_and(|last| last.conditions.len() == scope.len());
        let ends_before = |condition: &Expr| {
            let ranges = scope.iter().filter_map(|outer| bounds(outer, self.budget));
            bounds(condition, self.budget)
                .is_some_and(|inner| ranges.into_iter().any(|outer| inner.end() < outer.start()))
        };
        if is_alternative || own.iter().any(ends_before) {
            case.conditions.drain(..scope.len());
        }
    }

    /// In "a(n) = X if n is even, Y if n is odd, for n > 3; …" the range is that of both cases.
    fn take_closing_range(&mut self) {
        if let [Phrase::Comma, Phrase::Guard(guard), rest @ ..] = self.phrases
            && guard.introducer == Introducer::For
            && matches!(rest, [Phrase::Stop, ..])
            && has_own_guard(without_punctuation(rest))
        {
            for case in &mut self.definition.cases[self.first_of_left..] {
                case.conditions.extend(guard.conditions.iter().cloned());
            }
            self.phrases = rest;
        }
    }

    fn take_closing_otherwise(&mut self) -> bool {
        let rest = match self.phrases {
            // In "a(n) = 1 otherwise a(n) = …" it is the second case that comes otherwise.
            [Phrase::Otherwise, next, ..] if is_case(next) => return false,
            [Phrase::Otherwise, rest @ ..] => rest,
            [Phrase::Comma | Phrase::Stop, Phrase::Otherwise, rest @ ..] => {
                match without_comma(rest) {
                    [] => rest,
                    [Phrase::Stop, ..] if !matches!(self.phrases[0], Phrase::Stop) => rest,
                    [Phrase::Value(_) | Phrase::Constant(_) | Phrase::Initial, ..] => rest,
                    [Phrase::Stop, after @ ..] if !after.first().is_some_and(is_case) => rest,
                    _ => return false,
                }
            }
            _ => return false,
        };
        self.phrases = rest;
        true
    }

    /// Takes the guard ahead, if it belongs to the case before it.
    fn suffix(
        &mut self,
        case: &Case,
        is_guarded: bool,
        opens_scope: bool,
    ) -> Parsed<Option<&'a Guard>> {
        let [Phrase::Guard(guard), rest @ ..] = without_punctuation(self.phrases) else {
            return Ok(None);
        };
        let after = without_punctuation(rest);
        let opens_case = matches!(without_comma(rest), [Phrase::Then, next, ..] if !matches!(next, Phrase::Value(_)));
        let next_case = after
            .first()
            .filter(|next| is_case(next) || matches!(next, Phrase::Guard(_)));
        let is_own = match (&self.phrases[0], next_case) {
            (Phrase::Guard(_), _) => !(opens_case && is_guarded),
            _ if opens_case => false,
            // On a line of its own, it goes with the line before if that is the style of the text.
            (Phrase::Stop, _) => {
                let stands_alone = matches!(rest, [] | [Phrase::Stop | Phrase::Otherwise, ..]);
                stands_alone
                    && !is_guarded
                    && !opens_scope
                    && next_case.is_none_or(|next| is_case(next) && has_own_guard(after))
            }
            (_, None) => true,
            // "X if n is odd, n > 1, …" goes on, but "X if n is odd, if n is even, Y" starts anew.
            _ if is_guarded => guard.introducer == Introducer::None,
            (_, Some(Phrase::Equation { left, .. }))
                if !has_own_guard(after) && !matches!(rest, [Phrase::Stop, ..]) =>
            {
                if opens_scope {
                    false
                } else if left.to_text() == case.left.to_text() {
                    return Err(self.between_two(case, guard));
                } else {
                    true
                }
            }
            _ => true,
        };
        if !is_own {
            return Ok(None);
        }
        self.phrases = rest;
        Ok(Some(guard))
    }

    /// `a(n) = X, if n is even, a(n) = Y`
    fn between_two(&self, case: &Case, guard: &Guard) -> Diagnostic {
        let gap = Span {
            start: case.right.span.end,
            end: guard.span.start,
        };
        let readings = [
            self.source.with(gap, " if "),
            self.source.with(gap, "; if "),
        ];
        self.source
            .blame(guard.span, SyntaxError::WhoseCondition)
            .offering(readings)
    }

    fn finish(mut self) -> Parsed<Definition> {
        if let (Some(span), 1..) = (self.nested, self.rank) {
            return Err(self.source.blame(span, SyntaxError::NestedCondition));
        }
        // A guard that stands apart at the end is that of the last equation.
        let mut unused = std::mem::take(&mut self.for_next);
        if !self.scope.has_covered {
            unused.append(&mut self.scope.conditions);
        }
        for condition in unused {
            let last = self.definition.cases.last_mut();
            let is_about = |case: &&mut Case| {
                condition
                    .free_letters()
                    .into_iter()
                    .any(|letter| case.has_letter(letter))
            };
            let case = last.filter(is_about).ok_or_else(|| {
                self.source
                    .blame(condition.span, SyntaxError::StrayCondition)
            })?;
            case.conditions.push(condition);
        }
        let unguarded = self
            .definition
            .cases
            .iter()
            .filter(|case| case.conditions.is_empty())
            .count();
        for span in std::mem::take(&mut self.asides) {
            if unguarded > 1 || self.rank > 0 {
                return Err(self.source.blame(span, SyntaxError::NoCondition));
            }
            self.leave_out(span);
        }
        Ok(self.definition)
    }
}

/// For each part of a case, whose guard and left side may be shared with many others.
const COPYING_COST: u64 = 1000;
