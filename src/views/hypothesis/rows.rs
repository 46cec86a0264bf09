//! The vector s′ by its definition, and by its fields. The rows are those of equation (1).

use crate::document::{Band, Follow, Layout, Look, Panel};
use crate::markup::{Ink, prose};
use crate::model::fields;
use crate::views::squares::rows::SquaresRows;

pub(super) fn layout(rows: &SquaresRows) -> Layout {
    let n = rows.inputs.digits;
    let main = rows.product();
    let factors = Band::of(vec![
        rows.constant(n - 1),
        rows.leaves(false),
        rows.all_corrections(false),
    ]);
    let mut definition = Panel::new(
        "definition",
        "By definition",
        prose!(r"$\v{s}'_n=λ^{n-1}\v{s}_1^{⟨n⟩}\v{r}$; multiply down a column"),
        vec![factors],
        Follow::Top,
    );
    definition.foot = vec![
        main.clone()
            .named(format!("= {}", main.name))
            .glossed("product")
            .looking(Look::Shades(Ink::Product)),
    ];
    let factors = [rows.constant(n.count_ones() as usize - 1)]
        .into_iter()
        .chain(fields(n).map(|field| rows.field(field)));
    let layers = Panel::layers(
        prose!("the same product, with one layer for each field of digits"),
        vec![Band::of(factors.collect())],
        Follow::Top,
        &main,
    );
    Layout::new(main, vec![definition, layers])
}
