//! The look of a vector of any length: which colour and how large, without the exact values.
//!
//! [`derive`] turns a vector, seen through a [`Lens`], into a [`pattern`] in which every node knows
//! its own mix of colours. [`walk`] descends only as far as pixels can show, so drawing costs what
//! the screen holds.

mod derive;
mod lens;
mod mix;
mod pattern;
mod place;
mod positions;
mod viewport;
mod walk;
mod window;

pub(crate) use lens::Lens;
pub(crate) use mix::Mix;
pub(crate) use place::Cell;
pub(crate) use positions::Strip;
pub(crate) use viewport::Viewport;
pub(crate) use window::Window;

#[cfg(test)]
mod tests;
