//! The stretch of a vector that is on screen, in whole thousandths of an entry so that it never
//! drifts.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{CheckedSub, Zero};

use super::Window;
use crate::algebra::integer;

const UNIT: u32 = 1000;
/// Shares of the screen are rounded to this many binary digits before they meet a big integer.
const SHARE_BITS: u32 = 32;
/// The fewest entries that zooming in leaves on screen.
const FEWEST: u32 = 1;
/// An entry is drawn at most this wide, in screens; only its edge can be in sight then.
const WIDEST_CELL: f64 = 4.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Viewport {
    start: BigUint,
    span: BigUint,
    whole: BigUint,
}

fn share_of(number: &BigUint, share: f64) -> BigUint {
    (number * (share * f64::from(SHARE_BITS).exp2()).round() as u128) >> SHARE_BITS
}

impl Viewport {
    pub(crate) fn whole(length: &BigUint) -> Self {
        let whole = length * UNIT;
        Self {
            start: BigUint::zero(),
            span: whole.clone(),
            whole,
        }
    }

    /// Reads what [`Self::to_text`] wrote, and keeps it within the vector. Other text shows the
    /// whole.
    pub(crate) fn from_text(text: &str, length: &BigUint) -> Self {
        let whole = Self::whole(length);
        let thousandths = |text: &str| {
            let (entries, decimals) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
            format!("{entries}{decimals:0<3.3}").parse::<BigUint>().ok()
        };
        let parts = text.split_once('+').filter(|_| text.len() < 4000);
        match parts.and_then(|(start, span)| thousandths(start).zip(thousandths(span))) {
            Some((start, span)) => whole.placed(start, span),
            None => whole,
        }
    }

    /// The entries left of the screen, a plus, and the entries on it; `None` for the whole vector.
    pub(crate) fn to_text(&self) -> Option<String> {
        let decimal = |number: &BigUint| {
            let text = format!("{}.{:03}", number / UNIT, number % UNIT);
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        };
        (!self.is_whole()).then(|| format!("{}+{}", decimal(&self.start), decimal(&self.span)))
    }

    /// The same entries in another numbering. `positions` gives the new positions
    /// `start .. end`, one or none, of an old position.
    pub(crate) fn renumbered(
        &self,
        length: &BigUint,
        positions: impl Fn(&BigUint) -> (BigUint, BigUint),
    ) -> Self {
        let (first, last) = self.visible();
        let edge = |old: &BigUint, at: &BigUint| {
            let (start, end) = positions(old);
            let within = (at - old * UNIT) * (end - &start);
            start * UNIT + within
        };
        let start = edge(&first, &self.start);
        let span = edge(&last, &(&self.start + &self.span)) - &start;
        Self::whole(length).placed(start, span)
    }

    fn clamped(&self, span: BigUint) -> BigUint {
        span.max((FEWEST * UNIT).into()).min(self.whole.clone())
    }

    fn placed(&self, start: BigUint, span: BigUint) -> Self {
        let span = self.clamped(span);
        Self {
            start: start.min(&self.whole - &span),
            span,
            whole: self.whole.clone(),
        }
    }

    /// A new span, with the point `anchor` at a given share of the screen.
    fn around(&self, anchor: &BigUint, share: f64, span: BigUint) -> Self {
        let span = self.clamped(span);
        self.placed(
            anchor
                .checked_sub(&share_of(&span, share))
                .unwrap_or_default(),
            span,
        )
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.span == self.whole
    }

    /// Moves right by a share of the screen, or left by a negative one. The two undo each other
    /// exactly.
    pub(crate) fn panned(&self, share: f64) -> Self {
        let step = share_of(&self.span, share.abs());
        let start = if share < 0.0 {
            self.start.checked_sub(&step).unwrap_or_default()
        } else {
            &self.start + step
        };
        self.placed(start, self.span.clone())
    }

    /// Magnifies by 2^`doublings`. What is at `share` of the screen stays there.
    pub(crate) fn zoomed(&self, doublings: f64, share: f64) -> Self {
        self.around(
            &(&self.start + share_of(&self.span, share)),
            share,
            self.span_after(doublings),
        )
    }

    /// Magnifies by 2^`doublings`. The middle of an entry stays where it is, or comes to the
    /// centre.
    pub(crate) fn zoomed_on(&self, doublings: f64, position: &BigUint) -> Self {
        let middle = position * UNIT + UNIT / 2;
        let share = middle
            .checked_sub(&self.start)
            .map(|offset| integer::ratio(&offset, &self.span));
        self.around(
            &middle,
            share.filter(|&share| share <= 1.0).unwrap_or(0.5),
            self.span_after(doublings),
        )
    }

    fn span_after(&self, doublings: f64) -> BigUint {
        let shift = doublings.clamp(-1e4, 1e4).floor();
        let span = share_of(&self.span, (shift - doublings).exp2().min(1.0));
        if shift < 0.0 {
            span << -shift as u32
        } else {
            span >> shift as u32
        }
    }

    /// Shows this many entries around one.
    pub(crate) fn centred_on(&self, position: &BigUint, entries: u32) -> Self {
        self.around(&(position * UNIT + UNIT / 2), 0.5, (entries * UNIT).into())
    }

    /// Centres the screen on a share of the whole vector.
    pub(crate) fn jumped_to(&self, share: f64) -> Self {
        self.around(&share_of(&self.whole, share), 0.5, self.span.clone())
    }

    /// Pans no further than it takes to show an entry.
    pub(crate) fn including(&self, position: &BigUint) -> Self {
        let earliest = (position * UNIT + UNIT)
            .checked_sub(&self.span)
            .unwrap_or_default();
        self.placed(
            self.start.clone().min(position * UNIT).max(earliest),
            self.span.clone(),
        )
    }

    /// The first and the last entry in sight.
    pub(crate) fn visible(&self) -> (BigUint, BigUint) {
        (&self.start / UNIT, (&self.start + &self.span - 1u8) / UNIT)
    }

    /// Where the screen starts and how much it shows, as shares of the whole.
    pub(crate) fn shares(&self) -> (f64, f64) {
        (
            integer::ratio(&self.start, &self.whole),
            integer::ratio(&self.span, &self.whole),
        )
    }

    /// log₂ of the number of entries on screen.
    pub(crate) fn log_span(&self) -> f64 {
        integer::log2(&self.span) - f64::from(UNIT).log2()
    }

    /// How many doublings the screen is from the whole, and how many there can be.
    pub(crate) fn depth(&self) -> (f64, f64) {
        let log_whole = integer::log2(&self.whole);
        (
            log_whole - integer::log2(&self.span),
            log_whole - f64::from(FEWEST * UNIT).log2(),
        )
    }

    /// The entry at a share of the screen, in a row where `extent` entries stand for the whole
    /// vector.
    pub(crate) fn position_at(&self, share: f64, extent: &BigUint) -> BigUint {
        (&self.start + share_of(&self.span, share).min(&self.span - 1u8)) * extent / &self.whole
    }

    /// What `width` pixels show of a row where `extent` entries stand for the whole vector.
    pub(crate) fn window(&self, extent: &BigUint, width: f64) -> Window {
        let start = &self.start * extent;
        let span = &self.span * extent;
        let first = &start / &self.whole;
        let end = (&start + &span).div_ceil(&self.whole);
        let above = integer::split_float(&self.whole);
        let below = integer::split_float(&span);
        if integer::ratio(&self.whole, &span) <= WIDEST_CELL {
            let origin = -width * integer::ratio(&(start - &first * &self.whole), &span);
            return Window {
                first,
                end,
                origin,
                cell: (width * above.0 / below.0, above.1 - below.1),
                width,
            };
        }
        let next_edge =
            integer::ratio(&((&first + 1u8) * &self.whole - start), &span).min(WIDEST_CELL / 2.0);
        Window {
            first,
            end,
            origin: width * (next_edge - WIDEST_CELL),
            cell: (width * WIDEST_CELL, 0),
            width,
        }
    }
}
