//! Theorem 2.3, with and without forcing terms.

mod glossary;
mod lesson;
mod rows;
mod triangle;

use std::rc::Rc;

use num_bigint::BigUint;

use super::forcing::{C, further_products};
use super::reader::Reader;
use super::restate;
use super::spec::{Field, Spec};
use super::wording::{DRAWN_PLACES, enumerated, sub};
use crate::algebra::Budget;
use crate::closed_form::SumOverSubsets;
use crate::document::chart::{Chart, Kind, Tile};
use crate::document::{Block, Explanation, Layout, Names, Section, Step, View};
use crate::link::Scene;
use crate::markup::{Ink, Math, math, prose};
use crate::model::History;
use crate::recurrence;
use crate::syntax::Indices;
use crate::vector::paper::HistoryVector;
use crate::vector::{self, Factors};
use crate::verify::Theorem;
use rows::HistoryRows;

pub(super) static SPEC: Spec = Spec {
    id: "history",
    title: "All earlier terms",
    source: "Theorem 2.3",
    definition: r"w_n = \forcing{c_n} + ∑_{j=0}^{n-1} \primary{a_{n,j}} w_j",
    fields: &[
        Field::new("a", "a_{n,j}", "the coefficient a of n and j", Ink::Primary).wide(26),
        C,
        Field::new("w0", "w_0", "the first term", Ink::Start),
    ],
    switches: &[("q", r"Multipliers $\v{q}_k$")],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
    build,
};

struct FullHistory {
    inputs: Rc<History>,
    /// **w**′₀ … **w**′ₙ
    w: Vec<HistoryVector>,
    theorem: Theorem,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let n = reader.n;
    let a = reader.coefficients(
        "a",
        Indices::NAndJ,
        1,
        &mut (1..=n).flat_map(|k| (0..k).map(move |j| (k, j))),
    );
    let c = reader.sequence("c", 1);
    let w0 = reader.number("w0");
    let mut a = a?.1.into_iter();
    let triangle = (1..=n).map(|k| a.by_ref().take(k).collect()).collect();
    let inputs = Rc::new(History::new(w0?, triangle, c?));
    reader.restate(restate::history(reader, &inputs));
    let w = vector::paper::history(&inputs);
    let recurrence = recurrence::paper::history(Rc::clone(&inputs));
    let theorem = Theorem::new(
        Some(recurrence),
        &w[n].whole,
        SumOverSubsets(Rc::clone(&inputs)),
        0..=n,
    );
    Some(Rc::new(FullHistory { inputs, w, theorem }))
}

impl View for FullHistory {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        let value = match self.inputs.n {
            0 => math!("w_0"),
            1 => math!("w_0+w_1"),
            n => math!("w_0+⋯+w_#", n),
        };
        Names {
            value,
            sequence_from: 0,
        }
    }

    fn last_term(&self) -> Option<Math> {
        (self.inputs.n > 0).then(|| math!("w_#", self.inputs.n))
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        Some(HistoryRows::new(&self.inputs, &self.w).layout(switches.is_on("q")))
    }

    fn statement(&self) -> Option<Section> {
        let digits = math!(r"m=⌈\log_2(1+(j-1)\mod 2^{k-1})⌉");
        if self.inputs.forced().next().is_none() {
            return SPEC.closed_form([
                Block::formula(&[
                    r"∑_{j=0}^n w_j = \start{w_0} ∑_{\v{v} ∈ 𝕍_n} \primary{∏_{k=1}^{|\v{v}|}
                    a_{(\v{v})_k,(0⌣\v{v})_k}}",
                    r"{} = \start{w_0} ∑_{j=1}^{2^n} ∏_{k=1}^n (1 + [2^{k-1},2^{k-1}]_j
                    (\primary{a_{k,m}} - 1))",
                ]),
                Block::Text(prose!(
                    "$𝕍_n$ holds the increasing vectors over $1…n$, and #.",
                    digits
                )),
            ]);
        }
        SPEC.closed_form([
            Block::formula(&[
                r"\forcing{c_0} = \start{w_0}, \quad",
                r"∑_{j=0}^n w_j = ∑_{i=0}^n \forcing{c_i} ∑_{\v{v} ∈ 𝕍_{i,n}}
                \primary{∏_{k=1}^{|\v{v}|} a_{(\v{v})_k,(i⌣\v{v})_k}}",
                r"{} = ∑_{j=1}^{2^n} ∑_{i=0}^n \forcing{c_i} \, [2^i-1,1]_j",
                r"{} · ∏_{k=i+1}^n (1 + [2^{k-1},2^{k-1}]_j (\primary{a_{k,m}} - 1))",
            ]),
            Block::Text(prose!(
                "$𝕍_{i,n}$ holds the increasing vectors over $i+1…n$, and #.",
                digits
            )),
            Block::Misprints(vec![3]),
        ])
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let factors = self.theorem.vector.factors(index, budget).ok()?;
        let chain = chain(&factors);
        let meaning = match chain[1..] {
            [] => prose!("$j-1=0$ has no 1 among its binary digits: the chain stays at 0."),
            [.., end] => prose!(
                "The 1 digits of $j-1$, counted from the right, make the chain from 0 through #:
                a term of $w_#$.#",
                enumerated(chain[1..].iter().copied()),
                end,
                further_products(&factors)
            ),
        };
        Some(Explanation {
            products: Explanation::products(&factors, budget),
            meaning,
            chart: Some(chain_chart(&chain, self.inputs.n)),
        })
    }

    fn sections(&self, focus: &BigUint, budget: &Budget) -> Vec<Section> {
        let factors = self
            .theorem
            .vector
            .factors(focus, budget)
            .unwrap_or_default();
        (self.inputs.n > 0)
            .then(|| triangle::section(&self.inputs, &chain(&factors)))
            .into_iter()
            .collect()
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&HistoryRows::new(&self.inputs, &self.w), budget)
    }
}

/// The steps that have a factor in an entry, from 0 up: the vector 0 ⌣ **v**.
fn chain(factors: &Factors) -> Vec<usize> {
    factors
        .main
        .iter()
        .rev()
        .map(|factor| factor.step)
        .collect()
}

/// Each link as a tile that reaches from one stop of the chain to the next.
fn chain_chart(chain: &[usize], n: usize) -> Chart {
    let last = n.min(DRAWN_PLACES);
    let link = |(at, link): (usize, &[usize])| {
        Tile::new(
            link[0] + 1,
            link[1].min(last) - link[0],
            Ink::alternating(at),
            sub("a", format!("{},{}", link[1], link[0])),
        )
    };
    let links = chain
        .windows(2)
        .take_while(|link| link[0] < last)
        .enumerate()
        .map(link);
    let row = [Tile::new(0, 1, Ink::Start, "w₀")]
        .into_iter()
        .chain(links)
        .chain((n > last).then(|| Tile::new(last + 1, 1, None, "…")));
    let places = (0..=last).map(|place| Tile::new(place, 1, None, place));
    Chart {
        description: format!("The chain {}", enumerated(chain.iter().copied())),
        kind: Kind::Tiles(vec![row.collect(), places.collect()]),
    }
}
