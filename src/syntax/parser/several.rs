//! Several terms before one equals sign: `a(0), a(1) = 1, 2` and `c(1..2, 1..2) = [[1, 2], [3, 4]]`.

use std::ops::Range;

use super::equation::is_stated_term;
use super::phrase::Phrase;
use super::{Parsed, Parser, Place};
use crate::syntax::names::indexed_at;
use crate::syntax::sign::{DOTS, OPENERS, SEPARATORS, Sign};
use crate::syntax::token::{closing, split};
use crate::syntax::{Diagnostic, Expr, Form, SyntaxError};

/// More values than this are not written with dots.
const MOST_STATED_AT_ONCE: i64 = 1000;

impl Parser<'_> {
    /// `a(0..3)`, `a(0), a(1)` or `(x(n+1), y(n+1))`, if an equals sign follows.
    pub(super) fn several_terms(&mut self) -> Parsed<Option<Vec<Expr>>> {
        if let Some(terms) = self.range_of_terms()? {
            return Ok(Some(terms));
        }
        let is_bracketed = self.is_at(self.at, OPENERS);
        let first = if is_bracketed { self.at + 1 } else { self.at };
        let mut count = 0;
        let mut next = first;
        let end = loop {
            let Some(end) = self.term_end(next) else {
                return Ok(None);
            };
            count += 1;
            if !self.is_at(end, Sign::Comma) {
                break if is_bracketed { end + 1 } else { end };
            }
            next = end + 1;
        };
        if count == 1 || !self.is_at(end, Sign::Equals) {
            return Ok(None);
        }
        let start = std::mem::replace(&mut self.at, first);
        let mut terms = vec![self.primary()?];
        while self.take(Sign::Comma).is_some() {
            terms.push(self.primary()?);
        }
        // In "… if n = 1, a(n-1), a(0) = 1" the first term is the right side of a case.
        let are_defined = is_bracketed || terms.iter().all(is_stated_term);
        self.at = if are_defined { end } else { start };
        Ok(are_defined.then_some(terms))
    }

    /// With two indices, row by row.
    fn range_of_terms(&mut self) -> Parsed<Option<Vec<Expr>>> {
        if !self.is_term_at(self.at) {
            return Ok(None);
        }
        let (Some(term), Some(names)) = (indexed_at(self.tokens, self.at), self.names()) else {
            return Ok(None);
        };
        let sequence = names.sequence_named(&self.tokens[self.at]).unwrap_or(0);
        let indices = if names.sequences[sequence].has_two_indices {
            split(term.index, Sign::Comma)
        } else {
            vec![term.index]
        };
        let ends: Vec<_> = indices.iter().map(|index| split(index, DOTS)).collect();
        let is_well_formed =
            |ends: &Vec<&[_]>| ends.len() <= 2 && ends.iter().all(|end| !end.is_empty());
        let has_range = ends.iter().any(|ends| ends.len() == 2);
        if !has_range || ends.len() > 2 || !ends.iter().all(is_well_formed) {
            return Ok(None);
        }
        let start = std::mem::replace(&mut self.at, term.end);
        let bad_dots = Diagnostic::at(self.since(start), SyntaxError::Dots);
        let mut places: Vec<Vec<Expr>> = vec![Vec::new()];
        for ends in ends {
            let mut range = vec![self.part(ends[0])?];
            if let Some(high) = ends.get(1) {
                let high = self.part(high)?;
                let between = self.numbers_between(&range[0], &high, places.len());
                range.extend(between.ok_or(bad_dots.clone())?.map(Expr::from));
                range.push(high);
            }
            let mut longer = Vec::new();
            for place in &places {
                for index in &range {
                    longer.push([&place[..], std::slice::from_ref(index)].concat());
                }
            }
            places = longer;
        }
        let term = |indices| self.made(start, Form::Term { sequence, indices });
        Ok(Some(places.into_iter().map(term).collect()))
    }

    pub(super) fn terms_between(&self, low: &Expr, high: &Expr) -> Option<Vec<Expr>> {
        let between = self.numbers_between(low.term_index()?, high.term_index()?, 1)?;
        Some(
            between
                .map(|index| low.map(&mut |_| index.into()))
                .collect(),
        )
    }

    /// Each of them will stand in `rows` terms.
    fn numbers_between(&self, low: &Expr, high: &Expr, rows: usize) -> Option<Range<i64>> {
        let first = low.whole_number(self.budget)?;
        let last = high.whole_number(self.budget)?;
        let count = (last - first).saturating_mul(rows as i64);
        if !(1..=MOST_STATED_AT_ONCE).contains(&count) {
            return None;
        }
        // The budget bounds how many terms a text of many such ranges can make.
        self.budget.charge(count as u64 * 100_000).ok()?;
        Some(first + 1..last)
    }

    /// `[[1, 2], [3, 4]]`, as one list.
    fn rows_of_values(&mut self) -> Parsed<Option<Vec<Expr>>> {
        let is_row = |at: usize| {
            let ends_item = |close: usize| self.is_at(close + 1, SEPARATORS);
            self.is_at(at, OPENERS)
                && self.is_call_at(at - 1)
                && closing(self.tokens, at).is_some_and(ends_item)
        };
        if !self.is_at(self.at, OPENERS) || !is_row(self.at + 1) {
            return Ok(None);
        }
        let open = &self.tokens[self.at];
        self.at += 1;
        let mut values = Vec::new();
        while self.is_at(self.at, OPENERS) {
            self.at += 1;
            values.extend(self.enclosed(&self.tokens[self.at - 1], true)?);
            self.take(SEPARATORS);
        }
        self.close(open)?;
        Ok(Some(values))
    }

    /// One value for all the terms, or one for each.
    pub(super) fn several_values(
        &mut self,
        terms: &[Expr],
        phrases: &mut Vec<Phrase>,
    ) -> Parsed<()> {
        let start = self.at;
        self.expect(&[Sign::Equals])?;
        let values = if let Some(values) = self.rows_of_values()? {
            values
        } else if self.is_at(self.at, OPENERS) && self.is_call_at(self.at - 1) {
            self.at += 1;
            self.enclosed(&self.tokens[self.at - 1], true)?
        } else {
            let mut values = vec![self.side(Place::Item)?];
            while self.is_at(self.at, Sign::Comma)
                && !self.is_boundary_at(self.at + 1)
                && self.first_relation(self.at + 1).is_none()
            {
                self.at += 1;
                values.push(self.side(Place::Item)?);
            }
            values
        };
        if values.len() != 1 && values.len() != terms.len() {
            let error = SyntaxError::ValueCount {
                terms: terms.len(),
                values: values.len(),
            };
            return Err(Diagnostic::at(self.since(start), error));
        }
        if values.len() == 1 {
            return self.classify(start, [terms, &values].concat(), phrases);
        }
        for (term, value) in terms.iter().cloned().zip(values) {
            self.classify(start, vec![term, value], phrases)?;
        }
        Ok(())
    }
}
