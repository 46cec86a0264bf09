//! What the user claims of the terms, and the verdict on it: proved, refuted, or neither.

mod comparison;
mod formula;
mod induction;
mod order;
mod remainders;
mod statement;

use std::ops::Range;
use std::rc::Rc;

use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::{Block, Importance, Judged, Section};
use crate::eval::{TermId, value_of};
use crate::markup::{Math, Prose};
use crate::model::{Rule, System, letters};
use crate::solve::Writer;
use crate::solve::statement::{Comparison, Known};
use crate::syntax::rule::claim::{self, Subject, is_running};
use crate::syntax::{Bound, Diagnostic, Expr, Function, Relation, Source};
use crate::views::error::InputError;
use crate::views::reader::Reader;

pub(crate) const KEY: &str = "claim";
const JUDGING_WORK: u64 = 1500 * MILLION;
/// A claim that fails only among so many first terms may be right for the others.
const EXCEPTIONS: i64 = 3;

/// Its formulas are in the letter n, with values for the rule's constants.
pub(super) enum Claim {
    Formula(Formula),
    Statement(Statement),
    Order(Order),
}

pub(super) struct Formula {
    formula: Expr,
    from: i64,
}

pub(super) struct Order {
    bound: Bound,
    formula: Expr,
    /// For a bound with a free constant, the index that the text claims it from.
    from: Option<i64>,
}

pub(super) struct Statement {
    /// Each begins with the side that the one before ends with.
    comparisons: Vec<Comparison>,
    /// The index that the text claims it from.
    from: Option<i64>,
}

/// What is known of the sequences that a claim is about.
pub(super) struct Evidence<'a> {
    pub(super) system: &'a System,
    pub(super) chosen: usize,
    /// The first index of each sequence.
    pub(super) firsts: Vec<i64>,
    /// Those of the chosen sequence.
    pub(super) terms: &'a [Number],
    /// For each sequence, a rule for it alone.
    pub(super) rules: Vec<Option<&'a Rc<Rule>>>,
    pub(super) formulas: Vec<Known<'a>>,
    /// The indices whose terms the rule of the chosen sequence leaves open.
    pub(super) open_starts: &'a [i64],
}

impl Claim {
    pub(super) fn judged(&self, evidence: Evidence) -> (Section, Judged) {
        let budget = &Budget::new(JUDGING_WORK);
        let writer = Writer::of_system(evidence.system, evidence.chosen, budget);
        match (self, evidence.rules[evidence.chosen]) {
            (Self::Formula(formula), Some(rule)) => formula.judged(rule, evidence.open_starts),
            (Self::Formula(formula), None) => {
                formula.compared(&writer, evidence.firsts[evidence.chosen], evidence.terms)
            }
            (Self::Statement(statement), _) => statement.judged(evidence, writer),
            (Self::Order(order), rule) => order::judged(order, rule, &writer),
        }
    }

    /// Whether its proof speaks of a rule for the chosen sequence alone.
    pub(super) fn uses_own_rule(&self) -> bool {
        !matches!(self, Self::Statement(_))
    }
}

/// The claim as it was read, and what is said of it.
fn section(echo: Vec<Math>, blocks: Vec<Block>) -> Section {
    let blocks = [Block::Formula(echo)].into_iter().chain(blocks);
    Section::new(
        Importance::Verdict,
        "Your formula",
        Prose::default(),
        blocks,
    )
}

/// `None` if the field is empty or faulty.
pub(super) fn read(reader: &mut Reader, rule: &Rule) -> Option<Claim> {
    read_for(
        reader,
        rule.system(),
        0,
        rule.base()..rule.first(),
        rule.divides_index(),
    )
}

/// For any sequence with one index. Its terms begin at the start of `hidden`, and are shown from
/// its end on.
pub(super) fn read_for(
    reader: &mut Reader,
    system: &System,
    sequence: usize,
    hidden: Range<i64>,
    has_binary_logarithms: bool,
) -> Option<Claim> {
    if reader.scene.text(KEY).trim().is_empty() {
        return None;
    }
    let is_known = |&letter: &char| {
        system.has_symbol(letter) || system.constants().iter().any(|(named, _)| *named == letter)
    };
    let subject = Subject {
        sequences: system.names(),
        chosen: sequence,
        variable: system.variable(sequence),
        letters: letters().filter(is_known).collect(),
    };
    let with_values = |side: &Expr, budget: &Budget| {
        let mut side = side.clone();
        if !subject.letters.contains(&'φ') {
            let golden = (Expr::from(1) + Expr::call(Function::Sqrt, [5.into()])) / 2.into();
            side = side.substituted('φ', &golden);
        }
        for (letter, value) in system.constants() {
            side = side.substituted(*letter, &value.into());
        }
        if has_binary_logarithms {
            side = side.with_binary_logarithms();
        }
        with_stated_terms(&side, system, budget)
    };
    let claim = reader.read(KEY, |text, budget| {
        let typed = claim::read(&Source::new(&with_times_signs(text)), &subject, budget)?;
        let sides = typed.sides.iter().map(|side| with_values(side, budget));
        let sides: Vec<Expr> = sides.collect::<Result<_, _>>()?;
        Ok(classified(
            claim::Claim { sides, ..typed },
            &subject,
            &hidden,
        ))
    });
    reader.set_aside(KEY);
    claim
}

fn classified(claim: claim::Claim, subject: &Subject, hidden: &Range<i64>) -> Claim {
    let claim::Claim {
        sides,
        relations,
        order,
        from,
    } = claim;
    let is_term = sides[0].to_text() == Expr::term_of(subject.chosen, 'n'.into()).to_text();
    if let ([_, formula], [relation]) = (&sides[..], &relations[..])
        && is_term
        && !formula.has_term()
    {
        // T(n) ≤ c n lg n, with a c that the rule does not have, asks only for the order.
        let is_free = |letter: &char| {
            !['n', 'e', 'π', 'i'].contains(letter) && !subject.letters.contains(letter)
        };
        let has_constant = formula.free_letters().iter().any(is_free);
        let formula = formula.clone();
        match (order, relation) {
            (Some(bound), _) => {
                return Claim::Order(Order {
                    bound,
                    formula,
                    from: None,
                });
            }
            (_, Relation::Equal) => {
                let from = from.unwrap_or(hidden.end).max(hidden.start);
                return Claim::Formula(Formula { formula, from });
            }
            (_, Relation::AtMost | Relation::AtLeast) if has_constant => {
                let bound = if *relation == Relation::AtMost {
                    Bound::Upper
                } else {
                    Bound::Lower
                };
                return Claim::Order(Order {
                    bound,
                    formula,
                    from,
                });
            }
            _ => {}
        }
    }
    let comparison = |(pair, relation): (&[Expr], Relation)| Comparison {
        left: pair[0].clone(),
        relation,
        right: pair[1].clone(),
    };
    let comparisons = sides.windows(2).zip(relations).map(comparison).collect();
    Claim::Statement(Statement { comparisons, from })
}

/// In "C 2^n" and "C_1 2^n" the space can only mean "times". Each sign keeps its place in the text.
fn with_times_signs(text: &str) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let mut joined = words[0].to_owned();
    for pair in words.windows(2) {
        let name = pair[0]
            .rsplit(['+', '-', '=', '(', '*'])
            .next()
            .unwrap_or_default();
        let letter = name.split('_').next().unwrap_or_default();
        let is_constant = letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic);
        let after_digits = pair[1].trim_start_matches(|sign: char| sign.is_ascii_digit());
        let is_power = after_digits.len() < pair[1].len() && after_digits.starts_with('^');
        joined.push(if is_constant && is_power { '*' } else { ' ' });
        joined.push_str(pair[1]);
    }
    joined
}

/// With its value in the place of a term such as a(0).
fn with_stated_terms(expr: &Expr, system: &System, budget: &Budget) -> Result<Expr, Diagnostic> {
    let stated = |term: &Expr| {
        let index = value_of(term.term_index()?, &[], budget).ok()?.to_whole()?;
        system.stated(TermId::new(term.sequence()?, index))
    };
    let is_unknown = |part: &&Expr| part.is_term() && !is_running(part) && stated(part).is_none();
    if let Some(term) = expr.parts().find(is_unknown) {
        return Err(Diagnostic::at(term.span, InputError::UnstatedTerm));
    }
    fn replaced<'a>(expr: &Expr, stated: &dyn Fn(&Expr) -> Option<&'a Value>) -> Expr {
        stated(expr).map_or_else(|| expr.map(&mut |part| replaced(part, stated)), Expr::from)
    }
    Ok(replaced(expr, &stated))
}
