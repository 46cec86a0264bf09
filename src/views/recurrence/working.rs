//! Writes a solution out: its formula, and the way to it as on a blackboard.

use crate::document::{Block, Importance, Section};
use crate::markup::{Math, Prose, counted, math, prose};
use crate::model::Rule;
use crate::solve::{Derivation, Method, Roots, Solution, Textbook, roots};
use crate::syntax::{Expr, Typesetter};
use crate::views::wording::enumerated;

/// A longer formula is not typeset; the exports have it.
pub(super) const LONGEST_FORMULA: usize = 900;
const LISTED_ROOTS: usize = 12;

/// Numbered sentences, each with the formulas that follow from it.
#[derive(Default)]
struct Steps {
    blocks: Vec<Block>,
    count: usize,
}

impl Steps {
    fn add(&mut self, text: Prose, formulas: impl IntoIterator<Item = Vec<Math>>) {
        self.count += 1;
        self.blocks
            .push(Block::Text(prose!("#. #", self.count, text)));
        self.blocks.extend(formulas.into_iter().map(Block::Formula));
    }
}

pub(super) struct Writer<'a> {
    pub(super) rule: &'a Rule,
    pub(super) textbook: Textbook<'a>,
}

impl Writer<'_> {
    /// In the user's own letter for the index.
    fn typeset(&self, formula: &Expr) -> Vec<Math> {
        if formula.to_text().len() > LONGEST_FORMULA {
            return vec![math!(r"\text{(too long to show; the JSON export has it)}")];
        }
        Typesetter::for_rule(std::slice::from_ref(self.rule.name()), &[])
            .pieces(&formula.substituted('n', &self.rule.variable().into()))
    }

    pub(super) fn pieces(&self, formula: &Expr) -> Vec<Math> {
        self.typeset(&self.textbook.formula(formula))
    }

    fn equation(&self, left: Math, right: &Expr) -> Vec<Math> {
        equated(left, self.pieces(right))
    }

    fn equal_to_zero(&self, left: &Expr) -> Vec<Math> {
        let mut pieces = self.typeset(&self.textbook.equation(left));
        pieces.push(math!("{}=0"));
        pieces
    }

    pub(super) fn term(&self) -> Math {
        self.rule.name().at(self.rule.variable())
    }

    /// The formula, with the roots that a sum in it runs over.
    pub(super) fn formula(&self, solution: &Solution) -> Vec<Block> {
        let mut blocks = vec![Block::Solution(
            self.equation(self.term(), &solution.formula),
            solution.formula.to_text(),
        )];
        let Method::Characteristic(working) = &solution.method else {
            return blocks;
        };
        for roots in &working.roots {
            if !roots.is_single && roots.occurs_with.is_some() {
                let equation = Math::row(self.equal_to_zero(&roots.written));
                let sum = prose!(
                    "One sum runs over the roots $#$ of $#$.",
                    working.letter,
                    equation
                );
                blocks.push(Block::Text(sum));
            }
        }
        blocks
    }

    pub(super) fn working(&self, solution: &Solution) -> Section {
        let mut steps = match &solution.method {
            Method::Characteristic(working) => self.blackboard(working),
            Method::Unrolled {
                ratio,
                forcing,
                unrolled,
            } => self.unrolling(ratio, forcing, unrolled, solution),
        };
        if let Method::Characteristic(_) = solution.method {
            steps.add(
                prose!("Put it all together."),
                [self.equation(self.term(), &solution.formula)],
            );
        }
        Section::new(
            Importance::Working,
            "Working",
            Prose::default(),
            steps.blocks,
        )
    }

    pub(super) fn generating_function(&self, function: &Expr) -> Section {
        let variable = self.rule.variable();
        let series = math!(
            "∑_{#≥#} # z^#",
            variable,
            self.rule.first(),
            self.term(),
            variable
        );
        let function = self.typeset(&self.textbook.generating_function(function));
        let blocks = [Block::Formula(equated(series, function))];
        Section::further("Generating function", Prose::default(), blocks)
    }

    fn decimals(&self, roots: &Roots) -> Option<Vec<Math>> {
        let discs = roots::isolated(roots.factor.as_ref()?, self.textbook.budget)?;
        let listed = discs
            .iter()
            .take(LISTED_ROOTS)
            .map(|disc| disc.decimal().map(|decimal| math!(r"{}#\quad", decimal)));
        listed
            .chain((discs.len() > LISTED_ROOTS).then(|| Some(math!("…"))))
            .collect()
    }

    fn blackboard(&self, working: &Derivation) -> Steps {
        let letter = working.letter;
        let mut steps = Steps::default();
        let own = || working.roots.iter().filter(|roots| roots.multiplicity > 0);
        if own().next().is_some() {
            let without = if working.particular.is_some() {
                ", without the forcing term"
            } else {
                ""
            };
            let equations = [&working.characteristic]
                .into_iter()
                .chain(&working.factored)
                .map(|side| self.equal_to_zero(side));
            steps.add(
                prose!(
                    "Try $#=#^#$ in the rule#. That gives the characteristic equation.",
                    self.term(),
                    letter,
                    self.rule.variable(),
                    without
                ),
                equations,
            );
            steps.add(
                prose!("Find its roots."),
                own().map(|roots| self.root(letter, roots)),
            );
        }
        if let Some(particular) = &working.particular {
            let resonance = if working.has_resonance {
                prose!(
                    " Its base is a root, so it needs higher powers of $#$.",
                    self.rule.variable()
                )
            } else {
                Prose::default()
            };
            steps.add(
                prose!(
                    "Find one solution: try the shape of the forcing term, and compare coefficients.#",
                    resonance
                ),
                [self.equation(self.term(), particular)],
            );
        }
        steps.add(
            prose!("So every solution has this form."),
            [self.equation(self.term(), &working.general)],
        );
        if !working.constants.is_empty() {
            let terms = enumerated(
                working
                    .fixed_by
                    .clone()
                    .map(|index| self.rule.name().at(index).plain()),
            );
            steps.add(
                prose!("Fit the constants to #.", terms),
                working
                    .constants
                    .iter()
                    .map(|(name, value)| self.equation(name.typeset(), value)),
            );
        }
        steps
    }

    fn root(&self, letter: char, roots: &Roots) -> Vec<Math> {
        let mut pieces = if roots.is_single {
            self.equation(Math::Letter(letter), &roots.written)
        } else {
            vec![Math::Letter(letter)]
        };
        let is_rational = roots.factor.as_ref().is_some_and(|factor| {
            factor.degree() == 1 && factor.coefficients()[0].as_rational().is_some()
        });
        let decimals = if is_rational {
            None
        } else {
            self.decimals(roots)
        };
        match decimals {
            Some(decimals) => pieces.extend(decimals),
            None if !roots.is_single => pieces = self.equal_to_zero(&roots.written),
            None => {}
        }
        pieces.extend((roots.multiplicity > 1).then(|| {
            Math::Text(format!(
                " ({})",
                counted(roots.multiplicity, "time", "times")
            ))
        }));
        pieces
    }

    fn unrolling(
        &self,
        ratio: &Expr,
        forcing: &Expr,
        unrolled: &Expr,
        solution: &Solution,
    ) -> Steps {
        let earlier = Expr::term(Expr::from('n') - 1.into());
        let step = ratio.clone() * earlier + forcing.clone();
        let mut steps = Steps::default();
        steps.add(
            prose!("Solve the rule for its newest term."),
            [self.equation(self.term(), &step)],
        );
        steps.add(
            prose!(
                "Put it into itself down to $#$. Whatever is added on the way is multiplied by all
                later coefficients.",
                self.rule.name().at(solution.from)
            ),
            [self.equation(self.term(), unrolled)],
        );
        if self.textbook.formula(unrolled).to_text()
            != self.textbook.formula(&solution.formula).to_text()
        {
            steps.add(
                prose!("Write the product with factorials and powers."),
                [self.equation(self.term(), &solution.formula)],
            );
        }
        steps
    }
}

fn equated(left: Math, mut right: Vec<Math>) -> Vec<Math> {
    right[0] = right[0].after_equals();
    right.insert(0, left);
    right
}
