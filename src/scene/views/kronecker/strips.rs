//! The rows of Theorem 2.2.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::integer::power_of_two;
use crate::markup::{Ink, math, prose};
use crate::paper::Vector;
use crate::paper::kronecker::Kronecker;
use crate::scene::view::are_real;
use crate::scene::views::forcing::{self, LastEntry};
use crate::scene::views::sub;
use crate::scene::{Band, Follow, Layout, Panel, Row};
use crate::strip::{Part, Pattern, Strip};

#[derive(Clone)]
pub(super) struct Strips {
    pub(super) paper: Rc<Kronecker>,
    pub(super) is_forced: bool,
    sized: bool,
    pattern: Rc<Pattern>,
    /// r₁ … rₙ₋₁
    vectors: Rc<[Part]>,
}

impl Strips {
    pub(super) fn new(paper: Rc<Kronecker>) -> Self {
        let (inputs, mut pattern) = (&paper.recurrence, Pattern::default());
        let (mut left, mut right_body) = (
            pattern.run_of(&inputs.x1, Ink::EarlierStart, 1u8),
            pattern.join([]),
        );
        let mut last = LastEntry::new(&mut pattern, &inputs.x2, Ink::Start);
        let mut vectors = vec![pattern.join([left, last.part])];
        for k in 3..=inputs.n {
            let copied = [
                pattern.blank(left),
                right_body.inked(Ink::Unit),
                last.part.inked(Ink::Unit),
            ];
            let scaled = [
                pattern.scaled(left, inputs.b(k)).inked(Ink::Secondary),
                pattern.scaled(right_body, inputs.a(k)).inked(Ink::Primary),
            ];
            (left, right_body) = (pattern.join(copied), pattern.join(scaled));
            last.advance(&mut pattern, inputs.a(k), Ink::Primary, inputs.c(k));
            vectors.push(pattern.join([left, right_body, last.part]));
        }
        let is_forced = inputs.forced().next().is_some();
        let sized = are_real(inputs.inputs()) && (last.is_sized() || !is_forced);
        Self {
            is_forced,
            sized,
            pattern: Rc::new(pattern),
            vectors: vectors.into(),
            paper,
        }
    }

    /// rₘ. The number beside it is the sum of its right half.
    pub(super) fn vector(&self, m: usize) -> Row {
        let [values, totals] = [(); 2].map(|()| Rc::clone(&self.paper));
        let row = Row::new(
            sub(if self.is_forced { "r′" } else { "r" }, m),
            Strip::new(&self.pattern, self.vectors[m - 1]),
        )
        .values(move |index, budget| values.entry_of(m, index, budget))
        .summing_to(move |budget| totals.recurrence.x(m + 1, budget));
        let higher_digits = self.paper.length() - power_of_two(m);
        if m == self.paper.top() {
            row
        } else {
            row.tied(
                move |main| Some(main % power_of_two(m)),
                move |own| Some(own + &higher_digits),
            )
        }
    }

    /// 1 × hₘ × 1 over this length, with runs of this width; r₁ takes the place of h₁.
    pub(super) fn spread(&self, m: usize, width: &BigUint, length: &BigUint) -> Row {
        let inputs = &self.paper.recurrence;
        let (inks, legend) = if m == 1 {
            (
                vec![
                    Ink::EarlierStart.unless_zero(&inputs.x1),
                    Ink::Start.unless_zero(&inputs.x2),
                ],
                [(Ink::EarlierStart, sub("x", 1)), (Ink::Start, sub("x", 2))],
            )
        } else {
            let inks = vec![
                Ink::Zero,
                Ink::Unit,
                Ink::Secondary.unless_zero(inputs.b(m + 1)),
                Ink::Primary.unless_zero(inputs.a(m + 1)),
            ];
            (
                inks,
                [
                    (Ink::Secondary, sub("b", m + 1)),
                    (Ink::Primary, sub("a", m + 1)),
                ],
            )
        };
        let strip = Strip::build(|pattern| {
            pattern.periodic(inks.into_iter().map(|ink| (ink, width.clone())), length)
        });
        Row::new(sub(if m == 1 { "r" } else { "h" }, m), strip).legend(legend.into())
    }

    pub(super) fn layer(&self, m: usize) -> Row {
        self.spread(m, &power_of_two(m.saturating_sub(2)), self.paper.length())
    }

    /// ϑ at the mirrored index: 1 where no two neighbouring digits are 0.
    pub(super) fn mask(&self) -> Row {
        let strip = Strip::build(|pattern| {
            let one = pattern.run(Ink::Product, 1u8);
            let halves = (1..self.paper.top()).fold([one; 2], |[left, right], _| {
                let dropped = pattern.blank(left);
                [pattern.join([dropped, right]), pattern.join([left, right])]
            });
            pattern.join(halves)
        });
        Row::new("mask ϑ", strip).legend(Vec::new())
    }

    fn halves(&self) -> Row {
        let (paper, top) = (Rc::clone(&self.paper), self.paper.top());
        Row::of_sums(
            "halves",
            vec![BigUint::ZERO, paper.length() / 2u8],
            self.paper.length(),
            move |half, budget| (sub("x", top + half), paper.recurrence.x(top + half, budget)),
        )
    }

    pub(super) fn layout(self) -> Layout {
        let (top, main) = (self.paper.top(), self.vector(self.paper.top()));
        let layer = || {
            let strips = self.clone();
            move |m| strips.layer(m)
        };
        let start = Band::new(1..top + 1, layer()).captioned(
            self.is_forced
                .then(|| "The part that starts from x₁ and x₂".to_owned()),
        );
        let forced = self
            .paper
            .recurrence
            .forced()
            .map(|k| forcing::band(k, k - 1, top, self.paper.length(), layer()));
        let note = if self.is_forced {
            prose!("multiply down each band, then add the bands")
        } else {
            prose!(
                r"each $\v{h}_k=(0,1,b_{k+1},a_{k+1})$ is widened and repeated; multiply down a column"
            )
        };
        let grains = Follow::Grain((0..top).map(|m| m as f64).collect());
        let mut layers = Panel::layers(
            note,
            [start].into_iter().chain(forced).collect(),
            grains,
            &main.clone().without_total(),
            self.sized,
        )
        .with_sums(self.halves());
        layers.foot.insert(0, self.mask());
        let (strips, sized) = (self.clone(), self.sized);
        let (forcing, name) = if self.is_forced {
            (prose!(", with $c$ added at the end"), math!(r"\v{r}'"))
        } else {
            (prose!(""), math!(r"\v{r}"))
        };
        let note = prose!(
            r"two copies of the row above, scaled by $0,1,b,a$#; the right half of $#_k$ sums
              to $x_{k+1}$",
            forcing,
            name
        );
        let recursion = Panel::recursion(
            note,
            Band::new(1..top + 1, move |m| strips.vector(m)),
            Follow::Reach((1..=top).map(|m| m as f64).collect()),
        );
        Layout::new(main, sized, vec![recursion, layers])
    }
}
