use num_bigint::BigUint;
use proptest::prelude::*;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::algebra::{Size, Value};
use crate::markup::Ink;
use crate::vector::tests::{Opaque, any_vector};
use crate::vector::{Label, Listed, Measure, Vector};

fn huge() -> BigUint {
    BigUint::from(10u8).pow(208) * 4u8
}

#[test]
fn a_fine_period_is_an_even_mix_not_stripes() {
    let zero = Vector::single(0, Label::default().with(&Value::ZERO));
    let period = Vector::concatenation([Vector::ones(3u8).inked(Ink::Primary), zero]);
    let strip = Strip::of(&Vector::ones(huge() / 4u8).kronecker(&period));
    let pixels = strip.mixes(&Viewport::whole(&huge()).window(&huge(), 97.0), false);
    assert!(
        pixels
            .iter()
            .all(|pixel| (pixel.inks[Ink::Primary as usize] - 0.75).abs() < 1e-4)
    );
}

#[test]
fn zeros_are_hidden_at_any_length() {
    let pair = Vector::array(Listed::new(
        [0, 1, 0, 2].map(|entry| Label::default().with(&Value::integer(entry))),
    ));
    let power = (1..300).fold(pair.clone(), |power, _| power.kronecker(&pair));
    let strip = Strip::new(&power, &Lens::Values, Measure::Nonzero);
    let last = strip.length() - 1u8;
    assert_eq!(strip.length(), &(BigUint::from(1u8) << 300));
    assert_eq!(strip.index_at(&last), Some(power.length() - 1u8));
    assert_eq!(
        [
            strip.at(&BigUint::ZERO).magnitude.log2,
            strip.at(&last).magnitude.log2
        ],
        [0.0, 300.0]
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_strip_has_the_zeros_signs_and_sizes_of_its_vector(
        (Opaque(vector), _) in any_vector(),
        hides: bool,
        reverses: bool,
    ) {
        let strip = Strip::new(
            &vector,
            &Lens::Values,
            if hides {
                Measure::Nonzero
            } else {
                Measure::All
            },
        );
        let strip = if reverses { strip.reversed() } else { strip };
        let mut wanted: Vec<Size> = vector
            .to_array(&budget())
            .unwrap()
            .iter()
            .map(Size::of)
            .collect();
        wanted.retain(|size| !hides || *size != Size::Zero);
        prop_assert_eq!(strip.length(), &wanted.len().into());
        for position in 0..wanted.len() {
            let cell = strip.at(&position.into());
            match wanted[if reverses {
                wanted.len() - 1 - position
            } else {
                position
            }] {
                Size::Real(size) => prop_assert!(
                    cell.ink != Ink::Zero
                        && (cell.magnitude.to_f64() / size.to_f64() - 1.0).abs() < 1e-9
                ),
                _ => prop_assert_eq!(cell.ink, Ink::Zero),
            }
        }
    }

    #[test]
    fn each_pixel_has_the_mix_that_counting_gives(
        (Opaque(vector), entries) in any_vector(),
        width in 1u32..40,
        depth in 0.0..3.0,
    ) {
        let strip = Strip::of(&vector);
        let window = Viewport::whole(strip.length())
            .zoomed(depth, 0.4)
            .window(strip.length(), width.into());
        for (mix, pixel) in strip.mixes(&window, true).iter().zip((0..).map(f64::from)) {
            let mut inks = [0.0; Ink::ALL.len()];
            let mut negative = 0.0;
            for (at, &entry) in entries.iter().enumerate() {
                let share = (window.x_of(&(at + 1).into()).min(pixel + 1.0)
                    - window.x_of(&at.into()).max(pixel))
                .max(0.0);
                inks[strip.at(&at.into()).ink as usize] += share;
                negative += if entry < 0 { share } else { 0.0 };
            }
            prop_assert!(
                mix.inks
                    .iter()
                    .zip(inks)
                    .all(|(&drawn, counted)| (f64::from(drawn) - counted).abs() < 1.0 / 128.0)
            );
            prop_assert!((mix.negative - negative).abs() < 1.0 / 128.0);
        }
    }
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
    fn panning_never_drifts_and_the_link_keeps_the_viewport(
        depth in 12.0..690.0,
        steps in prop::collection::vec(-2.0..2.0f64, 0..40),
    ) {
        let start = Viewport::whole(&huge()).zoomed(depth, 0.4);
        let away = steps
            .iter()
            .fold(start.clone(), |viewport, &step| viewport.panned(step));
        prop_assert_eq!(
            &Viewport::from_text(&away.to_text().unwrap(), &huge()),
            &away
        );
        prop_assert_eq!(
            steps
                .iter()
                .fold(away, |viewport, &step| viewport.panned(-step)),
            start
        );
    }
}
