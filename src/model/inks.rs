//! The colour of each summand of an equation.

use crate::markup::Ink;
use crate::syntax::{Case, Expr, Form, Operator, Span};

/// For the summands that hold terms, in the order typed.
const SUMMAND_INKS: [Ink; 5] = [
    Ink::Primary,
    Ink::Secondary,
    Ink::EarlierStart,
    Ink::Product,
    Ink::Alternate,
];

#[derive(Clone, Default)]
pub(crate) struct Inks {
    /// In the order of the text.
    pub(crate) summands: Vec<(Span, Ink)>,
    with_terms: usize,
    /// In a system a summand has the colour of its first term's sequence.
    is_by_sequence: bool,
}

fn is_sum_of_terms(form: &Form) -> bool {
    let Form::Chain(first, rest) = form else {
        return false;
    };
    matches!(rest[0].0, Operator::Plus | Operator::Minus)
        && (first.has_term() || rest.iter().any(|(_, summand)| summand.has_term()))
}

impl Inks {
    /// The summands that hold one of the `newest` terms have no colour.
    pub(super) fn of(case: &Case, newest: &[Span], is_by_sequence: bool) -> Self {
        let mut inks = Self {
            is_by_sequence,
            ..Self::default()
        };
        for side in [&case.left, &case.right] {
            if !side.is(0) {
                inks.colour(side, newest);
            }
        }
        tiny_sort::stable::sort_by_key(&mut inks.summands, |(span, _)| span.start);
        inks
    }

    /// The boundary of a table is what starting values are to a sequence.
    pub(super) fn of_boundary(case: &Case) -> Self {
        Self {
            summands: vec![(case.right.span, Ink::Start)],
            ..Self::default()
        }
    }

    /// Gives each innermost summand a colour.
    fn colour(&mut self, summand: &Expr, newest: &[Span]) {
        if is_sum_of_terms(&summand.form) {
            for inner in summand.operands() {
                self.colour(inner, newest);
            }
        } else if !summand.has_term() {
            self.summands.push((summand.span, Ink::Forcing));
        } else if summand.find(&is_sum_of_terms).is_some() && !summand.is_term() {
            for factor in summand
                .operands()
                .into_iter()
                .filter(|part| part.has_term())
            {
                self.colour(factor, newest);
            }
        } else if !newest.iter().any(|&term| summand.span.contains(term)) {
            let ink = match summand.parts().find_map(Expr::sequence) {
                Some(sequence) if self.is_by_sequence => Ink::of_sequence(sequence),
                _ => SUMMAND_INKS[self.with_terms % SUMMAND_INKS.len()],
            };
            self.summands.push((summand.span, ink));
            self.with_terms += 1;
        }
    }

    /// Of the summand that holds a term. Each step asks this for each term, so it must be quick.
    pub(super) fn at(&self, term: Span) -> Option<Ink> {
        let after = self
            .summands
            .partition_point(|(span, _)| span.start <= term.start);
        let &(summand, ink) = self.summands[..after].last()?;
        summand.contains(term).then_some(ink)
    }
}
