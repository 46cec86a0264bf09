//! A Kronecker square as the square that it is, and the numbers κ.

use num_bigint::BigUint;

use crate::algebra::integer::{log2, power_of_two, to_index};
use crate::algebra::{Budget, Magnitude, Value};
use crate::closed_form::{ClosedForm, SumOverDigits, kappa};
use crate::document::chart::{Chart, Grid, Kind, Plot, Style};
use crate::document::{Appendix, Block, Section, Table};
use crate::markup::{Prose, prose, value};
use crate::model::Squares;
use crate::vector::Vector;

/// Rows and columns are told apart by this many of their highest digits.
const DRAWN_DIGITS: usize = 4;
const LISTED_COUNTS: usize = 8;

/// `root` is the vector that was squared.
pub(super) fn square(inputs: &Squares, root: &Vector, focus: &BigUint, budget: &Budget) -> Section {
    let sum = SumOverDigits(inputs.clone());
    let half = inputs.digits / 2;
    let n = inputs.digits.ilog2();
    let drawn = half.min(DRAWN_DIGITS);
    let side = 1usize << drawn;
    let hidden = half - drawn;
    let corner = |row: usize, column: usize| {
        (BigUint::from(row) << (half + hidden)) + (BigUint::from(column) << hidden)
    };
    let first = inputs.x.minus(&Value::ONE, budget).unwrap_or(Value::ONE);
    let lambda = inputs.lambda.magnitude().unwrap_or_default();
    let size = |index: BigUint| {
        let (zeros, lambdas) = sum.exponents(&index);
        (zeros == 0 || !first.is_zero()).then(|| {
            first
                .magnitude()
                .unwrap_or_default()
                .power(zeros as i64)
                .times(lambda.power(lambdas as i64))
        })
    };
    // With x = 1 only the very last entry is not zero, so each tile stands for its last entry.
    let last_of_tile = (power_of_two(hidden) - 1u8) * (power_of_two(half) + 1u8);
    let labels = |row| {
        (0..side)
            .map(|column| {
                sum.term(&corner(row, column), budget)
                    .map(|entry| value::labels(&entry))
                    .unwrap_or_default()
            })
            .collect()
    };
    let names = || {
        root.to_array(budget)
            .unwrap_or_default()
            .iter()
            .map(|entry| {
                value::labels(entry)
                    .into_iter()
                    .find(|label| label.chars().count() < 9)
                    .unwrap_or_default()
            })
            .collect()
    };
    let is_small = half <= 2;
    let grid = Grid {
        cells: (0..side)
            .map(|row| {
                (0..side)
                    .map(|column| size(corner(row, column) + &last_of_tile))
                    .collect()
            })
            .collect(),
        labels: if is_small {
            (0..side).map(labels).collect()
        } else {
            Vec::new()
        },
        row_names: if is_small { names() } else { Vec::new() },
        column_names: if is_small { names() } else { Vec::new() },
        path: vec![(
            to_index(&(focus >> (half + hidden))),
            to_index(&((focus >> hidden) % side)),
        )],
    };
    let tiles = if hidden > 0 {
        "; each tile shows its last entry"
    } else {
        ""
    };
    let chart = Chart {
        description: "The main vector folded into a square".to_owned(),
        kind: Kind::Grid(grid),
    };
    Section::further(
        "As a square",
        prose!(
            r"$\v{s}_#$ row by row: $λ$ times the multiplication table of $\v{s}_#$, but for the 1
            at its end#",
            n + 1,
            n,
            tiles
        ),
        [Block::Chart(chart)],
    )
}

pub(super) fn kappa(n: usize, budget: &Budget) -> Appendix {
    let row = match kappa::by_recursion(n, budget) {
        Ok(row) => row,
        Err(error) => {
            return Appendix {
                notes: vec![format!("The row of κ was left out: {error}.")],
                ..Appendix::default()
            };
        }
    };
    let counted = kappa::by_counting(n);
    let closed = kappa::closed_forms(n);
    let cell = |count: Option<&BigUint>| {
        count.map_or_else(Prose::default, |count| {
            prose!("$#$", value::brief(&count.clone().into(), 10))
        })
    };
    let line = |k: usize| {
        vec![
            prose!("$#$", k),
            cell(row.get(k)),
            cell(counted.as_ref().and_then(|counted| counted.get(k))),
            cell(closed.get(k)),
        ]
    };
    let table = Table::new(
        &["$k$", "by recursion", "by counting", "closed form"],
        (0..row.len().min(LISTED_COUNTS)).map(line),
    );
    let sizes: Vec<_> = row
        .iter()
        .map(|count| {
            (*count != BigUint::ZERO).then(|| Magnitude {
                log2: log2(count),
                negative: false,
            })
        })
        .collect();
    let mut blocks = vec![
        Block::Chart(
            Plot::of_numbers("k", 0.., &sizes, Style::Bars, false).described("The histogram of κ"),
        ),
        Block::Table(table),
    ];
    blocks.extend(counted.is_none().then(|| {
        Block::Text(prose!(
            "Counting one by one ends at $n=#$.",
            kappa::LARGEST_COUNTED
        ))
    }));
    let formulas = [
        Block::formula(&[r"s^{(n)}(2) = λ^{2^n-1} ∑_{k=0}^{2^n-1} κ_{n,k} λ^{-k}"]),
        Block::formula(&[
            r"κ_{n,k} = ∑_{i=0}^k κ_{n-1,i} κ_{n-1,k-i}",
            r"{} + δ_{k,2^n-1} - δ_{k,2^n-2},",
            r"\quad κ_{0,0} = 2",
        ]),
        Block::formula(&[
            r"κ_{n,0} = 3^{2^{n-1}},",
            r"\quad κ_{n,1} = 2^{n-1} 3^{2^{n-1}-1}",
        ]),
        Block::formula(&[r"κ_{n,2} = 2^{n-1} (2^{n-2}-1) 3^{2^{n-1}-2}"]),
        Block::Misprints(vec![9, 10, 11]),
    ];
    Appendix {
        sections: vec![
            Section::further(
                "The numbers κ",
                prose!("$κ_{#,k}$ counts the entries with $e=k$", n),
                blocks,
            ),
            Section::further("Formulas for κ", Prose::default(), formulas),
        ],
        has_mismatch: !row.starts_with(&closed) || counted.is_some_and(|counted| counted != row),
        kappa: Some(row.into_iter().map(Value::from).collect()),
        ..Appendix::default()
    }
}
