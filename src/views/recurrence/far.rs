//! The view of a term that lies too far out to be reached step by step. All that is said of the rule
//! comes from the view of its first terms.

use std::cell::OnceCell;
use std::rc::Rc;

use super::terms::ROUNDING_NOTE;
use crate::algebra::{ArithmeticError, Budget, Number};
use crate::document::{Appendix, Block, Importance, Names, Section, Sketch, Terms, View};
use crate::link::key;
use crate::markup::{Math, Prose, counted, prose};
use crate::model::Rule;
use crate::recurrence::Run;
use crate::solve::far::{FarTerm, Method, Way};
use crate::syntax::Diagnostic;
use crate::verify::{Check, Route};
use crate::views::error::InputError;
use crate::views::reader::Reader;

/// The view of the first terms has this many steps.
const FIRST_STEPS: i64 = 24;

pub(super) struct Far {
    term: FarTerm,
}

impl Far {
    /// `rules` give the same sequence, and the first that reaches the term is taken. `most` is the
    /// last index that steps reach.
    pub(super) fn read(
        reader: &mut Reader,
        rules: impl IntoIterator<Item = Rc<Rule>>,
        n: i64,
        most: i64,
    ) -> Option<Self> {
        match rules.into_iter().find_map(|rule| FarTerm::of(&rule, n)) {
            Some(term) => Some(Self { term }),
            None => reader.refuse(key::N, InputError::TooFar { most }),
        }
    }

    /// The last of the first terms. A rule with gaps may give only those that the far term needs.
    pub(super) fn near_index(&self, first: i64) -> i64 {
        let usual = first + FIRST_STEPS;
        let needed = self.term.needed().iter();
        let past_usual = needed.copied().find(|&index| index >= usual);
        past_usual
            .filter(|&index| index < first + 40 * FIRST_STEPS)
            .unwrap_or(usual)
    }
}

/// The view of the first terms, with a far term in front if one is asked for.
pub(super) fn around(near: impl View + 'static, far: Option<Far>) -> Rc<dyn View> {
    match far {
        Some(far) => Rc::new(FarView {
            far,
            near: Box::new(near),
            ways: OnceCell::new(),
        }),
        None => Rc::new(near),
    }
}

struct FarView {
    far: Far,
    /// It names the far term, but computes only the first ones.
    near: Box<dyn View>,
    ways: OnceCell<Vec<Way>>,
}

impl FarView {
    fn ways(&self) -> &[Way] {
        self.ways.get_or_init(|| self.far.term.ways())
    }
}

fn route(way: &Way) -> Route {
    let (name, title, effort) = match &way.method {
        Method::Squaring { squarings, .. } => (
            "squaring",
            "Squaring",
            counted(*squarings as usize, "square", "squares"),
        ),
        Method::Division { needed, .. } => (
            "recurrence",
            "Recurrence",
            counted(needed.len(), "step", "steps"),
        ),
        Method::Formula { .. } => ("formula", "Formula", String::new()),
        Method::Period { .. } => ("period", "Period", String::new()),
    };
    let exact = way.number.as_exact().cloned();
    Route {
        name,
        title,
        effort,
        outcome: exact.ok_or(ArithmeticError::TooLarge.into()),
    }
}

fn explanation(method: &Method, term: &Math, letter: char) -> Prose {
    match method {
        Method::Squaring {
            order,
            squarings,
            modulus,
        } => {
            let reduced = match modulus {
                Some(modulus) => prose!(
                    " All numbers are reduced mod # on the way.",
                    modulus.to_string()
                ),
                None => Prose::default(),
            };
            prose!(
                "The terms satisfy a rule of order # with constant coefficients and nothing added,
                so each step multiplies by one matrix. Squaring it doubles the number of steps, and
                # lead to $#$.#",
                order,
                counted(*squarings as usize, "square", "squares"),
                term,
                reduced
            )
        }
        Method::Division { needed, .. } => prose!(
            "The rule divides its index, so $#$ takes only #. The terms between are never needed.",
            term,
            counted(needed.len(), "step", "steps")
        ),
        Method::Formula { .. } => prose!("The formula gives $#$ directly.", term),
        Method::Period { length, same_as } => prose!(
            "The sequence comes back to earlier terms, and from there on repeats after #. So $#$
            equals the term at $#=#$.",
            counted(*length as usize, "step", "steps"),
            term,
            letter,
            same_as
        ),
    }
}

impl View for FarView {
    fn first_check(&self) -> Check {
        let mut routes: Vec<Route> = self.ways().iter().map(route).collect();
        if routes.is_empty() {
            routes.push(Route {
                name: "squaring",
                title: "Squaring",
                effort: String::new(),
                outcome: Err(ArithmeticError::TooLarge.into()),
            });
        }
        Check::of_routes(routes)
    }

    fn terms(&self, _: &Check) -> Option<Terms> {
        let mut terms = self.near.terms(&self.near.first_check())?;
        // The notes of the first terms speak of the last of those, which nobody asked for.
        terms.notes.clear();
        terms.is_whole = false;
        terms.needs_numbers = false;
        let rounds = |way: &Way| {
            matches!(
                way.method,
                Method::Division {
                    has_rounded: true,
                    ..
                }
            )
        };
        if self.ways().iter().any(rounds) {
            terms.notes.push(ROUNDING_NOTE.to_owned());
        }
        terms
            .notes
            .push("Only the first terms are listed.".to_owned());
        Some(terms)
    }

    fn inexact_value(&self) -> Option<Result<Number, (&'static str, Diagnostic)>> {
        let number = &self.ways().first()?.number;
        number.as_exact().is_none().then(|| Ok(number.clone()))
    }

    fn names(&self) -> Names {
        self.near.names()
    }

    fn index_letter(&self) -> char {
        self.near.index_letter()
    }

    fn run(&self) -> Option<Run<'_>> {
        self.near.run()
    }

    fn sketch(&self, wanted: &Sketch, budget: &Budget) -> Option<Block> {
        self.near.sketch(wanted, budget)
    }

    fn appendix(&self, terms: &[Number], budget: &Budget) -> Appendix {
        let mut appendix = self.near.appendix(terms, budget);
        let term = self.names().value;
        if self.inexact_value().is_some() {
            appendix.notes.push(format!(
                "{} is too long to give exactly, or has no exact form. Its leading digits and its \
                 exponent come from interval arithmetic, and every digit shown is right.",
                term.plain()
            ));
        }
        let is_doubtful = |way: &Way| way.method == Method::Formula { is_endless: false };
        if self.ways().first().is_some_and(is_doubtful) {
            appendix.notes.push(
                "The value is that of the formula. It is not proved that every term before it exists."
                    .to_owned(),
            );
        }
        let sentence = |way: &Way| explanation(&way.method, &term, self.index_letter());
        let blocks: Vec<Block> = self.ways().iter().map(sentence).map(Block::Text).collect();
        if !blocks.is_empty() {
            let note = prose!("without the terms before it");
            let section = Section::new(Importance::Working, "The far term", note, blocks);
            appendix.sections.insert(0, section);
        }
        appendix
    }
}
