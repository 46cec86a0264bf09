//! Paints shapes on a canvas, one device pixel for each of the canvas's own.

use gloo::utils::document;
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::figure::{Anchor, Area, Drawing, Motion, Paint, Shape, Text, Theme};

type Painted<T = ()> = Result<T, JsValue>;

const HATCH_PERIOD: f64 = 6.0;
/// The last part of a motion, in which it turns into what it lands on.
const LANDING: f64 = 0.3;

pub(super) fn new_canvas() -> Painted<HtmlCanvasElement> {
    Ok(document().create_element("canvas")?.unchecked_into())
}

fn context_of(canvas: &HtmlCanvasElement) -> Painted<CanvasRenderingContext2d> {
    Ok(canvas
        .get_context("2d")?
        .ok_or(JsValue::NULL)?
        .unchecked_into())
}

/// All bands of a drawing as one image with a line for each, since every transfer to a canvas is
/// slow.
fn stacked_bands(drawing: &Drawing) -> Painted<HtmlCanvasElement> {
    let bands: Vec<&[u8]> = drawing
        .shapes
        .iter()
        .filter_map(|shape| {
            if let Shape::Band { colors, .. } = shape {
                Some(colors.as_flattened())
            } else {
                None
            }
        })
        .collect();
    let canvas = new_canvas()?;
    let Some(longest) = bands.iter().map(|band| band.len()).max() else {
        return Ok(canvas);
    };
    let mut bytes = vec![0; longest * bands.len()];
    bytes
        .chunks_mut(longest)
        .zip(&bands)
        .for_each(|(line, band)| line[..band.len()].copy_from_slice(band));
    canvas.set_width(longest as u32 / 4);
    canvas.set_height(bands.len() as u32);
    context_of(&canvas)?.put_image_data(
        &ImageData::new_with_u8_clamped_array(Clamped(&bytes), canvas.width())?,
        0.0,
        0.0,
    )?;
    Ok(canvas)
}

pub(super) struct Painter {
    context: CanvasRenderingContext2d,
    theme: Theme,
    ratio: f64,
    // Setting these parses CSS, so it is done only when they change.
    fill: Option<Paint>,
    font: String,
}

impl Painter {
    /// Sizes the canvas for a drawing, and clears it.
    pub(super) fn new(
        canvas: &HtmlCanvasElement,
        drawing: &Drawing,
        ratio: f64,
        theme: Theme,
    ) -> Painted<Self> {
        let [width, height] =
            [drawing.width, drawing.height].map(|length| (length * ratio).round() as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        canvas
            .style()
            .set_property("width", &format!("{}px", f64::from(width) / ratio))?;
        let context = context_of(canvas)?;
        context.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0)?;
        context.clear_rect(0.0, 0.0, drawing.width + 1.0, drawing.height + 1.0);
        context.set_image_smoothing_enabled(false);
        Ok(Self {
            context,
            theme,
            ratio,
            fill: None,
            font: String::new(),
        })
    }

    fn fill_with(&mut self, paint: Paint) {
        if self.fill.replace(paint) != Some(paint) {
            self.context.set_fill_style_str(&self.theme.css(paint));
        }
    }

    fn stroke(&self, paint: Paint, width: f64) {
        self.context.set_stroke_style_str(&self.theme.css(paint));
        self.context.set_line_width(width);
        self.context.stroke();
    }

    fn trace_box(&self, area: Area, radius: f64) -> Painted {
        self.context.begin_path();
        self.context
            .round_rect_with_f64(area.x, area.y, area.width, area.height, radius.max(0.0))
    }

    fn trace(&self, points: &[(f64, f64)]) {
        self.context.begin_path();
        points
            .iter()
            .for_each(|point| self.context.line_to(point.0, point.1));
    }

    pub(super) fn paint(&mut self, drawing: &Drawing) -> Painted {
        let bands = stacked_bands(drawing)?;
        let mut line = 0.0;
        for shape in &drawing.shapes {
            match shape {
                &Shape::Box {
                    area,
                    radius,
                    paint,
                } => {
                    self.fill_with(paint);
                    if radius < 1.5 {
                        self.context
                            .fill_rect(area.x, area.y, area.width, area.height);
                    } else {
                        self.trace_box(area, radius)?;
                        self.context.fill();
                    }
                }
                &Shape::Outline {
                    area,
                    radius,
                    paint,
                    width,
                } => {
                    self.trace_box(area, radius)?;
                    self.stroke(paint, width);
                }
                &Shape::Hatch(area) => self.hatch(area),
                Shape::Band { area, colors } => {
                    self.copy(
                        &bands,
                        Area {
                            x: 0.0,
                            y: line,
                            width: colors.len() as f64,
                            height: 1.0,
                        },
                        *area,
                    )?;
                    line += 1.0;
                }
                Shape::Line {
                    points,
                    paint,
                    width,
                } => {
                    self.trace(points);
                    self.stroke(*paint, *width);
                }
                Shape::Strokes { ends, paint, width } => {
                    self.context.begin_path();
                    for [from, to] in ends {
                        self.context.move_to(from.0, from.1);
                        self.context.line_to(to.0, to.1);
                    }
                    self.stroke(*paint, *width);
                }
                Shape::Polygon { points, paint } => {
                    self.fill_with(*paint);
                    self.trace(points);
                    self.context.fill();
                }
                Shape::Text(text) => self.write(text)?,
            }
        }
        Ok(())
    }

    /// The lines are those with x + y a multiple of the period, so that neighbours match.
    fn hatch(&self, area: Area) {
        self.context.begin_path();
        let sums = (((area.x + area.y) / HATCH_PERIOD).ceil() as i32..)
            .map(|line| f64::from(line) * HATCH_PERIOD);
        for sum in sums.take_while(|&sum| sum < area.right() + area.bottom()) {
            let from = area.x.max(sum - area.bottom());
            let to = area.right().min(sum - area.y);
            self.context.move_to(from, sum - from);
            self.context.line_to(to, sum - to);
        }
        self.stroke(Paint::Faint, 1.0);
    }

    fn copy(&self, source: &HtmlCanvasElement, from: Area, to: Area) -> Painted {
        self.context
            .draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
                source,
                from.x,
                from.y,
                from.width,
                from.height,
                to.x,
                to.y,
                to.width,
                to.height,
            )
    }

    fn write(&mut self, text: &Text) -> Painted {
        let font = format!(
            "{}px {}",
            (text.size * 2.0).floor() / 2.0,
            text.face.family()
        );
        if font != self.font {
            self.context.set_font(&font);
            self.font = font;
        }
        self.fill_with(text.paint);
        self.context.set_text_align(match text.anchor {
            Anchor::Start => "left",
            Anchor::Middle => "center",
            Anchor::End => "right",
        });
        let (x, y) = text.origin();
        match text.condensed {
            Some(width) => self
                .context
                .fill_text_with_max_width(&text.words, x, y, width),
            None => self.context.fill_text(&text.words, x, y),
        }
    }

    /// Paints the finished picture `still` as it is at a share of its animation. Rows take turns
    /// from the top.
    pub(super) fn animate(
        &mut self,
        still: &HtmlCanvasElement,
        motions: &[Motion],
        progress: f64,
    ) -> Painted {
        let ratio = self.ratio;
        self.context
            .draw_image_with_html_canvas_element_and_dw_and_dh(
                still,
                0.0,
                0.0,
                f64::from(still.width()) / ratio,
                f64::from(still.height()) / ratio,
            )?;
        let mut turns: Vec<f64> = motions.iter().map(|motion| motion.to.y).collect();
        turns.dedup();
        self.context.set_image_smoothing_enabled(true);
        for &Motion { from, to } in motions {
            let turn = turns.iter().position(|&y| y == to.y).unwrap_or(0);
            let own = (progress * turns.len() as f64 - turn as f64).clamp(0.0, 1.0);
            let way = (own / (1.0 - LANDING)).min(1.0);
            let unlanded = ((1.0 - own) / LANDING).min(1.0);
            self.context.set_global_alpha(unlanded);
            if turn + 1 == turns.len() {
                self.fill_with(Paint::Surface);
                self.context
                    .fill_rect(to.x, to.y, to.width + 1.0, to.height);
            }
            let between =
                |start: f64, end: f64| start + (end - start) * way * way * (3.0 - 2.0 * way);
            self.context
                .set_global_alpha(if own > 0.0 { 0.9 * unlanded } else { 0.0 });
            let source = Area {
                x: from.x * ratio,
                y: from.y * ratio,
                width: from.width * ratio,
                height: from.height * ratio,
            };
            self.copy(
                still,
                source,
                Area {
                    x: between(from.x, to.x),
                    y: between(from.y, to.y),
                    width: between(from.width, to.width),
                    ..to
                },
            )?;
        }
        self.context.set_global_alpha(1.0);
        Ok(())
    }
}
