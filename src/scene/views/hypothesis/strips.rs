//! The vector s′ by its definition, and by its fields. The rows are those of equation (1).

use crate::markup::{Ink, prose};
use crate::paper::squares::fields;
use crate::scene::views::squares::strips::Strips;
use crate::scene::{Band, Follow, Layout, Look, Panel};

pub(super) fn layout(strips: &Strips) -> Layout {
    let n = strips.paper.digits;
    let (main, sized) = (strips.product(), strips.sized());
    let rows = Band::of(vec![
        strips.constant(n - 1),
        strips.leaves(false),
        strips.all_corrections(false),
    ]);
    let mut definition = Panel::new(
        "definition",
        "By definition",
        prose!(r"$\v{s}'_n=λ^{n-1}\v{s}_1^{⟨n⟩}\v{r}$; multiply down a column"),
        vec![rows],
        Follow::Top,
    );
    definition.foot = vec![
        main.clone()
            .named(format!("= {}", main.name))
            .looking(Look::Shades(Ink::Product)),
    ];
    let rows = [strips.constant(n.count_ones() as usize - 1)]
        .into_iter()
        .chain(fields(n).map(|field| strips.field(field)));
    let layers = Panel::layers(
        prose!("the same product, with one layer for each field of digits"),
        vec![Band::of(rows.collect())],
        Follow::Top,
        &main,
        sized,
    );
    Layout::new(main, sized, vec![definition, layers])
}
