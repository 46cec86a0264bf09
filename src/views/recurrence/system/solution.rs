//! The formulas of a system, its matrix, and the verdict on a claim.

use super::TypedSystem;
use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::{Appendix, Block, Importance, Section, Solved, SolvedSystem};
use crate::eval::TermId;
use crate::link::{Scene, key};
use crate::markup::value::exact_within;
use crate::markup::{Ink, Math, Prose, math, prose};
use crate::model::Class;
use crate::solve::system::{MatrixForm, Reducer, Reduction, partial_sum, planar};
use crate::solve::{Solution, Writer, portable_text};
use crate::views::recurrence::claim::Evidence;
use crate::views::recurrence::solution::{self, Question, without_formula};
use crate::views::recurrence::{orbit, working};

/// For all but the formula of the chosen sequence, which has its own.
const SYSTEM_WORK: u64 = 3000 * MILLION;
/// So many terms go into a list to guess a rule from, and so many characters into each.
const GUESSED_TERMS: usize = 30;
const LONGEST_GUESSED: usize = 60;

/// A sequence other than the chosen one, with its formula.
struct Other<'a> {
    sequence: usize,
    reduction: &'a Reduction,
    solution: &'a Solution,
}

impl Other<'_> {
    fn from(&self) -> i64 {
        self.solution.from.max(self.reduction.rule.first())
    }

    /// With its first index, unless that is the `usual` one.
    fn equation(&self, usual: Option<i64>) -> Block {
        let mut pieces = tinted(self.solution.shown.clone(), self.sequence);
        if usual != Some(self.from()) {
            pieces.push(math!(
                r"{}\quad(#≥#)",
                self.reduction.rule.variable(),
                self.from()
            ));
        }
        Block::Formula(pieces)
    }
}

/// An equation with its left side in the colour of a sequence.
fn tinted(mut pieces: Vec<Math>, sequence: usize) -> Vec<Math> {
    if let Some(left) = pieces.first_mut() {
        *left = left.clone().tinted(Ink::of_sequence(sequence));
    }
    pieces
}

/// With the steady state, where it is known. `terms` are those of the chosen sequence.
pub(super) fn appendix(view: &TypedSystem, terms: &[Number]) -> (Appendix, Vec<(usize, Value)>) {
    let TypedSystem { system, last, .. } = view;
    let budget = &Budget::new(SYSTEM_WORK);
    let reducer = Reducer::new(system, &view.terms, budget);
    let own = reducer.reduction(last.sequence);
    let matrix = reducer.matrix_form();
    let tells_limit = matrix
        .as_ref()
        .is_some_and(|matrix| matrix.limit().is_some() && matrix.has(last.sequence));
    let mut appendix = match own {
        Some(own) => solution::appendix(
            &own.rule,
            &Question {
                preamble: own.working.as_ref(),
                tells_limit,
                ..Question::default()
            },
        ),
        None => unsolved(view, terms),
    };
    // A sequence that uses no other is a map like any that is typed alone.
    if let Some(own) = own
        && system.needed_by(last.sequence).is_empty()
        && matches!(own.rule.class(), Class::Map)
    {
        let known = appendix.sections.len();
        orbit::add_to(
            &mut appendix,
            &own.rule,
            terms,
            &system.term_name(view.asked),
            budget,
        );
        for section in appendix.sections[known..]
            .iter_mut()
            .filter(|it| it.is_picture())
        {
            section.importance = Importance::OtherPicture;
        }
    }
    // Its constants would not be those of the other sequences.
    appendix.general = None;
    if let Some(own) = own.filter(|own| own.working.is_some()) {
        let others = appendix
            .sections
            .iter_mut()
            .filter(|section| section.importance == Importance::Further);
        others.for_each(|section| section.caveats.push(about_rule(own)));
    }

    let other = |sequence: usize| {
        let reduction = reducer.reduction(sequence)?;
        Some(Other {
            sequence,
            reduction,
            solution: reduction.solution(budget)?,
        })
    };
    let others: Vec<Other> = system
        .with_one_index()
        .filter(|&sequence| sequence != last.sequence)
        .filter_map(other)
        .collect();
    add_formulas(&mut appendix, view, own, &others, budget);
    for other in &others {
        let title = format!("The limit of {}", system.name(other.sequence).word);
        let is_told = tells_limit
            && matrix
                .as_ref()
                .is_some_and(|matrix| matrix.has(other.sequence));
        if let Some(limit) = solution::limit(&other.reduction.rule, other.solution, &title)
            && limit.converges()
            && !is_told
        {
            limit.add_to(&mut appendix, false);
        }
    }
    if let Some(matrix) = &matrix {
        add_matrix(&mut appendix, matrix, last.sequence);
    }
    add_partial_sum(&mut appendix, &reducer, view.asked);

    let solved = |sequence: usize| match others.iter().find(|other| other.sequence == sequence) {
        Some(other) => Some(Solved {
            formula: portable_text(&other.solution.formula)?,
            from: other.from().to_string(),
            expr: other.solution.formula.clone(),
        }),
        None if sequence == last.sequence => appendix.solved.clone(),
        None => None,
    };
    let steady_state = matrix.as_ref().and_then(MatrixForm::steady_state);
    let named =
        |(sequence, value): &(usize, Value)| (system.name(*sequence).word.clone(), value.clone());
    appendix.system = Some(SolvedSystem {
        is_far: view.asked != view.last,
        solutions: system.with_one_index().map(solved).collect(),
        matrix: matrix.as_ref().map(|form| form.matrix().to_vec()),
        eigenvalues: matrix.as_ref().and_then(MatrixForm::exact_eigenvalues),
        steady_state: steady_state
            .as_ref()
            .map(|state| state.iter().map(named).collect()),
    });
    add_equilibria(&mut appendix, view, budget);
    add_claim(&mut appendix, view, &reducer, terms);
    (appendix, steady_state.unwrap_or_default())
}

/// For a section that speaks of "the rule".
fn about_rule(
    Reduction {
        rule, may_outlast, ..
    }: &Reduction,
) -> Prose {
    let proviso = if *may_outlast {
        ", as far as that has values"
    } else {
        ""
    };
    prose!(
        "Here the rule is the one for $#$ alone, which follows from the system#.",
        rule.name().at(rule.variable()),
        proviso
    )
}

fn unsolved(view: &TypedSystem, terms: &[Number]) -> Appendix {
    let reason = if view.system.has_table() {
        prose!(
            "No formula found. This page has no method for the sequences in a table; one may still \
             exist."
        )
    } else {
        prose!(
            "No formula found. This page solves a system that is linear with constant \
             coefficients, or whose sequences can be solved one after the other."
        )
    };
    Appendix {
        answer: Some(without_formula(reason)),
        sections: Vec::from_iter(guessing(view, terms)),
        ..Appendix::default()
    }
}

/// The rows and columns of a table often satisfy a rule of their own.
fn guessing(view: &TypedSystem, terms: &[Number]) -> Option<Section> {
    if !view.system.has_table() {
        return None;
    }
    let text = |term: &Number| {
        exact_within(
            term.as_exact()
                .filter(|value| value.as_rational().is_some())?,
            LONGEST_GUESSED,
        )
    };
    let texts: Vec<String> = terms.iter().take(GUESSED_TERMS).map_while(text).collect();
    let first = view.terms.first(view.last.sequence);
    let scene = Scene::of("recurrence")
        .with("rule", texts.join(", "))
        .with("first", first.to_string())
        .with(key::N, view.last.index.n.to_string());
    let link = Block::Link("Guess a rule from these terms".to_owned(), scene);
    (texts.len() > 3).then(|| Section::further("A rule of its own", Prose::default(), [link]))
}

/// The formulas of the other sequences, and what is shown of auxiliary ones.
fn add_formulas(
    appendix: &mut Appendix,
    view: &TypedSystem,
    own: Option<&Reduction>,
    others: &[Other],
    budget: &Budget,
) {
    let from = appendix
        .solved
        .as_ref()
        .and_then(|solved| solved.from.parse().ok());
    let mut blocks: Vec<Block> = others.iter().map(|other| other.equation(from)).collect();
    let mut caveats = Vec::new();
    for Other {
        solution,
        reduction,
        ..
    } in others
    {
        let writer = Writer::new(&reduction.rule, budget);
        blocks.extend(solution.legend.iter().cloned().map(Block::Text));
        caveats.extend(solution::exclusions(&solution.excluded, &writer));
    }
    let reductions = || {
        own.into_iter()
            .chain(others.iter().map(|other| other.reduction))
    };
    blocks.extend(
        reductions()
            .filter_map(|reduction| reduction.finding.clone())
            .map(Block::Text),
    );
    if reductions().any(|reduction| reduction.may_outlast) {
        let caveat = prose!(
            "The formulas hold as long as every step has a value: none may divide by 0, for example."
        );
        appendix
            .summaries
            .extend((from.is_some() || !others.is_empty()).then(|| caveat.plain()));
        caveats.push(caveat);
    }

    match appendix.answer.as_mut().filter(|_| from.is_some()) {
        Some(answer) => {
            if let Some(Block::Solution(pieces, _)) = answer.blocks.first_mut() {
                *pieces = tinted(std::mem::take(pieces), view.last.sequence);
            }
            // The formulas stand together, and the sentences after them.
            let (formulas, sentences): (Vec<Block>, Vec<Block>) = blocks
                .into_iter()
                .partition(|block| matches!(block, Block::Formula(_)));
            answer.blocks.splice(1..1, formulas);
            add_new(&mut answer.blocks, sentences);
            add_new(&mut answer.caveats, caveats);
        }
        None if others.is_empty() => {}
        None => appendix.sections.push(
            Section::new(
                Importance::Working,
                "The other sequences",
                Prose::default(),
                blocks,
            )
            .with_caveats(caveats),
        ),
    }
    let auxiliary = others.iter().filter_map(|other| auxiliary(view, other));
    appendix.sections.splice(..0, auxiliary.collect::<Vec<_>>());
}

fn add_new<T: PartialEq>(items: &mut Vec<T>, more: Vec<T>) {
    for item in more {
        if !items.contains(&item) {
            items.push(item);
        }
    }
}

/// The proof that another sequence is geometric or arithmetic.
fn auxiliary(
    view: &TypedSystem,
    Other {
        sequence,
        reduction,
        solution,
    }: &Other,
) -> Option<Section> {
    reduction.finding.as_ref()?;
    let mut proof = reduction.working.clone()?;
    proof.add(prose!("That gives its formula."), [solution.shown.clone()]);
    let title = format!("The sequence {}", view.system.name(*sequence).word);
    let section = working::further(&title, &proof);
    // Two names may differ only in their case, which an id has lost.
    Some(Section {
        id: format!("sequence-{}", sequence + 1),
        importance: Importance::Working,
        ..section
    })
}

/// Where a formula of school adds up the terms, that is the working.
fn add_partial_sum(appendix: &mut Appendix, reducer: &Reducer, asked: TermId) {
    let Some(steps) = partial_sum::working(reducer, asked.sequence, asked.index.n) else {
        return;
    };
    appendix
        .sections
        .retain(|section| section.id != working::MAIN);
    appendix.sections.insert(0, working::main(&steps));
    if let Some(cases) = partial_sum::by_remainders(reducer, asked.sequence)
        && let Some(answer) = &mut appendix.answer
        && let Some(Block::Solution(pieces, _)) = answer.blocks.first_mut()
    {
        *pieces = cases;
    }
}

/// Eigenvectors are the way that a course takes. Where they lead to the formula, elimination is
/// only another way.
fn add_matrix(appendix: &mut Appendix, matrix: &MatrixForm, of: usize) {
    let (steps, is_solved) = matrix.working();
    let by_elimination = appendix
        .sections
        .iter_mut()
        .find(|section| section.id == working::MAIN);
    match by_elimination {
        Some(main) if is_solved && matrix.has(of) => {
            let alternative = Section::further(
                "By elimination",
                prose!("another way to the same formula"),
                std::mem::take(&mut main.blocks),
            );
            *main = working::main(&steps);
            appendix.sections.push(alternative);
        }
        _ => appendix.sections.push(Section {
            importance: Importance::Working,
            ..working::further("Matrix", &steps)
        }),
    }
    if let Some(answer) = appendix
        .answer
        .as_mut()
        .filter(|answer| !answer.blocks.is_empty())
    {
        answer.blocks.extend(matrix.limit().map(Block::Text));
        // With exact eigenvalues the formulas show it.
        if matrix.exact_eigenvalues().is_none() {
            answer.blocks.extend(matrix.distribution().map(Block::Text));
        }
    }
}

/// The fixed points of a nonlinear map of the plane. Without a formula, they are the answer.
fn add_equilibria(appendix: &mut Appendix, view: &TypedSystem, budget: &Budget) {
    let Some(found) = planar::fixed_points(&view.system, budget) else {
        return;
    };
    appendix
        .summaries
        .extend(found.findings.iter().map(Prose::plain));
    if let Some(answer) = &mut appendix.answer {
        answer
            .blocks
            .extend(found.findings.into_iter().map(Block::Text));
    }
    let section = working::further("Fixed points", &found.working).with_caveats(found.caveat);
    appendix.sections.push(Section {
        importance: Importance::Working,
        ..section
    });
}

fn add_claim(appendix: &mut Appendix, view: &TypedSystem, reducer: &Reducer, terms: &[Number]) {
    let Some(claim) = &view.claim else {
        return;
    };
    let (system, chosen) = (&*view.system, view.last.sequence);
    let all = 0..system.names().len();
    // A rule that may go on where the system has no value proves nothing of the system.
    let rule = |sequence| {
        let reduction = reducer.reduction(sequence)?;
        (claim.uses_own_rule() || !reduction.may_outlast).then_some(&reduction.rule)
    };
    let solutions = appendix.system.iter().flat_map(|solved| &solved.solutions);
    let (mut section, judged) = claim.judged(Evidence {
        system,
        chosen,
        firsts: all
            .clone()
            .map(|sequence| view.terms.first(sequence))
            .collect(),
        terms,
        rules: all.map(rule).collect(),
        formulas: system
            .with_one_index()
            .zip(solutions)
            .filter_map(|(sequence, solved)| solved.as_ref()?.known(sequence))
            .collect(),
        open_starts: &[],
    });
    if let Some(own) = reducer.reduction(chosen)
        && own.working.is_some()
        && claim.uses_own_rule()
    {
        section.caveats.push(about_rule(own));
        section.question = None;
        section = section.kept_in_question();
    }
    appendix.sections.push(section);
    appendix.claim = Some(judged);
}
