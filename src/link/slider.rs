//! A number in the text of an input, which a slider rewrites. So the link has no key for its
//! value, and only its range goes into `sliders`, as in `r:2.8..4;x(0):0..1`.

use serde::{Deserialize, Serialize};

use super::{Scene, key};
use crate::markup::Math;

/// No field keeps it, so it can mark the place of the number.
pub(crate) const NUMBER_MARK: &str = "\0";
/// A slider has at least so many steps, unless its values are whole.
const LEAST_STEPS: f64 = 100.0;
const MOST_PLACES: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slider {
    /// In `sliders`, and on the page.
    pub(crate) name: String,
    pub(crate) label: Math,
    pub(crate) role: Role,
    /// Of the input, with its text on either side of the number.
    pub(crate) key: String,
    pub(crate) before: String,
    pub(crate) after: String,
    /// It only places the thumb.
    pub(crate) value: f64,
    pub(crate) is_whole: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Role {
    /// A named constant of a rule.
    Constant(char),
    /// A coefficient or the parameter of a theorem.
    Coefficient,
    Start,
}

/// The values between two ends.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Range {
    pub(crate) from: f64,
    pub(crate) to: f64,
}

impl Range {
    /// `None` unless it goes up, by enough for decimals of ordinary length.
    pub(crate) fn new(from: f64, to: f64) -> Option<Self> {
        let size = from.abs().max(to.abs());
        (size < 1e15 && to - from > 1e-10 * size.max(1.0)).then_some(Self { from, to })
    }

    /// Of two numbers, perhaps with a decimal comma or a true minus sign.
    pub(crate) fn read(from: &str, to: &str) -> Option<Self> {
        let number = |text: &str| text.trim().replace(',', ".").replace('−', "-").parse().ok();
        Self::new(number(from)?, number(to)?)
    }

    /// `2.8..4`
    pub(crate) fn from_text(text: &str) -> Option<Self> {
        let (from, to) = text.split_once("..")?;
        Self::read(from, to)
    }

    pub(crate) fn to_text(self) -> String {
        format!("{}..{}", self.from, self.to)
    }

    pub(crate) fn width(self) -> f64 {
        self.to - self.from
    }

    pub(crate) fn contains(self, value: f64) -> bool {
        (self.from..=self.to).contains(&value)
    }

    /// The fewest decimal places that cut it into so many steps or more.
    pub(crate) fn places(self, steps: f64) -> usize {
        // The width of 0.1..0.2 is a little short of 0.1.
        let places = ((steps / self.width()).log10() - 1e-9).ceil();
        (places.max(0.0) as usize).min(MOST_PLACES)
    }

    /// With short decimals as its ends.
    pub(crate) fn rounded(self) -> Option<Self> {
        let places = self.places(LEAST_STEPS);
        Self::read(&decimal(self.from, places), &decimal(self.to, places))
    }
}

/// Without zeros at its end but for one, so that a decimal stays one and the page keeps writing
/// decimals.
pub(crate) fn decimal(value: f64, places: usize) -> String {
    let mut text = format!("{value:.places$}");
    while text.contains('.') && text.ends_with('0') && !text.ends_with(".0") {
        text.pop();
    }
    match text.strip_prefix('-') {
        Some(size @ ("0" | "0.0")) => size.to_owned(),
        _ => text,
    }
}

impl Slider {
    pub(crate) fn text_with(&self, number: &str) -> String {
        [&self.before, number, &self.after].concat()
    }

    /// The number as it stands in a scene; `None` if the text around it is another by now.
    pub(crate) fn typed(&self, scene: &Scene) -> Option<String> {
        let text = scene.text(&self.key);
        let number = text.strip_prefix(&self.before)?.strip_suffix(&self.after)?;
        Some(number.to_owned())
    }

    /// The scene may be ahead of the reading that the slider came from.
    pub(crate) fn value_in(&self, scene: &Scene) -> f64 {
        let typed = self.typed(scene).and_then(|number| number.parse().ok());
        typed
            .filter(|value: &f64| value.is_finite())
            .unwrap_or(self.value)
    }

    /// That of the link, unless a value outside it was typed.
    pub(crate) fn range(&self, scene: &Scene) -> Range {
        let value = self.value_in(scene);
        let listed = scene.text(key::SLIDERS);
        let own = |item: &str| Range::from_text(item.strip_prefix(&self.name)?.strip_prefix(':')?);
        let set = listed.split(';').find_map(own);
        set.filter(|range| range.contains(value))
            .unwrap_or_else(|| self.usual_range(value))
    }

    /// It ends at 1, 4, 10, 40, …, which gives the logistic map its own range.
    fn usual_range(&self, value: f64) -> Range {
        let size = value.abs();
        let least = match self.is_whole {
            true => 10.0,
            false if size == 0.0 || size > 0.04 => 1.0,
            false => 0.0,
        };
        let mut ends = (-9..15).flat_map(|exponent| {
            let end = |digit: u8| format!("{digit}e{exponent}").parse().unwrap_or(1.0);
            [(end(1), false), (end(4), true)]
        });
        let fits = |&(end, may_be_value): &(f64, bool)| {
            end >= least && (end > size || may_be_value && end == size)
        };
        let end = ends.find(fits).map_or(size, |(end, _)| end);
        let has_both_signs =
            value <= 0.0 || self.is_whole && self.role == Role::Start && end == 10.0;
        Range {
            from: if has_both_signs { -end } else { 0.0 },
            to: end,
        }
    }

    /// Of its values within a range.
    pub(crate) fn places(&self, range: Range) -> usize {
        let of_ends = [range.from, range.to].map(|end| {
            let text = end.to_string();
            text.split_once('.').map_or(0, |(_, places)| places.len())
        });
        let of_ends = of_ends[0].max(of_ends[1]).min(MOST_PLACES);
        if self.is_whole && of_ends == 0 {
            0
        } else {
            range.places(LEAST_STEPS).max(of_ends)
        }
    }

    /// The text of `sliders` in which it has this range.
    pub(crate) fn ranges_with(&self, range: Range, scene: &Scene) -> String {
        let listed = scene.text(key::SLIDERS);
        let is_other = |item: &&str| {
            item.rsplit_once(':')
                .is_some_and(|(name, _)| name != self.name)
        };
        let own = format!("{}:{}", self.name, range.to_text());
        let items: Vec<&str> = listed.split(';').filter(is_other).chain([&*own]).collect();
        items.join(";")
    }

    /// Whether a bifurcation diagram can have it as its parameter.
    pub(crate) fn can_be_varied(&self) -> bool {
        matches!(self.role, Role::Constant(_)) && !self.is_whole
    }

    /// The constant that `vary` names, and else the first.
    pub(crate) fn varied<'a>(sliders: &'a [Self], scene: &Scene) -> Option<&'a Self> {
        let mut constants = sliders.iter().filter(|slider| slider.can_be_varied());
        let wanted = scene.text(key::VARY);
        let named = constants.clone().find(|slider| slider.name == wanted);
        named.or(constants.next())
    }
}

/// The part of a bifurcation diagram that is shown: `3.5..3.6`, or with its terms
/// `3.5..3.6,0.3..0.6`. What is left open fits the diagram.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub(crate) parameter: Option<Range>,
    pub(crate) terms: Option<Range>,
}

impl Window {
    pub(crate) fn of(scene: &Scene) -> Self {
        let text = scene.text(key::WINDOW);
        let mut ranges = text.split(',').map(Range::from_text);
        Self {
            parameter: ranges.next().flatten(),
            terms: ranges.next().flatten(),
        }
    }

    pub(crate) fn to_text(self) -> String {
        let ranges = [self.parameter, self.terms]
            .into_iter()
            .map_while(|range| range);
        ranges.map(Range::to_text).collect::<Vec<_>>().join(",")
    }
}
