use num_bigint::BigUint;
use proptest::prelude::*;

use super::*;
use crate::algebra::Value;
use crate::algebra::tests::seeded;
use crate::markup::Ink;

fn huge() -> BigUint {
    BigUint::from(10u8).pow(208) * 4u8
}

#[test]
fn a_fine_period_is_an_even_mix_not_stripes() {
    let strip = Strip::build(|pattern| {
        let period = [pattern.run(Ink::Primary, 3u8), pattern.run(Ink::Zero, 1u8)];
        let period = pattern.join(period);
        pattern.fill(period, &huge())
    });
    let pixels = strip.mixes(&Viewport::whole(&huge()).window(&huge(), 97.0), false);
    assert!(
        pixels
            .iter()
            .all(|pixel| (pixel.inks[Ink::Primary as usize] - 0.75).abs() < 1e-4)
    );
}

#[test]
fn kronecker_products_multiply_sizes_and_spread_zeros() {
    let strip = Strip::build(|pattern| {
        let [left, right] = [[2, 0, -1], [1, 4, 0]]
            .map(|values| pattern.cells(&values.map(Value::integer), Ink::Primary));
        pattern.kronecker(left, right)
    });
    let filled: Vec<_> = strip
        .filled()
        .map(|index| (strip.at(&index).magnitude.to_f64(), index))
        .collect();
    assert_eq!(
        filled,
        [(2.0, 0u8), (8.0, 1), (-1.0, 6), (-4.0, 7)].map(|(value, index)| (value, index.into()))
    );
    assert_eq!(strip.previous_filled(&5u8.into()), Some(1u8.into()));
}

#[test]
fn zooming_on_an_entry_reaches_it_from_any_length() {
    let target = huge() / 7u8;
    let mut viewport = Viewport::whole(&huge());
    for _ in 0..1000 {
        viewport = viewport.zoomed_on(0.7, &target);
    }
    let (first, last) = viewport.visible();
    assert!(first <= target && target <= last && last - first <= 1u8.into());
    assert!(viewport.zoomed(-800.0, 0.3).is_whole());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn panning_never_drifts_and_the_link_keeps_the_viewport(depth in 12.0..690.0, steps in prop::collection::vec(-2.0..2.0f64, 0..40)) {
        let start = Viewport::whole(&huge()).zoomed(depth, 0.4);
        let away = steps.iter().fold(start.clone(), |viewport, &step| viewport.panned(step));
        prop_assert_eq!(&Viewport::from_text(&away.to_text().unwrap(), &huge()), &away);
        prop_assert_eq!(steps.iter().fold(away, |viewport, &step| viewport.panned(-step)), start);
    }
}
