//! Draws a chart at a given width.

use super::{
    Area, Drawing, Paint, Shape, bifurcation, color, heat_map, label, lattice, paths, plot,
    recursion_tree, tree,
};
use crate::document::bifurcation::Diagram;
use crate::document::chart::{Chart, Kind, Tile};

const WIDEST_TILE: f64 = 46.0;

/// A chart that is not the main picture gains nothing by more width than this.
pub(super) const CARD_WIDTH: f64 = 420.0;

const CARD_HEIGHT: f64 = 170.0;

pub(crate) fn draw(chart: &Chart, width: f64) -> Drawing {
    match &chart.kind {
        Kind::Plot(plot) => plot::draw(plot, width),
        Kind::Bifurcation(diagram) => bifurcation::draw(diagram, width),
        Kind::Tiles(rows) => tiles(rows, width),
        Kind::Tree(nodes) => tree::draw(nodes, width),
        Kind::Recursion(tree) => recursion_tree::draw(tree, width, None),
        Kind::Grid(grid) => heat_map::draw(grid, width),
        Kind::Lattice(cells) => lattice::draw(cells, width, width),
        Kind::Paths(all) => paths::draw(all, width, CARD_HEIGHT),
    }
}

/// As wide as it can be without getting higher than `height`.
pub(crate) fn draw_within(chart: &Chart, width: f64, height: f64) -> Drawing {
    let widest = match &chart.kind {
        Kind::Plot(plot) | Kind::Bifurcation(Diagram { plot, .. }) => {
            plot::Layout::within(plot, width, height).size.0
        }
        Kind::Recursion(tree) => return recursion_tree::draw(tree, width.floor(), Some(height)),
        Kind::Lattice(cells) => return lattice::draw(cells, width, height),
        Kind::Paths(all) => return paths::draw(all, width, height),
        _ => CARD_WIDTH,
    };
    draw(chart, width.min(widest).floor())
}

fn tiles(rows: &[Vec<Tile>], width: f64) -> Drawing {
    let units = rows
        .iter()
        .flatten()
        .map(|tile| tile.from + tile.width)
        .max()
        .unwrap_or(1);
    let mut drawing = Drawing::new(width, 0.0);
    let unit = (width / units as f64).min(WIDEST_TILE);
    for row in rows {
        let height = if row.iter().all(|tile| tile.ink.is_none()) {
            16.0
        } else if rows.len() > 3 {
            19.0
        } else {
            26.0
        };
        for tile in row {
            let area = Area {
                x: tile.from as f64 * unit,
                y: drawing.height,
                width: (tile.width as f64 * unit - 1.5).max(1.0),
                height,
            };
            let color = tile.ink.map(color::of_ink);
            drawing.shapes.extend(color.map(|color| Shape::Box {
                area,
                radius: 3.0f64.min(area.width / 3.0),
                paint: Paint::Fixed(color),
            }));
            label::fit(
                &mut drawing,
                std::slice::from_ref(&tile.label),
                area.grown(1.0, 0.0),
                if color.is_some() { 13.0 } else { 11.0 },
                color.map_or(Paint::Muted, color::label_on),
            );
        }
        drawing.height += height + 1.5;
    }
    drawing
}
