//! The whole vector in small, to see and choose the part in sight.

use yew::prelude::*;

use super::parts::maybe;
use super::size::use_size;
use crate::engine::Action;
use crate::figure::{Drawing, Theme};
use crate::ui::painter::Painter;
use crate::ui::state::{Device, Event};

#[derive(Clone, PartialEq, Properties)]
pub(super) struct Props {
    pub(super) drawing: Drawing,
    pub(super) theme: Theme,
    pub(super) device: Device,
    pub(super) send: Callback<Event>,
}

/// The slider and the keys do the same without a pointer, so this is only a picture to a screen
/// reader.
#[component]
pub(super) fn Overview(props: &Props) -> Html {
    let frame = use_node_ref();
    let canvas = use_node_ref();
    use_size(
        frame.clone(),
        props
            .send
            .reform(|(width, _)| Event::OverviewMeasured(width)),
    );
    use_effect_with((canvas.clone(), props.clone()), |(canvas, props)| {
        canvas.cast().map(|canvas| {
            Painter::new(&canvas, &props.drawing, props.device.ratio, props.theme)?
                .paint(&props.drawing)
        });
    });
    let width = props.drawing.width;
    let jump = maybe(&props.send, move |pointer: PointerEvent| {
        (pointer.buttons() == 1)
            .then(|| Event::Act(Action::Jump(f64::from(pointer.offset_x()) / width)))
    });
    html! {
        <div class="overview" ref={frame}>
            <canvas
                ref={canvas}
                role="img"
                aria-label="The whole vector, with the part in sight framed"
                onpointerdown={jump.clone()}
                onpointermove={jump}
            />
        </div>
    }
}
