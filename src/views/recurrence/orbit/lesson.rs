//! The walk-through of a map, which draws its cobweb stroke by stroke.

use std::rc::Rc;

use num_complex::Complex64;

use super::{Orbit, first_index};
use crate::algebra::{Budget, Number};
use crate::document::Step;
use crate::document::chart::Plot;
use crate::link::COBWEB;
use crate::markup::{Math, Prose, prose};
use crate::model::Rule;
use crate::recurrence::RuleTerms;
use crate::views::cobweb::{self, Cobweb, on_diagonal};

/// So many steps are drawn one by one, with their values.
const NAMED_STEPS: usize = 3;
/// The whole orbit has n steps, within these bounds.
const LEAST_STEPS: usize = 8;
const MOST_STEPS: usize = 30;
/// In characters.
const VALUE_ROOM: usize = 18;

/// `None` unless the first terms are real numbers.
pub(in crate::views::recurrence) fn steps(
    rule: &Rc<Rule>,
    n: i64,
    budget: &Budget,
) -> Option<Vec<Step>> {
    let first = first_index(rule);
    let count = usize::try_from(n - first)
        .unwrap_or(0)
        .clamp(LEAST_STEPS, MOST_STEPS);
    // The true terms, since floats would drift off a fixed point that repels.
    let exact = RuleTerms::new(rule, first + count as i64);
    // Exactly as far as that goes; intervals then take over.
    exact.term(first + NAMED_STEPS as i64, budget).ok();
    let all = exact.continued(budget).terms;
    let all = all.get(rule.position(first)..)?;
    let terms = all.get(..=NAMED_STEPS)?;
    let point = |term: &Number| term.to_complex().filter(|point| point.is_finite());
    let points: Vec<Complex64> = all.iter().take(count + 1).map_while(point).collect();
    if points.len() <= NAMED_STEPS {
        return None;
    }
    let orbit = Orbit::new(rule, points, budget)?;
    let lesson = Lesson {
        cobweb: orbit.cobweb(budget)?,
        orbit,
        terms,
    };
    Some(
        lesson
            .first_steps()
            .into_iter()
            .chain(lesson.last_steps())
            .collect(),
    )
}

struct Lesson<'a> {
    orbit: Orbit<'a>,
    cobweb: Cobweb,
    terms: &'a [Number],
}

fn step(title: &'static str, text: Prose, plot: Plot) -> Step {
    Step::drawing(title, text, COBWEB, cobweb::described(plot), None)
}

impl Lesson<'_> {
    /// "x₁ = 0.448"
    fn equation(&self, step: usize) -> Math {
        let value = self
            .orbit
            .rule
            .notation()
            .shown(&self.terms[step], VALUE_ROOM);
        Math::row(
            [self.orbit.name(step)]
                .into_iter()
                .chain(value.after_equals()),
        )
    }

    /// With the name of each term that the web has brought to the diagonal.
    fn after(&self, strokes: usize) -> Plot {
        let mut plot = self.cobweb.after(strokes);
        let named = |step| on_diagonal(self.cobweb.orbit[step], self.orbit.name(step).plain());
        plot.labels.extend((0..=strokes / 2).map(named));
        plot
    }

    fn first_steps(&self) -> [Step; 6] {
        let name = |step| self.orbit.name(step);
        let question = prose!("Which two strokes lead from $#$ to $#$?", name(1), name(2));
        [
            step(
                "The rule as a graph",
                prose!(
                    "Over each value, the blue graph has the height of the term that would follow
                    it. On the grey diagonal, height and place are equal."
                ),
                self.cobweb.graph.clone(),
            ),
            step(
                "The start",
                prose!("Mark $#$ on the diagonal.", self.equation(0)),
                self.after(0),
            ),
            step(
                "To the graph",
                prose!(
                    "Go straight up or down to the graph. The height there is $#$.",
                    self.equation(1)
                ),
                self.after(1),
            ),
            step(
                "To the diagonal",
                prose!(
                    "Go across to the diagonal. That turns the height $#$ into a place.",
                    name(1)
                ),
                self.after(2),
            ),
            Step::drawing(
                "Guess the next step",
                question,
                COBWEB,
                cobweb::described(self.after(4)),
                Some(cobweb::described(self.after(2))),
            ),
            step(
                "Once more",
                prose!(
                    "From $#$ the same two strokes lead to $#$.",
                    self.equation(2),
                    self.equation(3)
                ),
                self.after(6),
            ),
        ]
    }

    fn last_steps(&self) -> Vec<Step> {
        let last = self.orbit.name(self.cobweb.orbit.len() - 1);
        let escape = self.orbit.escape(&self.cobweb).unwrap_or_default();
        let mut steps = vec![step(
            "The whole cobweb",
            prose!("Go on like this up to $#$. #", last, escape),
            self.cobweb.after(usize::MAX),
        )];
        let fixed_points = &self.orbit.fixed_points;
        let behaviour = fixed_points.behaviour(None);
        if !behaviour.is_empty() {
            let opening =
                prose!("Where the graph meets the diagonal, the rule leaves a term unchanged.");
            let sentences = behaviour.into_iter().chain(fixed_points.caveat());
            let text = sentences.fold(opening, |text, sentence| prose!("# #", text, sentence));
            steps.push(step("Fixed points", text, self.cobweb.whole()));
        }
        steps
    }
}
