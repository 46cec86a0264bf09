//! Where a condition in a rule ends, and whether a clause is a condition at all.

use super::phrase::{Guard, Introducer, Phrase};
use super::{Parsed, Parser, Place, Setting};
use crate::syntax::affine::Progression;
use crate::syntax::keyword::Keyword;
use crate::syntax::names::indexed_at;
use crate::syntax::sign::Sign;
use crate::syntax::token::{Token, extent, split};
use crate::syntax::{Expr, Form, Function, SyntaxError};

/// What a clause is, as far as its own tokens tell.
#[derive(PartialEq)]
enum Role {
    /// It has no relation.
    Formula,
    Condition,
    /// A starting value, or a named constant.
    Value,
    /// A relation between terms, with the latest index among them. Whether it defines a term
    /// depends on which term is being defined.
    OfTerms(Option<Progression>),
}

impl Parser<'_> {
    fn role_at(&mut self, start: usize) -> Role {
        let has_predicate = self.clause_from(start).any(|at| {
            self.keyword_at(at)
                .is_some_and(|keyword| keyword.is_predicate() || keyword == Keyword::Is)
                || self.is_at(at, Sign::NotDivides)
        });
        if self.keyword_at(start) == Some(Keyword::Not) {
            return Role::Condition;
        }
        let relation = self.first_relation(start);
        let bars = self
            .clause_from(start)
            .filter(|&at| self.is_at(at, Sign::Bar))
            .count();
        let Some(relation) = relation else {
            return if has_predicate || bars == 1 {
                Role::Condition
            } else {
                Role::Formula
            };
        };
        let indices: Vec<Option<Progression>> = (start..self.clause_end(start))
            .filter_map(|at| self.index_at(at))
            .collect();
        let may_define = match relation {
            Sign::Equals | Sign::Gets | Sign::Congruent | Sign::AtMost => true,
            // a(n) ≥ 0 is a remark, but a(n) ≥ 2a(n-1) a bound.
            Sign::AtLeast => indices.len() > 1,
            _ => false,
        };
        let is_running = self.runs(&self.tokens[start]);
        let is_constant = self.tokens[start].letter().is_some()
            && !is_running
            && self.is_at(start + 1, Sign::Equals);
        let is_map = self.is_at(start + 1, Sign::Gets);
        let is_stated = |index: &Option<Progression>| index.is_some_and(|index| index.stride == 0);
        if !may_define {
            Role::Condition
        } else if is_constant || is_map || !indices.is_empty() && indices.iter().all(is_stated) {
            Role::Value
        } else if indices.is_empty() {
            Role::Condition
        } else {
            Role::OfTerms(indices.into_iter().flatten().max())
        }
    }

    /// For a term at a position: its first index, if that is a progression.
    fn index_at(&mut self, at: usize) -> Option<Option<Progression>> {
        if !self.is_term_at(at) {
            return None;
        }
        let Some(term) = indexed_at(self.tokens, at) else {
            // Only digits stand right after a name.
            return Some(Some(Progression {
                stride: 0,
                offset: 0,
            }));
        };
        let mut index = split(term.index, Sign::Comma)[0];
        // Nested terms are looked at in their own turn.
        if index.len() > LONGEST_PROGRESSION {
            return Some(None);
        }
        if let [pattern @ .., blank] = index
            && blank.is(Sign::Underscore)
        {
            index = pattern;
        }
        Some(
            self.part(index)
                .ok()
                .and_then(|index| index.progression(self.budget)),
        )
    }

    /// A condition can only look at terms before the one that is being defined.
    fn is_earlier(&self, latest: Option<Progression>) -> bool {
        self.defined
            .is_some_and(|defined| latest.is_none_or(|latest| latest < defined))
    }

    fn has_own_guard(&self, start: usize) -> bool {
        matches!(
            self.keyword_at(self.clause_end(start)),
            Some(Keyword::If | Keyword::For)
        )
    }

    /// Whether the clause ahead is a condition although no word says so. `is_cell` says that it
    /// stands in the second column of LaTeX's `cases`.
    pub(super) fn starts_bare_guard(&mut self, is_cell: bool) -> bool {
        if self.shared_subject_at(self.at).is_some() {
            return true;
        }
        match self.role_at(self.at) {
            Role::Condition => true,
            Role::Formula | Role::Value => false,
            Role::OfTerms(latest) => {
                let is_equation = matches!(
                    self.first_relation(self.at),
                    Some(Sign::Equals | Sign::Gets)
                );
                (is_cell || !is_equation) && self.is_earlier(latest) && !self.has_own_guard(self.at)
            }
        }
    }

    /// Whether the "if" or "for" just taken only leads on to a definition: "if a(0) = 1",
    /// "for p = 4", "a formula for a(n) = 2a(n-1)".
    pub(super) fn starts_definition_after(&mut self, introducer: Introducer) -> bool {
        match self.role_at(self.at) {
            Role::Value => introducer == Introducer::For || self.starts_value_at(self.at),
            Role::OfTerms(_) => {
                introducer == Introducer::For
                    && self.defined.is_none()
                    && self.starts_definition_at(self.at)
            }
            Role::Formula | Role::Condition => false,
        }
    }

    /// Whether a table's boundary, such as `T(n,0) =` or `T(n,n) =`, is defined at a position.
    fn starts_boundary_at(&self, at: usize) -> bool {
        let Some(term) = indexed_at(self.tokens, at).filter(|_| self.starts_definition_at(at))
        else {
            return false;
        };
        let [row, column] = split(term.index, Sign::Comma)[..] else {
            return false;
        };
        let letter = |index: &[Token]| index.iter().find_map(Token::letter);
        letter(row).is_none() || letter(column).is_none() || letter(row) == letter(column)
    }

    /// Whether what follows the "and" ahead belongs to the same condition.
    pub(super) fn goes_on_after_and(&mut self) -> Parsed<bool> {
        let start = self.at + 1;
        if self.is_boundary_at(start) {
            return Ok(false);
        }
        if self.starts_boundary_at(start) {
            return Ok(false);
        }
        Ok(self.shared_subject_at(start).is_some()
            || match self.role_at(start) {
                Role::Condition => true,
                // In "1 if n = 0 and 2 otherwise" the 2 is the next case.
                Role::Formula => {
                    self.tokens[start].opens()
                        && self.is_group_at(start)
                        && !self.has_own_guard(start)
                }
                Role::Value => false,
                Role::OfTerms(_) if self.has_own_guard(start) => false,
                // Before the first equation, as in "if n > 2 and a(n-1) = 5 then …".
                Role::OfTerms(_) if self.defined.is_none() => true,
                Role::OfTerms(Some(latest))
                    if latest.stride > 1
                        && self.is_earlier(Some(latest))
                        && self.starts_definition_at(start) =>
                {
                    // It may look at an earlier term, or define the terms of another residue.
                    let clause = extent(&self.tokens[start..self.clause_end(start)]);
                    let readings = [
                        self.source.with(self.tokens[self.at].span, ";"),
                        self.source.with_brackets(clause),
                    ];
                    return Err(self.source.two_ways(clause, readings));
                }
                Role::OfTerms(latest) => self.is_earlier(latest),
            })
    }

    /// Once its word is taken, if it has one. `None` for one that says nothing: "for all n".
    pub(super) fn guard(&mut self, introducer: Introducer, start: usize) -> Parsed<Option<Phrase>> {
        if self
            .clause_from(self.at)
            .any(|at| self.keyword_at(at) == Some(Keyword::Power))
        {
            self.at = self.clause_end(self.at);
            return Ok(Some(Phrase::Aside(self.since(start))));
        }
        let setting = Setting::at(Place::Guard);
        let first = self.at;
        let condition = self.within(setting, Self::condition)?;
        let span = self.since(first);
        let mut conditions = conjuncts(condition);
        if introducer != Introducer::If {
            // Nothing is said of it in "for all n" or in "solve … for a(n)".
            conditions.retain(|condition| condition.as_letter().is_none() && !condition.is_term());
        }
        if !conditions.iter().all(is_true_or_false) {
            return Err(self.source.blame(span, SyntaxError::NoCondition));
        }
        let guard = Guard {
            introducer,
            conditions,
            span,
        };
        Ok((!guard.conditions.is_empty()).then_some(Phrase::Guard(guard)))
    }
}

/// `2*n + 1` has five tokens. An index with many more is hardly a progression.
const LONGEST_PROGRESSION: usize = 16;

fn conjuncts(condition: Expr) -> Vec<Expr> {
    match condition.form {
        Form::Call(Function::And, parts) => parts.into_iter().flat_map(conjuncts).collect(),
        _ => vec![condition],
    }
}

fn is_true_or_false(condition: &Expr) -> bool {
    match &condition.form {
        Form::Call(Function::And | Function::Or, parts) => parts.iter().all(is_true_or_false),
        _ => condition.is_comparison(),
    }
}
