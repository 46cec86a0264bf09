//! What a map adds to its document. Where there is no formula, that is the answer.

use super::Orbit;
use crate::algebra::{Budget, MILLION, Number};
use crate::document::{Appendix, Block, Importance, Section};
use crate::markup::{Math, Prose, prose};
use crate::model::{Class, Rule, letters};
use crate::solve::fixed::{self, Family, MapFormula};
use crate::solve::{Working, statement};
use crate::views::recurrence::working;

/// For the workings, so that they cannot use up what the picture needs.
const WORKING_WORK: u64 = 200 * MILLION;

/// `terms` begin at the rule's first index, and `asked` names the one that is wanted.
pub(in crate::views::recurrence) fn add_to(
    appendix: &mut Appendix,
    rule: &Rule,
    terms: &[Number],
    asked: &Math,
    budget: &Budget,
) {
    let is_map = matches!(rule.class(), Class::Map);
    let is_symbol = |letter: char| !['e', 'π', 'i'].contains(&letter) && rule.has_symbol(letter);
    if letters().any(is_symbol) {
        // A graph needs numbers.
        if is_map && let Some(family) = family(rule) {
            let importance = tell(appendix, family.findings, None, asked);
            appendix.sections.push(Section {
                importance,
                ..working::further("Fixed points", &family.working)
            });
        }
        let stability = fixed::stability(rule, &Budget::new(WORKING_WORK));
        appendix
            .sections
            .extend(stability.map(|it| working::further("Stability", &it)));
        return;
    }
    let Some(mut orbit) = Orbit::of_terms(rule, terms, budget) else {
        return;
    };
    if !is_map {
        appendix
            .sections
            .push(orbit.picture(Importance::OtherPicture, budget));
        let is_answered = appendix
            .answer
            .as_ref()
            .is_none_or(|answer| !answer.blocks.is_empty());
        let mut importance = Importance::Further;
        if !is_answered {
            importance = tell(
                appendix,
                orbit.behaviour(),
                orbit.fixed_points.caveat(),
                asked,
            );
        }
        return appendix
            .sections
            .extend(orbit.fixed_points.section(importance));
    }
    let for_workings = &Budget::new(WORKING_WORK);
    let convergence = orbit.convergence(for_workings);
    let importance = tell(
        appendix,
        orbit.behaviour(),
        orbit.fixed_points.caveat(),
        asked,
    );
    let sections = &mut appendix.sections;
    sections.push(orbit.picture(Importance::Picture, budget));
    sections.extend(orbit.fixed_points.section(importance));
    sections.extend(orbit.long_run.section(importance, rule.notation()));
    let by_hand = orbit.fixed_points.working(rule, for_workings);
    sections.extend(by_hand.map(|by_hand| working::further("Finding the fixed points", &by_hand)));
    sections.extend(convergence.map(|proof| working::further("Why it converges", &proof)));
    if let Some(&(letter, _)) = rule.constants().first()
        && let Some(family) = rule.with_symbol(letter).as_ref().and_then(family)
    {
        let section = working::further(&format!("For any {letter}"), &family.working);
        sections.push(Section {
            id: "any-constant".to_owned(),
            ..section
        });
    }
}

fn family(rule: &Rule) -> Option<Family> {
    fixed::family(&MapFormula::of(rule, &Budget::new(WORKING_WORK))?)
}

/// Puts sentences on the behaviour into the answer. Returns the importance of the sections that lead
/// to them.
fn tell(
    appendix: &mut Appendix,
    behaviour: Vec<Prose>,
    caveat: Option<Prose>,
    asked: &Math,
) -> Importance {
    appendix
        .summaries
        .extend(behaviour.iter().map(Prose::plain));
    let blocks = behaviour.into_iter().map(Block::Text);
    match &mut appendix.answer {
        Some(answer) if answer.blocks.is_empty() && blocks.len() > 0 => {
            let question = prose!(
                "Find the fixed points, and say which attract. Compute $#$.",
                asked
            );
            *answer = Section::answer(Prose::default(), blocks)
                .with_caveats(answer.caveats.drain(..).chain(caveat))
                .asking(Prose::default(), [Block::Text(question)]);
            return Importance::Working;
        }
        // The formula of a map seldom shows where the terms go.
        Some(answer) => answer.blocks.extend(blocks),
        None => {}
    }
    Importance::Further
}

impl Orbit<'_> {
    /// The proof that the terms rise or fall to a fixed point. It may settle what was only observed.
    fn convergence(&mut self, budget: &Budget) -> Option<Working> {
        let goal = self.long_run.goal().filter(|goal| goal.period() == 1)?;
        let is_known = self.long_run.proved_goal().is_some();
        let proof =
            statement::convergence(self.rule, goal.points[0].value.as_ref()?, is_known, budget)?;
        self.long_run.confirm();
        Some(proof)
    }
}
