//! Shapes as SVG.

use super::shape::{Point, number};
use super::{Anchor, Area, Drawing, Face, Paint, Shape, Theme};
use crate::markup::escape;

impl Drawing {
    /// The title names the picture for screen readers; the link, if any, goes into its description.
    pub(crate) fn to_svg(&self, theme: Theme, title: &str, link: Option<&str>) -> String {
        let width = number(self.width);
        let height = number(self.height);
        let faint = theme.css(Paint::Faint);
        let mut svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{}" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{}" stroke-linejoin="round">"#,
            escape(title),
            Face::Plain.family()
        );
        svg.extend(link.map(|link| {
            format!(
                "\n<title>{}</title><desc>{}</desc>",
                escape(title),
                escape(link)
            )
        }));
        if self
            .shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Hatch(_)))
        {
            svg += &format!(
                r#"<pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M-1 1l2-2M0 6l6-6M5 7l2-2" stroke="{faint}"/></pattern>"#
            );
        }
        svg.extend(
            self.shapes
                .iter()
                .map(|shape| format!("\n{}", element(shape, theme))),
        );
        svg + "\n</svg>\n"
    }
}

fn element(shape: &Shape, theme: Theme) -> String {
    // Not every drawing program reads eight-digit colours.
    let painted = |role: &str, paint: Paint| match theme.rgba(paint) {
        [.., 255] => format!(r#"{role}="{}""#, theme.css(paint)),
        [.., alpha] => {
            format!(
                r#"{role}="{}" {role}-opacity="{}""#,
                &theme.css(paint)[..7],
                number(f64::from(alpha) / 255.0)
            )
        }
    };
    let rect = |area: Area, radius: f64, rest: &str| {
        let [x, y, width, height] =
            [area.x, area.y, area.width.max(0.0), area.height.max(0.0)].map(number);
        let rounding = if radius > 0.0 {
            format!(r#" rx="{}""#, number(radius))
        } else {
            String::new()
        };
        format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}"{rounding} {rest}/>"#)
    };
    let listed = |points: &[Point]| {
        points
            .iter()
            .map(|point| format!("{},{}", number(point.0), number(point.1)))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let stroked = |paint: Paint, width: f64| {
        format!(
            r#"fill="none" {} stroke-width="{}""#,
            painted("stroke", paint),
            number(width)
        )
    };
    match shape {
        Shape::Box {
            area,
            radius,
            paint,
        } => rect(*area, *radius, &painted("fill", *paint)),
        Shape::Outline {
            area,
            radius,
            paint,
            width,
        } => rect(*area, *radius, &stroked(*paint, *width)),
        Shape::Hatch(area) => rect(*area, 0.0, r#"fill="url(#hatch)""#),
        Shape::Band { area, colors } => {
            let stripes = Shape::stripes(*area, colors).filter(|stripe| stripe.1[3] > 0);
            format!(
                r#"<g shape-rendering="crispEdges">{}</g>"#,
                stripes
                    .map(|(area, color)| rect(area, 0.0, &painted("fill", Paint::Fixed(color))))
                    .collect::<String>()
            )
        }
        Shape::Line {
            points,
            paint,
            width,
        } => {
            format!(
                r#"<polyline points="{}" {}/>"#,
                listed(points),
                stroked(*paint, *width)
            )
        }
        Shape::Strokes { ends, paint, width } => {
            let moves: String = ends
                .iter()
                .map(|ends| format!("M{}", listed(ends)))
                .collect();
            format!(r#"<path d="{moves}" {}/>"#, stroked(*paint, *width))
        }
        Shape::Polygon { points, paint } => {
            format!(
                r#"<polygon points="{}" {}/>"#,
                listed(points),
                painted("fill", *paint)
            )
        }
        Shape::Text(text) => {
            let anchor = match text.anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let family = if text.face == Face::Plain {
                String::new()
            } else {
                format!(r#" font-family="{}""#, text.face.family())
            };
            let [x, y, size] = [text.origin().0, text.origin().1, text.size].map(number);
            let length = text
                .condensed
                .map(number)
                .map_or_else(String::new, |width| {
                    format!(r#" textLength="{width}" lengthAdjust="spacingAndGlyphs""#)
                });
            format!(
                r#"<text x="{x}" y="{y}" font-size="{size}" text-anchor="{anchor}"{family}{length} {}>{}</text>"#,
                painted("fill", text.paint),
                escape(&text.words)
            )
        }
    }
}
