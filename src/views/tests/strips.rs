use num_bigint::BigUint;

use super::*;
use crate::markup::Ink;
use crate::strip::Viewport;

fn rows(layout: &Layout) -> impl Iterator<Item = Row> {
    layout.panels.iter().flat_map(|panel| {
        (0..panel.row_count())
            .filter_map(|number| panel.row(number))
            .chain(panel.foot.clone())
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn strips_have_the_zeros_signs_and_sizes_of_their_values(scene in any_scene(140, true)) {
        let (layout, budget) = (view(&scene).layout(&scene).unwrap(), budget());
        for row in rows(&layout) {
            let Labels::Values(entry) = &row.labels else {
                continue;
            };
            for position in (0..to_index(row.length())).map(BigUint::from) {
                let (cell, value) = (
                    row.strip.at(&position),
                    entry(&row.strip.index_at(&position).unwrap(), &budget).unwrap(),
                );

                prop_assert!(
                    cell.ink != Ink::Zero || value.is_zero(),
                    "{} at {position}",
                    row.name
                );
                prop_assert!(
                    cell.ink == Ink::Zero || !value.is_zero(),
                    "{} at {position}",
                    row.name
                );
                if let Some(size) = value.magnitude().filter(|_| row.has_sizes && layout.sized) {
                    prop_assert!(
                        (size.log2 - cell.magnitude.log2).abs() < 1e-6
                            && size.negative == cell.magnitude.negative,
                        "{} at {position}",
                        row.name
                    );
                }
                let back = row.lift(&position).and_then(|main| row.locate(&main));
                prop_assert!(
                    back.is_none_or(|back| back == position) || row.stretched,
                    "{} at {position}",
                    row.name
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_pixel_has_the_mix_that_counting_gives(
        scene in any_scene(1100, true),
        width in 7u32..90,
        depth in 0.0..3.0,
        anchor in 0.0..1.0,
    ) {
        let layout = view(&scene).layout(&scene).unwrap();
        let viewport = Viewport::whole(&layout.extent).zoomed(depth, anchor);
        for row in rows(&layout).take(14) {
            let window = viewport.window(
                if row.stretched {
                    row.length()
                } else {
                    &layout.extent
                },
                width.into(),
            );
            let mut counted = vec![[0.0; Ink::ALL.len()]; width as usize];
            for position in (0..to_index(row.length())).map(BigUint::from) {
                let (from, to, ink) = (
                    window.x_of(&position),
                    window.x_of(&(&position + 1u8)),
                    row.strip.at(&position).ink,
                );
                for (pixel, shares) in (0..).map(f64::from).zip(&mut counted) {
                    shares[ink as usize] += (to.min(pixel + 1.0) - from.max(pixel)).max(0.0);
                }
            }
            for (mix, counted) in row.strip.mixes(&window, false).iter().zip(counted) {
                prop_assert!(
                    mix.inks
                        .iter()
                        .zip(counted)
                        .all(|(&drawn, counted)| (f64::from(drawn) - counted).abs() < 1.0 / 128.0),
                    "{}",
                    row.name
                );
            }
        }
    }
}

#[test]
fn a_zoom_keeps_its_entries_where_the_zeros_of_a_long_vector_are_hidden() {
    let scene = scene("view=kronecker&hide=1&n=60");
    let layout = view(&scene).layout(&scene).unwrap();
    assert_eq!(layout.extent, 2_504_730_781_961u64.into());
    // Of the last eight indices, those that end in 010, 011, 101, 110 and 111 hold no 00.
    let (first, last) = layout
        .viewport(&format!("{}+8", (1u64 << 59) - 8))
        .visible();
    assert_eq!(
        (&layout.extent - first, &layout.extent - last),
        (5u8.into(), 1u8.into())
    );
    let viewport = Viewport::whole(&layout.extent).zoomed(36.3, 0.37);
    assert_eq!(layout.viewport(&layout.zoom(&viewport).unwrap()), viewport);
}
