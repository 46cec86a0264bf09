//! Pointing into a chart: where the pointer is in its drawing, and the drag of a cobweb's start.

use web_sys::Element;
use yew::prelude::*;

use crate::figure::{PlotLayout, Point};
use crate::link::Range;
use crate::ui::components::parts::maybe;
use crate::ui::state::{Event, Slide};

/// How near the start a finger must come down to take it, in pixels of the drawing.
const REACH: f64 = 40.0;

fn chart_of(event: &MouseEvent) -> Option<Element> {
    event.target_dyn_into::<Element>()?.closest(".chart").ok()?
}

/// `size` is that of the drawing.
pub(super) fn point_of(event: &MouseEvent, (width, height): Point) -> Option<Point> {
    let svg = chart_of(event)?.query_selector("svg").ok()??;
    let area = svg.get_bounding_client_rect();
    // The style sheet may scale the picture, which then stands in the middle of its box.
    let scale = (area.width() / width).min(area.height() / height);
    let x = f64::from(event.client_x()) - area.x() - area.width() / 2.0;
    let y = f64::from(event.client_y()) - area.y() - area.height() / 2.0;
    Some((x / scale + width / 2.0, y / scale + height / 2.0))
}

/// The chart keeps the pointer although its drawing is replaced under it.
pub(super) fn capture(pointer: &PointerEvent) -> Option<()> {
    chart_of(pointer)?
        .set_pointer_capture(pointer.pointer_id())
        .ok()
}

pub(super) fn is_captured(pointer: &PointerEvent) -> bool {
    chart_of(pointer).is_some_and(|chart| chart.has_pointer_capture(pointer.pointer_id()))
}

pub(super) struct StartDrag {
    pub(super) onpointerdown: Callback<PointerEvent>,
    pub(super) onpointermove: Callback<PointerEvent>,
    pub(super) onlostpointercapture: Callback<PointerEvent>,
}

impl StartDrag {
    /// A mouse takes the start from anywhere. A finger must touch it, or it could not scroll.
    pub(super) fn new(layout: PlotLayout, start: Point, send: &Callback<Event>) -> Self {
        let (size, dot) = (layout.size, layout.place(start));
        let moved = move |pointer: &PointerEvent| {
            let (x, _) = layout.coordinates(point_of(pointer, size)?);
            let window = Range::new(layout.x.from, layout.x.to)?;
            Some(Event::Slide(Slide::Start(x, window)))
        };
        Self {
            onpointerdown: maybe(send, move |pointer: PointerEvent| {
                let (x, y) = point_of(&pointer, size)?;
                let is_near = (x - dot.0).hypot(y - dot.1) < REACH;
                if pointer.button() != 0 || pointer.pointer_type() == "touch" && !is_near {
                    return None;
                }
                capture(&pointer).map(|()| Event::Slide(Slide::Grab))
            }),
            onpointermove: maybe(send, move |pointer| {
                is_captured(&pointer).then(|| moved(&pointer))?
            }),
            onlostpointercapture: send.reform(|_| Event::Slide(Slide::Release)),
        }
    }
}
