//! Strips and charts as shapes, and shapes as SVG and TikZ. The canvas paints the same shapes.

mod arrange;
mod chart;
mod color;
pub(crate) mod export;
mod heat_map;
mod label;
mod miniature;
mod moves;
mod panel;
mod plot;
mod row;
mod ruler;
mod shape;
mod shot;
mod stage;
mod svg;
mod tikz;
mod words;

pub(crate) use chart::draw as draw_chart;
pub(crate) use color::{Paint, Theme};
pub(crate) use moves::Flight;
pub(crate) use panel::Picture;
pub(crate) use shape::{Anchor, Area, Drawing, Face, Shape, Text};
pub(crate) use shot::{Screen, Scrolled, Shot, Spot};
pub(crate) use stage::Stage;

#[cfg(test)]
mod tests;
