//! Shapes as a TikZ picture that fits the text block of an article.

use super::shape::{Point, number};
use super::{Anchor, Area, Drawing, Face, Paint, Shape, Theme};
use crate::markup::label_to_latex;

/// The text width of LaTeX's `article`, in points.
const WIDTH: f64 = 345.0;

impl Drawing {
    pub(crate) fn to_tikz(&self, link: &str) -> String {
        let scale = WIDTH / self.width;
        let unit = format!("{scale:.4}");
        let mut lines = vec![
            format!("% {link}"),
            r"% Needs \usepackage{amsmath,amssymb,lmodern,tikz} and \usetikzlibrary{patterns}."
                .to_owned(),
            format!(
                r"\begin{{tikzpicture}}[x={unit}pt, y=-{unit}pt, inner sep=0pt, line join=round]"
            ),
            format!(
                r"\useasboundingbox (0,0) rectangle {};",
                point((self.width, self.height))
            ),
        ];
        lines.extend(self.shapes.iter().flat_map(|shape| commands(shape, scale)));
        lines.join("\n") + "\n\\end{tikzpicture}\n"
    }
}

fn point(at: Point) -> String {
    format!("({},{})", number(at.0), number(at.1))
}

fn color(paint: Paint) -> String {
    let [red, green, blue, alpha] = Theme::Light.rgba(paint);
    let opacity = if alpha == 255 {
        String::new()
    } else {
        format!(", opacity={}", number(f64::from(alpha) / 255.0))
    };
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}{opacity}")
}

fn commands(shape: &Shape, scale: f64) -> Vec<String> {
    let length = |pixels: f64| format!("{}pt", number(pixels * scale));
    let rectangle = |area: Area| {
        format!(
            "{} rectangle {}",
            point((area.x, area.y)),
            point((area.right(), area.bottom()))
        )
    };
    let rounded = |area: &Area, radius: f64| {
        format!(
            "rounded corners={}",
            length(radius.min(area.width / 2.0).min(area.height / 2.0).max(0.0))
        )
    };
    let path = |points: &[Point]| {
        points
            .iter()
            .copied()
            .map(point)
            .collect::<Vec<_>>()
            .join(" --\n  ")
    };
    vec![match shape {
        Shape::Band { area, colors } => {
            let stripes = Shape::stripes(*area, colors).filter(|stripe| stripe.1[3] > 0);
            return stripes
                .map(|(area, rgba)| {
                    format!(r"\fill[{}] {};", color(Paint::Fixed(rgba)), rectangle(area))
                })
                .collect();
        }
        Shape::Box {
            area,
            radius,
            paint,
        } => {
            format!(
                r"\fill[{}, {}] {};",
                color(*paint),
                rounded(area, *radius),
                rectangle(*area)
            )
        }
        Shape::Outline {
            area,
            radius,
            paint,
            width,
        } => {
            format!(
                r"\draw[{}, {}, line width={}] {};",
                color(*paint),
                rounded(area, *radius),
                length(*width),
                rectangle(*area)
            )
        }
        Shape::Hatch(area) => format!(
            r"\fill[pattern=north east lines, pattern color=black!22] {};",
            rectangle(*area)
        ),
        Shape::Line {
            points,
            paint,
            width,
        } => {
            format!(
                r"\draw[{}, line width={}] {};",
                color(*paint),
                length(*width),
                path(points)
            )
        }
        Shape::Strokes { ends, paint, width } => {
            // TeX takes the square of a path's length to build it.
            let draw = |some: &[[Point; 2]]| {
                let paths: Vec<String> = some.iter().map(|ends| path(ends)).collect();
                let (color, width) = (color(*paint), length(*width));
                format!(r"\draw[{color}, line width={width}] {};", paths.join(" "))
            };
            ends.chunks(32).map(draw).collect::<Vec<_>>().join("\n")
        }
        Shape::Polygon { points, paint } => {
            format!(r"\fill[{}] {} -- cycle;", color(*paint), path(points))
        }
        Shape::Text(text) => {
            let anchor = match text.anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let family = if text.face == Face::Plain {
                r"\sffamily"
            } else {
                ""
            };
            let words = label_to_latex(&text.words, true);

            // Scaled from one size, since LaTeX's maths fonts come in few.
            format!(
                r"\node[{}, anchor={anchor}, scale={:.3}, font=\normalsize{family}] at {} {{{words}}};",
                color(text.paint),
                text.size * scale / 10.0,
                point(text.origin())
            )
        }
    }]
}
