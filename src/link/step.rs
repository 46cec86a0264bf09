//! How a link names a step of the walk-through.
//!
//! Whole numbers keep the steps that they were released with, so those inserted after 6 are 6.1, 6.2, ….

use super::{Scene, key};

impl Scene {
    /// The place of the step in the walk-through, counted from 1, if one is on.
    pub(crate) fn step(&self) -> Option<usize> {
        let text = self.text(key::STEP);
        let (whole, further) = text.trim().split_once('.').unwrap_or((text.trim(), "0"));
        let whole = whole.parse().ok().filter(|&whole| whole > 0)?;
        let place = self.place_of(whole).saturating_add(further.parse().ok()?);
        self.schema().depth.is_some().then_some(place)
    }

    /// The value of `step` for a place.
    pub(crate) fn step_name(&self, place: usize) -> String {
        let inserted = self.schema().inserted_steps;
        let whole = place - inserted.partition_point(|&other| other <= place);
        match place - self.place_of(whole) {
            0 => whole.to_string(),
            further => format!("{whole}.{further}"),
        }
    }

    fn place_of(&self, whole: usize) -> usize {
        let inserted = self.schema().inserted_steps.iter();
        inserted.fold(whole, |place, &other| {
            place.saturating_add(usize::from(other <= place))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::schema::SCHEMAS;

    #[test]
    fn every_place_has_a_name_that_reads_back() {
        for schema in SCHEMAS.iter().filter(|schema| schema.depth.is_some()) {
            let scene = Scene::of(schema.id);
            for place in 1..20 {
                let named = scene.clone().with(key::STEP, scene.step_name(place));
                assert_eq!(named.step(), Some(place), "{}", schema.id);
            }
        }
    }

    #[test]
    fn other_texts_name_no_step_or_one_past_the_end() {
        let step = |text: &str| Scene::of("fibonacci").with(key::STEP, text).step();
        for text in ["", "0", "0.1", "-1", "6.", ".1", "6.1.1", "six"] {
            assert_eq!(step(text), None, "{text}");
        }
        assert_eq!(step(&format!("{0}.{0}", usize::MAX)), Some(usize::MAX));
    }
}
