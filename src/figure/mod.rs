//! Strips and charts as shapes, and shapes as SVG and TikZ. The canvas paints the same shapes.

mod arrange;
mod bifurcation;
pub(crate) mod breaking;
mod chart;
mod color;
mod column;
pub(crate) mod export;
mod formula;
mod heat_map;
pub(crate) mod html;
mod label;
mod lattice;
mod light;
mod miniature;
mod moves;
mod panel;
mod paths;
mod plot;
mod point_labels;
mod recursion_tree;
mod row;
mod ruler;
mod screen;
mod shape;
mod svg;
mod thinning;
mod tikz;
mod tree;
mod words;

pub(crate) use bifurcation::marks as draw_marks;
pub(crate) use chart::{draw as draw_chart, draw_within as draw_chart_within};
pub(crate) use color::{Paint, Theme};

pub(crate) use lattice::CellLayout;
pub(crate) use moves::Motion;
pub(crate) use panel::Picture;
pub(crate) use plot::Layout as PlotLayout;
pub(crate) use screen::{Figure, Screen, Scrolled, Spot};
pub(crate) use shape::{Anchor, Area, Drawing, Face, Point, Shape, Text};

#[cfg(test)]
mod tests;
