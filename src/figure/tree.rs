//! Draws a tree from the top down. Its leaves are evenly spaced, and a node is centred over its
//! children.

use super::{Area, Drawing, Paint, Shape, color, label};
use crate::document::chart::TreeNode;

const NODE_HEIGHT: f64 = 19.0;
const LEVEL_HEIGHT: f64 = 30.0;
const WIDEST_NODE: f64 = 40.0;
/// How far the lines under a node that is cut off reach.
const STUB: f64 = 7.0;

pub(super) fn draw(nodes: &[TreeNode], width: f64) -> Drawing {
    let children =
        |of: usize| (of + 1..nodes.len()).filter(move |&at| nodes[at].parent == Some(of));
    let leaves: Vec<usize> = (0..nodes.len())
        .filter(|&at| children(at).next().is_none())
        .collect();
    let slot = (width / leaves.len() as f64).min(WIDEST_NODE + 10.0);
    let margin = (width - slot * leaves.len() as f64) / 2.0;
    let mut centres = vec![(0.0, NODE_HEIGHT / 2.0); nodes.len()];
    for at in (0..nodes.len()).rev() {
        let ends = children(at).next().zip(children(at).next_back());
        let as_leaf = || margin + slot * (leaves.partition_point(|&leaf| leaf < at) as f64 + 0.5);
        centres[at].0 = ends.map_or_else(as_leaf, |(first, last)| {
            f64::midpoint(centres[first].0, centres[last].0)
        });
    }
    let mut drawing = Drawing::new(width, 0.0);
    let line = |points| Shape::Line {
        points,
        paint: Paint::Muted,
        width: 1.0,
    };
    for (at, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            centres[at].1 = centres[parent].1 + LEVEL_HEIGHT;
            drawing.add(line(vec![centres[parent], centres[at]]));
        }
        let (x, y) = centres[at];
        let bottom = y + NODE_HEIGHT / 2.0 + if node.is_cut { STUB } else { 0.0 };
        if node.is_cut {
            drawing.add(line(vec![(x - STUB, bottom), (x, y), (x + STUB, bottom)]));
        }
        drawing.height = drawing.height.max(bottom + 1.0);
    }
    let width = (slot - 2.0).min(WIDEST_NODE - 8.0);
    for (node, (x, y)) in nodes.iter().zip(centres) {
        let area = Area {
            x: x - width / 2.0,
            y: y - NODE_HEIGHT / 2.0,
            width,
            height: NODE_HEIGHT,
        };
        let color = color::of_ink(node.ink);
        drawing.add(Shape::Box {
            area,
            radius: 5.0,
            paint: Paint::Fixed(color),
        });
        label::fit(
            &mut drawing,
            std::slice::from_ref(&node.label),
            area.grown(1.0, 0.0),
            13.0,
            color::label_on(color),
        );
    }
    drawing
}
