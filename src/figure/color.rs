//! Colours. The strong inks are Okabe and Ito's; the pale ones are translucent, so they suit either
//! theme.

use serde::{Deserialize, Serialize};

use crate::document::Remainder;
use crate::markup::Ink;
use crate::strip::Mix;

pub(crate) type Rgba = [u8; 4];

const PALEST: f64 = 0.13;

/// A colour, or a role whose colour depends on the theme.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Paint {
    Text,
    Muted,
    Faint,
    Surface,
    /// The surface, thin enough to dim what is under it.
    Veil,
    Fixed(Rgba),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Theme {
    #[default]
    Light,
    Dark,
}

impl Theme {
    /// The style sheet has the same colours.
    pub(crate) fn rgba(self, paint: Paint) -> Rgba {
        let [light, dark] = match paint {
            Paint::Text => [[0x1c, 0x21, 0x2e, 255], [0xe8, 0xeb, 0xf2, 255]],
            Paint::Muted => [[0x56, 0x5f, 0x73, 255], [0xa5, 0xae, 0xc2, 255]],
            Paint::Faint => [[0xc6, 0xcb, 0xd6, 255], [0x48, 0x50, 0x64, 255]],
            Paint::Surface => [[255, 255, 255, 255], [0x1b, 0x20, 0x2c, 255]],
            Paint::Veil => [[255, 255, 255, 150], [0x1b, 0x20, 0x2c, 165]],
            Paint::Fixed(color) => [color; 2],
        };
        if self == Self::Light { light } else { dark }
    }

    pub(crate) fn css(self, paint: Paint) -> String {
        let [red, green, blue, alpha] = self.rgba(paint);
        let hex = format!("#{red:02x}{green:02x}{blue:02x}");
        if alpha == 255 {
            hex
        } else {
            format!("{hex}{alpha:02x}")
        }
    }
}

pub(super) fn of_ink(ink: Ink) -> Rgba {
    match ink {
        Ink::Zero => [0x80, 0x8a, 0xa0, 14],
        Ink::Filler => [0x80, 0x8a, 0xa0, 56],
        Ink::Unit => [0xe6, 0x9f, 0x00, 60],
        Ink::Primary => [0x00, 0x72, 0xb2, 255],
        Ink::Secondary => [0xe6, 0x9f, 0x00, 255],
        Ink::EarlierStart => [0xcc, 0x79, 0xa7, 255],
        Ink::Start => [0x00, 0x9e, 0x73, 255],
        Ink::Forcing => [0xd5, 0x5e, 0x00, 255],
        Ink::Alternate => [0x56, 0xb4, 0xe9, 255],
        Ink::Product => [0x4f, 0x5d, 0x80, 255],
    }
}

pub(super) fn translucent(ink: Ink, alpha: u8) -> Paint {
    let [red, green, blue, _] = of_ink(if ink == Ink::Zero { Ink::Filler } else { ink });
    Paint::Fixed([red, green, blue, alpha])
}

/// An ink from pale (0) to full (1). Under a label the dark inks stop where black type is still
/// clear.
pub(super) fn shade(ink: Ink, level: f64, is_labelled: bool) -> Rgba {
    let fullest =
        if is_labelled && !matches!(ink, Ink::Secondary | Ink::Alternate | Ink::EarlierStart) {
            0.66
        } else {
            1.0
        };
    let strength = PALEST + (fullest - PALEST) * level.clamp(0.0, 1.0);
    of_ink(ink).map(|channel| (255.5 - (255.0 - f64::from(channel)) * strength) as u8)
}

pub(super) fn of_remainder(remainder: Remainder) -> Rgba {
    match remainder.shade() {
        Some(level) => shade(remainder.ink(), level, false),
        None => of_ink(remainder.ink()),
    }
}

/// Colours side by side, seen from afar. Light adds up as about the square of a channel.
pub(super) fn blend(parts: impl IntoIterator<Item = (Rgba, f64)>) -> Rgba {
    let mut sum = [0.0; 4];
    for (color, share) in parts.into_iter().filter(|part| part.1 > 0.0) {
        let weight = share * f64::from(color[3]);
        (0..3).for_each(|channel| {
            sum[channel] += weight * f64::from(u16::from(color[channel]).pow(2))
        });
        sum[3] += weight;
    }
    [0, 1, 2, 3].map(|channel| {
        (if channel < 3 {
            (sum[channel] / sum[3]).sqrt()
        } else {
            sum[3]
        } + 0.5) as u8
    })
}

pub(super) fn of_mix(mix: &Mix) -> Rgba {
    if let Some(only) = mix.inks.iter().position(|&share| share > 0.999) {
        return of_ink(Ink::ALL[only]);
    }
    blend(
        Ink::ALL
            .into_iter()
            .map(|ink| (of_ink(ink), f64::from(mix.inks[ink as usize]))),
    )
}

/// The colour of a label on this background: whichever of black and white has more contrast.
pub(super) fn label_on(background: Rgba) -> Paint {
    let luminance: f64 = background
        .iter()
        .zip([0.2126, 0.7152, 0.0722])
        .map(|(&channel, weight)| weight * (f64::from(channel) / 255.0).powf(2.2))
        .sum();
    match background[3] {
        0..20 => Paint::Muted,
        20..128 => Paint::Text,
        _ if luminance < 0.18 => Paint::Fixed([255; 4]),
        _ => Paint::Fixed([0x08, 0x0a, 0x10, 255]),
    }
}

/// The sizes in sight, which shades and bars are relative to.
pub(super) struct Spread {
    least: f64,
    most: f64,
}

impl Spread {
    pub(super) fn of(logarithms: impl Iterator<Item = f64>) -> Self {
        let (least, most) = logarithms.fold((f64::MAX, f64::MIN), |(least, most), log| {
            (least.min(log), most.max(log))
        });
        Self { least, most }
    }

    /// The part of the levels that these sizes leave unused.
    pub(super) fn slack(&self) -> f64 {
        1.0 - self.level(self.most)
    }

    /// From 0 to 1. Sizes within a factor of two stay close, or rounding would paint a pattern.
    pub(super) fn level(&self, log2: f64) -> f64 {
        (log2 - self.least) / (self.most - self.least).max(1.0)
    }

    pub(super) fn share_of_largest(&self, log2: f64) -> f64 {
        (log2 - self.most).exp2()
    }
}
