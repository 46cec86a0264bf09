//! The rows of Theorem 2.3.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::integer::power_of_two;
use crate::markup::{Ink, prose};
use crate::paper::Vector;
use crate::paper::history::History;
use crate::scene::view::are_real;
use crate::scene::views::forcing::{self, LastEntry};
use crate::scene::views::sub;
use crate::scene::{Band, Follow, Layout, Panel, Row};
use crate::strip::{Part, Pattern, Strip};

#[derive(Clone)]
pub(super) struct Strips {
    pub(super) paper: Rc<History>,
    pub(super) is_forced: bool,
    sized: bool,
    pattern: Rc<Pattern>,
    /// w₀ … wₙ
    vectors: Rc<[Part]>,
}

/// Where block j starts. It holds the indices of j binary digits.
pub(super) fn block_start(j: usize) -> BigUint {
    power_of_two(j) / 2u8
}

impl Strips {
    pub(super) fn new(paper: Rc<History>) -> Self {
        let mut pattern = Pattern::default();
        let (mut last, mut body) = (
            LastEntry::new(&mut pattern, &paper.w0, Ink::Start),
            pattern.join([]),
        );
        let (mut blocks, mut vectors) = (Vec::new(), vec![last.part]);
        for k in 1..=paper.n {
            let scaled = |(j, block): (usize, &Part)| {
                pattern
                    .scaled(*block, paper.a(k, j))
                    .inked(Ink::alternating(k - 1 - j))
            };
            let parts: Vec<Part> = blocks
                .iter()
                .chain([&body])
                .enumerate()
                .map(scaled)
                .collect();
            blocks.push(pattern.join([body, last.part]));
            body = pattern.join(parts);
            last.advance(&mut pattern, paper.a(k, k - 1), Ink::Primary, paper.c(k));
            vectors.push(pattern.join([vectors[k - 1].inked(Ink::Filler), body, last.part]));
        }
        let is_forced = paper.forced().next().is_some();
        let sized = are_real(paper.inputs()) && (last.is_sized() || !is_forced);
        Self {
            is_forced,
            sized,
            pattern: Rc::new(pattern),
            vectors: vectors.into(),
            paper,
        }
    }

    /// wₖ, which is how the main vector begins.
    pub(super) fn vector(&self, k: usize) -> Row {
        let [values, totals] = [(); 2].map(|()| Rc::clone(&self.paper));
        let row = Row::new(
            sub(if self.is_forced { "w′" } else { "w" }, k),
            Strip::new(&self.pattern, self.vectors[k]),
        )
        .values(move |index, budget| values.entry(index, budget))
        .summing_to(move |budget| totals.partial_sum(k, budget));
        if k == self.paper.n {
            row
        } else {
            row.tied(
                move |main| Some(main % power_of_two(k)),
                |own| Some(own.clone()),
            )
        }
    }

    /// `ones` ones and then qₖ, repeated over a length.
    fn spread(&self, name: String, k: usize, ones: BigUint, length: &BigUint) -> Row {
        let run = |j| {
            (
                Ink::alternating(k - 1 - j).unless_zero(self.paper.a(k, j)),
                block_start(j).max(1u8.into()),
            )
        };
        let strip = Strip::build(|pattern| {
            pattern.periodic(
                [(Ink::Filler, ones)].into_iter().chain((0..k).map(run)),
                length,
            )
        });
        Row::new(name, strip).names(move |index, ink| match ink {
            Ink::Filler => "1".to_owned(),
            _ => sub("a", format!("{k},{}", (index % block_start(k)).bits())),
        })
    }

    /// qₖ
    pub(super) fn multiplier(&self, k: usize) -> Row {
        let row = self.spread(sub("q", k), k, BigUint::ZERO, &block_start(k));
        row.tied(
            move |main| main.bit(k as u64 - 1).then(|| main % block_start(k)),
            move |own| Some(own + block_start(k)),
        )
    }

    /// 1 × (1 ⌣ qₖ); w₀ takes the place of layer 0.
    pub(super) fn layer(&self, k: usize) -> Row {
        let length = self.paper.length();
        if k > 0 {
            return self.spread(sub("1 ⌣ q", k), k, block_start(k), length);
        }
        Row::new(
            "w₀",
            Strip::build(|pattern| pattern.run_of(&self.paper.w0, Ink::Start, length.clone())),
        )
        .legend(vec![(Ink::Start, "w₀".to_owned())])
    }

    pub(super) fn layout(self, with_multipliers: bool) -> Layout {
        let (n, main, paper) = (
            self.paper.n,
            self.vector(self.paper.n),
            Rc::clone(&self.paper),
        );
        let layer = || {
            let strips = self.clone();
            move |k| strips.layer(k)
        };
        let start = Band::new(0..n + 1, layer()).captioned(
            self.is_forced
                .then(|| "The part that starts from w₀".to_owned()),
        );
        let bands = [start]
            .into_iter()
            .chain(
                paper
                    .forced()
                    .map(|k| forcing::band(k, k, n, paper.length(), layer())),
            )
            .collect();
        let note = if self.is_forced {
            prose!("multiply down each band, then add the bands")
        } else {
            prose!(
                "layer $k$ has a factor where binary digit $k$ of $j-1$ is 1; multiply down a column"
            )
        };
        let blocks = Row::of_sums(
            "blocks",
            (0..=n).map(block_start).collect(),
            self.paper.length(),
            move |k, budget| (sub("w", k), paper.w(k, budget)),
        );
        let layers = Panel::layers(
            note,
            bands,
            Follow::Grain((0..=n).map(|k| k as f64).collect()),
            &main,
            self.sized,
        )
        .with_sums(blocks);
        let forcing = if self.is_forced {
            prose!(", with $c_k$ added at the end")
        } else {
            prose!("")
        };
        let (stride, sized) = (1 + usize::from(with_multipliers), self.sized);
        let rows = Band::new(0..stride * n + 1, move |at| {
            if at % stride == 0 {
                self.vector(at / stride)
            } else {
                self.multiplier(at / 2 + 1)
            }
        });
        let note = prose!(
            r"each row is the one before, then the one before times $\v{q}_k$#",
            forcing
        );
        let recursion = Panel::recursion(
            note,
            rows,
            Follow::Reach((0..=stride * n).map(|at| (at / stride) as f64).collect()),
        );
        Layout::new(main, sized, vec![recursion, layers])
    }
}
