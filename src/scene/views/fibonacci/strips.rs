//! The rows of Theorem 2.1, in the order of the sum.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::integer::log2;
use crate::markup::{Ink, prose};
use crate::paper::Vector;
use crate::paper::fibonacci::Fibonacci;
use crate::scene::view::are_real;
use crate::scene::views::sub;
use crate::scene::{Band, Follow, Layout, Panel, Row, Scene};
use crate::strip::{Part, Pattern, Strip};

#[derive(Clone)]
pub(super) struct Strips {
    pub(super) paper: Rc<Fibonacci>,
    pub(super) n: usize,
    pattern: Rc<Pattern>,
    /// x₁ … xₙ
    vectors: Rc<[Part]>,
}

impl Strips {
    pub(super) fn new(paper: Rc<Fibonacci>) -> Self {
        let (inputs, mut pattern) = (&paper.recurrence, Pattern::default());
        let mut vectors = vec![
            pattern.run_of(&inputs.x1, Ink::EarlierStart, 1u8),
            pattern.run_of(&inputs.x2, Ink::Start, 1u8),
        ];
        for k in 3..=inputs.n {
            let parts = [
                pattern
                    .scaled(vectors[k - 2], inputs.a(k))
                    .inked(Ink::Primary),
                pattern
                    .scaled(vectors[k - 3], inputs.b(k))
                    .inked(Ink::Secondary),
            ];
            vectors.push(pattern.join(parts));
        }
        Self {
            n: inputs.n,
            pattern: Rc::new(pattern),
            vectors: vectors.into(),
            paper,
        }
    }

    /// xₖ
    pub(super) fn vector(&self, k: usize) -> Row {
        let [values, totals, ties] = [(); 3].map(|()| Rc::clone(&self.paper));
        let row = Row::new(sub("x", k), Strip::new(&self.pattern, self.vectors[k - 1]))
            .values(move |index, budget| values.entry_of(k, index, budget))
            .summing_to(move |budget| totals.recurrence.x(k, budget));
        if k == self.n {
            row
        } else {
            row.tied(
                move |main| ties.ancestor(k, main),
                move |own| Some(if k == 1 { 1u8.into() } else { own.clone() }),
            )
        }
    }

    /// The parts k − 1 … n of layer k, given the inks of a square, a domino and a covered place.
    /// Each part from k + 1 on joins the two before it.
    fn parts(
        &self,
        pattern: &mut Pattern,
        k: usize,
        [square, domino, covered]: [Ink; 3],
    ) -> Vec<Part> {
        let f = |k| self.paper.f(k).clone();
        let own = [pattern.run(square, f(k - 1)), pattern.run(domino, f(k - 2))];
        let mut parts = vec![pattern.run(covered, f(k - 1)), pattern.join(own)];
        for at in 2..=self.n + 1 - k {
            parts.push(pattern.join([parts[at - 1], parts[at - 2]]));
        }
        parts
    }

    /// The inks and names of layer k. Layer 2 holds the start.
    fn roles(&self, k: usize) -> ([Ink; 3], Vec<(Ink, String)>) {
        let inputs = &self.paper.recurrence;
        if k == 2 {
            let inks = [
                Ink::Start.unless_zero(&inputs.x2),
                Ink::Zero,
                Ink::EarlierStart.unless_zero(&inputs.x1),
            ];
            return (
                inks,
                vec![(Ink::Start, sub("x", 2)), (Ink::EarlierStart, sub("x", 1))],
            );
        }
        let inks = [
            Ink::Primary.unless_zero(inputs.a(k)),
            Ink::Secondary.unless_zero(inputs.b(k)),
            Ink::Unit,
        ];
        (
            inks,
            vec![(Ink::Primary, sub("a", k)), (Ink::Secondary, sub("b", k))],
        )
    }

    fn last_part(&self, k: usize, inks: [Ink; 3]) -> Strip {
        Strip::build(|pattern| self.parts(pattern, k, inks)[self.n + 1 - k])
    }

    /// y′ₙ for k = 2, else p′ₖ,ₙ.
    pub(super) fn layer(&self, k: usize) -> Row {
        let (inks, legend) = self.roles(k);
        let name = if k == 2 {
            sub("y′", self.n)
        } else {
            sub("p′", format!("{k},{}", self.n))
        };
        Row::new(name, self.last_part(k, inks)).legend(legend)
    }

    /// The word fₖ, and f itself for k = 2.
    pub(super) fn word(&self, k: usize) -> Row {
        let (name, inks) = if k == 2 {
            (
                "f".to_owned(),
                [Ink::Filler, Ink::Filler, Ink::EarlierStart],
            )
        } else {
            (sub("f", k), [Ink::Filler, Ink::Secondary, Ink::Filler])
        };
        let strip = if k > self.n {
            Strip::uniform(Ink::Filler, self.paper.length())
        } else {
            self.last_part(k, inks)
        };
        Row::new(name, strip).legend(vec![(Ink::Filler, "0".to_owned())])
    }

    /// A row over all of x₁ ⌣ … ⌣ xₙ. It is built from the right, where xₙ is, and then turned round.
    fn whole(&self, name: String, strip: Strip) -> Row {
        let paper = Rc::clone(&self.paper);
        Row::new(name, strip)
            .tied(
                |main| Some(main.clone()),
                move |own| Some(paper.within_whole(own).1),
            )
            .stretched(true)
            .reversed()
    }

    /// y₂,ₙ for k = 2, else pₖ,ₙ.
    fn whole_layer(&self, k: usize) -> Row {
        let (inks, legend) = self.roles(k);
        let strip = Strip::build(|pattern| {
            let (parts, earlier) = (
                self.parts(pattern, k, inks),
                pattern.run(Ink::Filler, self.paper.f(k) - 1u8),
            );
            pattern.join(parts.into_iter().rev().chain([earlier]))
        });
        self.whole(
            sub(if k == 2 { "y" } else { "p" }, format!("{k},{}", self.n)),
            strip,
        )
        .legend(legend)
    }

    fn whole_panel(&self, grains: Vec<f64>) -> Panel {
        let (strips, paper, mut pattern) = (
            self.clone(),
            Rc::clone(&self.paper),
            Pattern::clone(&self.pattern),
        );
        let inked =
            self.vectors.iter().enumerate().rev().map(|(at, vector)| {
                vector.inked([Ink::Product, Ink::Filler][(self.n - 1 - at) % 2])
            });
        let all = pattern.join(inked);
        let product = self
            .whole(sub("= y", self.n), Strip::new(&Rc::new(pattern), all))
            .values(move |index, budget| {
                let (k, index): (usize, BigUint) = paper.within_whole(index);
                paper.entry_of(k, &index, budget)
            });
        let note = prose!(
            r"$\v{y}_n=\v{x}_1⌣⋯⌣\v{x}_n$; each $Λ$ repeats the last two parts, and the layers above are
              the right ends"
        );
        let mut panel = Panel::new(
            "whole",
            "Made by Λ",
            note,
            vec![Band::new(2..self.n + 1, move |k| strips.whole_layer(k))],
            Follow::Grain(grains),
        );
        panel.foot = vec![product];
        panel
    }

    pub(super) fn layout(self, switches: &Scene) -> Layout {
        let (n, main, sized) = (
            self.n,
            self.vector(self.n),
            are_real(self.paper.recurrence.inputs()),
        );
        let lengths: Vec<f64> = (1..=n).map(|k| log2(self.paper.f(k))).collect();
        let grains = || lengths[..n - 1].to_vec();
        let band = |numbers, row: fn(&Self, usize) -> Row| {
            let strips = self.clone();
            Band::new(numbers, move |k| row(&strips, k))
        };
        let mut panels = vec![
            Panel::recursion(
                prose!("each row joins the two above it, scaled by $a$ and $b$"),
                band(1..n + 1, Self::vector),
                Follow::Reach(lengths.clone()),
            ),
            Panel::layers(
                prose!("multiply down a column to get one term"),
                vec![band(2..n + 1, Self::layer)],
                Follow::Grain(grains()),
                &main,
                sized,
            ),
        ];
        if switches.is_on("words") {
            let note = prose!(
                r"$b_k$ stands where $\v{f}_k$ has a 1, and $a_k$ where $\v{f}_k$ and $\v{f}_{k+1}$
                  both have a 0"
            );
            panels.push(Panel::new(
                "words",
                "The words behind the layers",
                note,
                vec![band(2..n + 2, Self::word)],
                Follow::Grain(grains()),
            ));
        }
        let mut layout = Layout::new(main, sized, panels).arranged("in the order of the sum");
        if switches.is_on("order") {
            layout = layout.rearranged("in the paper’s order", Row::reversed);
        }
        layout
            .panels
            .extend(switches.is_on("whole").then(|| self.whole_panel(grains())));
        layout
    }
}
