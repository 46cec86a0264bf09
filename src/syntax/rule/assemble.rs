//! Decides what each clause is, and which equations each condition belongs to.

use super::clause::{Clause, Gap, Lead};
use super::{Case, RuleText, condition};
use crate::algebra::{Budget, Value};
use crate::syntax::parser::{Dialect, Names, parse};
use crate::syntax::token::{Token, extent, split};
use crate::syntax::{Diagnostic, Expr, Form, Function, Operator, Source, SyntaxError};

/// What the clause before was, as far as the next one cares.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Case,
    /// A condition of the case before it.
    Suffix,
    /// A condition that waits for its case.
    Prefix,
    ListedValue,
    Other,
}

struct Assembler<'a> {
    source: &'a Source,
    names: &'a Names,
    budget: &'a Budget,
    rule: RuleText,
    last: Last,
    rank: usize,
    /// Conditions after "if", for the next case.
    for_next: Vec<Expr>,
    /// Conditions after "for", for all cases up to the next stop, and whether any has had them.
    for_all: (Vec<Expr>, bool),
    /// Whether the last case has a condition of its own.
    is_conditional: bool,
}

pub(super) fn rule(
    source: &Source,
    clauses: &[Clause],
    names: &Names,
    budget: &Budget,
) -> Result<RuleText, Diagnostic> {
    let mut assembler = Assembler {
        source,
        names,
        budget,
        rule: RuleText::default(),
        last: Last::Other,
        rank: 0,
        for_next: Vec::new(),
        for_all: (Vec::new(), false),
        is_conditional: false,
    };
    let mut rest = clauses;
    while let [clause, later @ ..] = rest {
        rest = assembler.take(clause, later)?;
    }
    assembler.finish()
}

impl Assembler<'_> {
    fn parse(&self, tokens: &[Token]) -> Result<Expr, Diagnostic> {
        parse(self.source, tokens, Dialect::Rule(self.names), self.budget)
    }

    /// Whether some tokens are an equation that has a letter in an index, and so no starting value.
    fn is_case(&self, tokens: &[Token]) -> bool {
        let sides = split(tokens, "=");
        let has_running_term = |side: &[Token]| {
            super::name::terms(side, &self.names.sequence)
                .any(|(_, index, _)| index.iter().any(|token| token.word().is_some()))
        };
        let is_value = || {
            super::name::term_at(sides[0], 0).is_some_and(|term| term.1 == sides[0].len())
                && !has_running_term(sides[0])
        };
        sides.len() > 1 && has_running_term(tokens) && !is_value()
    }

    /// Takes in a clause, and returns the clauses that it has not used.
    fn take<'c>(
        &mut self,
        clause: &Clause,
        later: &'c [Clause<'c>],
    ) -> Result<&'c [Clause<'c>], Diagnostic> {
        let Clause { lead, tokens } = *clause;
        let sides = split(tokens, "=");
        let is_bare = sides.len() == 1 && !condition::is_condition(tokens);
        if lead.has_otherwise {
            self.otherwise(
                lead,
                tokens.is_empty()
                    || !self.is_case(tokens) && !is_bare && !lead.has_if && !lead.has_for,
            );
        }
        if lead.gap == Gap::Stop && self.for_all.1 {
            self.for_all = (Vec::new(), false);
        }
        if tokens.is_empty() {
            return Ok(later);
        }
        if self.is_condition(clause, later) {
            return self.condition(clause, later);
        }
        self.last = match sides[..] {
            [_] if lead.has_initial || self.last == Last::ListedValue && !lead.has_otherwise => {
                self.rule.listed.push(self.parse(tokens)?);
                Last::ListedValue
            }
            [_] => self.another_case(clause, later)?,
            _ => self.equation(tokens, &sides)?,
        };
        Ok(later)
    }

    /// "Otherwise" stands before its case, or right after one that has no condition.
    fn otherwise(&mut self, lead: Lead, nothing_follows: bool) {
        self.rank += 1;
        let closes_case = self.last == Last::Case
            && !self.is_conditional
            && (nothing_follows || lead.gap == Gap::None);
        if let Some(case) = self.rule.cases.last_mut().filter(|_| closes_case) {
            case.rank = self.rank;
            self.is_conditional = true;
        }
    }

    fn is_condition(&self, clause: &Clause, later: &[Clause]) -> bool {
        let Clause { lead, tokens } = *clause;
        let is_variable = |letter| self.rule.cases.iter().any(|case| case.variable == letter);
        let names_variable = tokens[0]
            .word()
            .and_then(crate::syntax::word::letter)
            .is_some_and(is_variable);
        let has_own_condition = later.first().is_some_and(|next| {
            next.lead.gap == Gap::None
                && (next.lead.has_if || next.lead.has_otherwise || next.lead.has_for)
        });
        let continues = lead.has_and
            && lead.gap == Gap::None
            && matches!(self.last, Last::Suffix | Last::Prefix);
        let is_open =
            self.last == Last::Prefix && later.first().is_some_and(|next| next.lead.has_then);
        let compares_terms = continues
            && self.is_case(tokens)
            && (is_open
                || self.last == Last::Suffix && self.is_about_terms() && !has_own_condition);
        let has_term = super::name::terms(tokens, &self.names.sequence)
            .next()
            .is_some();
        lead.has_if
            || lead.has_for
            || condition::is_condition(tokens)
            || compares_terms
            || names_variable && !has_term && split(tokens, "=").len() > 1
    }

    fn is_about_terms(&self) -> bool {
        self.rule
            .cases
            .last()
            .and_then(|case| case.conditions.last())
            .is_some_and(Expr::has_term)
    }

    fn condition<'c>(
        &mut self,
        clause: &Clause,
        mut later: &'c [Clause<'c>],
    ) -> Result<&'c [Clause<'c>], Diagnostic> {
        let Clause { lead, tokens } = *clause;
        let mut condition = condition::read(self.source, tokens, &|tokens| self.parse(tokens))?;
        self.more_values(&mut condition, &mut later)?;
        let next = later.first();
        let leads_on = next.is_some_and(|next| next.lead.has_then);
        let is_beside = lead.gap == Gap::None && !lead.has_otherwise
            || lead.gap == Gap::Comma && !lead.has_otherwise && !leads_on;
        let is_suffix = match self.last {
            Last::Case => is_beside && (!self.is_conditional || lead.gap == Gap::None),
            Last::Suffix => is_beside && (lead.gap == Gap::None || !lead.has_if && !lead.has_for),
            _ => false,
        };
        if let Some(case) = self.rule.cases.last_mut().filter(|_| is_suffix) {
            case.conditions.push(condition);
            self.is_conditional = true;
            self.last = Last::Suffix;
        } else {
            if lead.has_if || self.last == Last::Prefix && !self.for_next.is_empty() {
                self.for_next.push(condition);
            } else if self.last == Last::Prefix {
                self.for_all.0.push(condition);
            } else {
                self.for_all = (vec![condition], false);
            }
            self.last = Last::Prefix;
        }
        Ok(later)
    }

    /// `n = 0, 1` is either value, and `n = 2, 3, …` is n ≥ 2.
    fn more_values(&self, condition: &mut Expr, later: &mut &[Clause]) -> Result<(), Diagnostic> {
        let Some((letter, first)) = equated(condition) else {
            return Ok(());
        };
        let mut values = vec![first];
        while let [
            Clause {
                lead:
                    Lead {
                        gap: Gap::Comma,
                        has_otherwise: false,
                        ..
                    },
                tokens: [token],
            },
            rest @ ..,
        ] = *later
        {
            if token.is("…‥") {
                if !values
                    .iter()
                    .zip(first..)
                    .all(|(&value, counted)| value == counted)
                {
                    return Err(Diagnostic::at(token.span, SyntaxError::Dots));
                }
                condition.form = Expr::from(letter).compared('≥', first.into()).form;
                *later = rest;
                return Ok(());
            }
            let is_next_case = rest.first().is_some_and(|next| {
                next.lead.gap == Gap::None && (next.lead.has_if || next.lead.has_otherwise)
            });
            let Some(value) = token
                .digits()
                .and_then(|digits| digits.parse().ok())
                .filter(|_| !is_next_case)
            else {
                break;
            };
            values.push(value);
            *later = rest;
        }
        if values.len() > 1 {
            condition.form = Form::Call(
                Function::Or,
                values
                    .into_iter()
                    .map(|value| Expr::from(letter).compared('=', value.into()))
                    .collect(),
            );
        }
        Ok(())
    }

    /// A right side alone, as in `… if n is even, 3a(n) + 1 otherwise`.
    fn another_case(&mut self, clause: &Clause, later: &[Clause]) -> Result<Last, Diagnostic> {
        let is_guarded = clause.lead.has_otherwise
            || !self.for_next.is_empty()
            || later.first().is_some_and(|next| {
                next.lead.has_if
                    || next.lead.has_for
                    || next.lead.has_otherwise
                    || condition::is_condition(next.tokens)
                    || next.lead.has_ampersand
            });
        let right = self.parse(clause.tokens)?;
        let left = self
            .rule
            .cases
            .last()
            .filter(|_| is_guarded && self.is_conditional)
            .map(|case| case.left.clone());
        self.case(
            left.ok_or_else(|| self.source.blame(right.span, SyntaxError::NoClause))?,
            right,
        )
    }

    fn equation(&mut self, tokens: &[Token], sides: &[&[Token]]) -> Result<Last, Diagnostic> {
        if let Some(at) = sides.iter().position(|side| side.is_empty()) {
            let equals = if at == 0 {
                &tokens[0]
            } else {
                &tokens[sides[..at].iter().map(|side| side.len() + 1).sum::<usize>() - 1]
            };
            return Err(self.source.blame(
                equals.span,
                if at == 0 {
                    SyntaxError::Unexpected
                } else {
                    SyntaxError::EndsEarly
                },
            ));
        }
        let mut lefts: Vec<Expr> = sides
            .iter()
            .map(|side| self.parse(side))
            .collect::<Result<_, _>>()?;
        let right = lefts.remove(lefts.len() - 1);
        // Mathematica's a[n_] := a[n] = … only remembers the terms.
        lefts.dedup_by_key(|left| left.to_text(""));
        if self.is_case(tokens) && lefts.len() == 1 {
            return self.case(lefts.remove(0), right);
        }
        let mut last = Last::Other;
        for left in lefts {
            match (left.as_letter(), &left.form) {
                (Some(letter), _) if !right.has_term() => {
                    self.rule.constants.push((letter, right.clone()))
                }
                (_, Form::Term(index)) if letters(index).is_empty() => {
                    self.rule.values.push(((**index).clone(), right.clone()))
                }
                (_, Form::Term(_)) => last = self.case(left, right.clone())?,
                (None, Form::Symbol(..)) => {
                    return Err(self.source.blame(left.span, SyntaxError::SecondSequence));
                }
                _ => return Err(self.source.blame(extent(tokens), SyntaxError::NoDefinition)),
            }
        }
        Ok(last)
    }

    fn case(&mut self, left: Expr, right: Expr) -> Result<Last, Diagnostic> {
        self.is_conditional =
            !self.for_next.is_empty() || !self.for_all.0.is_empty() && !self.for_all.1;
        self.for_all.1 = !self.for_all.0.is_empty();
        let conditions = self
            .for_all
            .0
            .iter()
            .cloned()
            .chain(self.for_next.drain(..))
            .collect();
        let variable = index_letters(&left)
            .into_iter()
            .chain(index_letters(&right))
            .next()
            .unwrap_or('n');
        self.rule.cases.push(Case {
            variable,
            left,
            right,
            conditions,
            rank: self.rank,
        });
        Ok(Last::Case)
    }

    fn finish(mut self) -> Result<RuleText, Diagnostic> {
        // A condition that stands apart at the end is that of the last rule.
        let unused = self
            .for_next
            .into_iter()
            .chain(self.for_all.0.into_iter().filter(|_| !self.for_all.1));
        for condition in unused {
            let case = self
                .rule
                .cases
                .last_mut()
                .filter(|case| condition.find_free(case.variable).is_some());
            case.ok_or_else(|| {
                self.source
                    .blame(condition.span, SyntaxError::StrayCondition)
            })?
            .conditions
            .push(condition);
        }
        let constants: Vec<char> = self
            .rule
            .constants
            .iter()
            .map(|constant| constant.0)
            .collect();
        for case in &mut self.rule.cases {
            settle_letters(self.source, case, &constants)?;
        }
        // T(n) = 1 if n = 1 is a starting value.
        for case in std::mem::take(&mut self.rule.cases) {
            let index = if let [only] = &case.conditions[..] {
                equated(only)
            } else {
                None
            };
            match (
                index.filter(|index| index.0 == case.variable && !case.right.has_term()),
                &case.left.form,
            ) {
                (Some((letter, at)), Form::Term(index)) => {
                    let [index, value] =
                        [index, &case.right].map(|part| part.substituted(letter, &at.into()));
                    self.rule.values.push((index, value));
                }
                _ => self.rule.cases.push(case),
            }
        }
        Ok(self.rule)
    }
}

/// The two sides of `n = 3`.
fn equated(condition: &Expr) -> Option<(char, i64)> {
    let Form::Chain(letter, rest) = &condition.form else {
        return None;
    };
    let [(Operator::Compare('='), value)] = &rest[..] else {
        return None;
    };
    letter.as_letter().zip(
        value
            .as_constant()
            .and_then(Value::to_whole::<i32>)
            .map(i64::from),
    )
}

/// The letters that stand free in an expression, in the order of the text.
fn letters(expr: &Expr) -> Vec<char> {
    let mut found: Vec<char> = expr
        .as_letter()
        .into_iter()
        .chain(expr.operands().into_iter().flat_map(letters))
        .collect();
    if let Form::Series(series) = &expr.form {
        found.retain(|&letter| letter != series.variable || expr.find_free(letter).is_some());
    }
    found
}

/// The free letters in the indices of terms and in the limits of series over them.
fn index_letters(expr: &Expr) -> Vec<char> {
    match &expr.form {
        Form::Term(index) => letters(index),
        Form::Series(series) if series.body.has_term() => {
            let inner = index_letters(&series.body)
                .into_iter()
                .filter(|&letter| letter != series.variable);
            letters(&series.high)
                .into_iter()
                .chain(letters(&series.low))
                .chain(inner)
                .collect()
        }
        _ => expr
            .operands()
            .into_iter()
            .flat_map(index_letters)
            .collect(),
    }
}

/// Finds the running letter, now that the constants are known, and refuses letters that have
/// strayed.
fn settle_letters(source: &Source, case: &mut Case, constants: &[char]) -> Result<(), Diagnostic> {
    let whole = case.left.span.to(case.right.span);
    let sides = Expr::from(Form::List(vec![case.left.clone(), case.right.clone()]));
    let running: Vec<char> = index_letters(&sides)
        .into_iter()
        .filter(|letter| !constants.contains(letter))
        .collect();
    case.variable = running.first().copied().unwrap_or(case.variable);
    for letter in letters(&sides)
        .into_iter()
        .filter(|letter| *letter != case.variable && !constants.contains(letter))
    {
        let is_summed = sides
            .find(&|form| matches!(form, Form::Series(series) if series.variable == letter))
            .is_some();
        if let Some(stray) = sides.find_free(letter).filter(|_| is_summed) {
            return Err(source.blame(stray.span, SyntaxError::OutsideSeries));
        }
    }
    if running.iter().any(|&letter| letter != case.variable) {
        return Err(source.blame(whole, SyntaxError::SeveralIndices));
    }
    Ok(())
}
