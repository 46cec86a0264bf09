//! The proof of Theorem 2.3.

use std::rc::Rc;

use super::rows::HistoryRows;
use crate::algebra::Budget;
use crate::document::{Row, Step};
use crate::markup::{Ink, Prose, prose};
use crate::vector;
use crate::views::forcing;
use crate::views::wording::sub;

pub(super) fn steps(rows: &HistoryRows, budget: &Budget) -> Vec<Step> {
    let inputs = &rows.inputs;
    let n = inputs.n;
    let added = if rows.is_forced {
        prose!(" A chain that begins $0,1,…,i$ also carries $c_i$, times the links after that.")
    } else {
        Prose::default()
    };
    let block = |j: usize| (1 << j) / 2..1 << j;
    let grown = |title, k: usize, text: Prose| {
        let half = 1 << (k - 1);
        let step = Step::new(title, text, [rows.vector(k - 1), rows.vector(k)]).copying(
            0,
            (1, 0),
            "",
            Ink::Product,
        );
        (0..k).fold(step, |step, j| {
            let label = sub("× a", format!("{k},{j}"));
            step.moving(
                (0, block(j)),
                (1, half + block(j).start..half + block(j).end),
                label,
                Ink::alternating(k - 1 - j),
            )
        })
    };
    let [first, second, third] = [1, 2, 3].map(|k| forcing::sentence(k, inputs.c(k)));
    let bands = if rows.is_forced {
        forcing::FURTHER_BANDS
    } else {
        ""
    };
    let unforced = Rc::new(inputs.unforced());
    let product = HistoryRows::new(&unforced, &vector::paper::history(&unforced)).vector(n);
    let chains = Row::new("chain", rows.main().uniform(Ink::Filler)).names(move |index, _| {
        let stops = (1..=n).filter(|&k| index.bit(k as u64 - 1));
        stops.fold("0".to_owned(), |chain, k| format!("{chain}→{k}"))
    });
    let blocks: Vec<_> = (0..=n).map(block).collect();
    vec![
        Step::new(
            "Keep the whole history",
            prose!(
                r"Each new term needs all the earlier ones, so one vector holds them all. It
                starts with the single entry $\start{w_0}$."
            ),
            [rows.vector(0)],
        )
        .explaining(&["w_0"]),
        grown(
            "Keep, then scale",
            1,
            prose!(
                r"Keep the row, and append a copy scaled by $\primary{a_{1,0}}$.# The new half is
                $w_1$.",
                first
            ),
        )
        .explaining(&["a"]),
        grown(
            "One factor for each block",
            2,
            prose!(
                r"The row has a block for $w_0$ and one for $w_1$. In the copy each block gets its
                own coefficient.# The new half adds up to $w_2$.",
                second
            ),
        )
        .explaining(&["a"]),
        grown("", 3, Prose::default())
            .asking(prose!(
                "Keep the row, then append its blocks scaled by $a_{3,0}$, $a_{3,1}$ and
                $a_{3,2}$.# Which eight entries do you get?",
                third
            ))
            .explaining(&["a"]),
        Step::new(
            "The coefficients as a layer",
            prose!(
                r"Call the factors of the copy $\v{q}_2$. The kept half gets ones, and later steps
                only repeat the two together."
            ),
            [rows.multiplier(2), rows.layer(2)],
        )
        .copying(0, (1, 2), "", Ink::Primary)
        .copying(0, (1, 6), "", Ink::Primary)
        .explaining(&["["]),
        Step::multiplying(
            "Multiply down",
            prose!(
                "Layer $k$ has a factor just where binary digit $k$ of $j-1$ is 1. Each column
                multiplies down to one entry.#",
                bands
            ),
            (0..=n).map(|k| rows.layer(k)),
            product,
        )
        .explaining(&["∏", "["]),
        Step::new(
            "Every column is a chain",
            prose!(
                "The 1 digits pick a subset of $1…#$. Walk through it upwards from 0, and multiply
                $w_0$ by the coefficient of each link. Every chain occurs once.#",
                n,
                added
            ),
            [chains, rows.vector(n)],
        )
        .explaining(&[r"\v{v}", "𝕍"]),
        Step::adding(
            prose!(
                "The columns whose chains end at $k$ add up to $w_k$, and all of them to
                $w_0+⋯+w_#$. That is Theorem 2.3.",
                n
            ),
            rows.vector(n),
            &blocks,
            "terms",
            rows.blocks.iter().map(|block| block.sum(budget)).collect(),
        )
        .explaining(&["∑", "w_j"]),
    ]
}
