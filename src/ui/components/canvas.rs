//! A panel's canvas: it paints the picture, plays its moves, and takes the gestures.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::render::{AnimationFrame, request_animation_frame};
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlCanvasElement};
use yew::prelude::*;

use super::gestures::Gestures;
use super::parts::maybe;
use super::size::use_size;
use crate::engine::Action;
use crate::figure::{Picture, Spot, Theme};
use crate::ui::painter::{Painter, new_canvas};
use crate::ui::state::{Device, Event, Shared};
use crate::ui::{host, shortcuts};

const MOTION_MILLIS: f64 = 1500.0;
/// How far the wheel turns for one doubling, in pixels.
const WHEEL_PER_DOUBLING: f64 = 100.0;

#[derive(Clone, PartialEq, Properties)]
pub(super) struct Props {
    pub(super) picture: Shared<Picture>,
    pub(super) description: AttrValue,
    pub(super) theme: Theme,
    pub(super) device: Device,
    /// The step of the walk-through and whether it is answered. A new one plays its moves.
    pub(super) step: Option<(usize, bool)>,
    pub(super) is_zoomed: bool,
    pub(super) drag_selects: bool,
    pub(super) send: Callback<Event>,
}

type NextFrame = Rc<RefCell<Option<AnimationFrame>>>;

/// Paints the picture as it is now, and keeps on until the moves that began at `began` are over.
fn play(
    canvas: HtmlCanvasElement,
    still: HtmlCanvasElement,
    props: Props,
    began: f64,
    next: NextFrame,
) -> Result<(), JsValue> {
    let picture = &props.picture;
    let progress = (host::now() - began) / MOTION_MILLIS;
    Painter::new(&canvas, &picture.drawing, props.device.ratio, props.theme)?.animate(
        &still,
        &picture.motions,
        progress.min(1.0),
    )?;
    let pending = Rc::clone(&next);
    *next.borrow_mut() = (progress < 1.0).then(|| {
        request_animation_frame(move |_| drop(play(canvas, still, props, began, pending)))
    });
    Ok(())
}

fn paint(
    canvas: HtmlCanvasElement,
    props: &Props,
    began: f64,
    next: &NextFrame,
) -> Result<(), JsValue> {
    let drawing = &props.picture.drawing;
    let ratio = props.device.ratio;
    if props.picture.motions.is_empty() || host::matches("print, (prefers-reduced-motion: reduce)")
    {
        return Painter::new(&canvas, drawing, ratio, props.theme)?.paint(drawing);
    }
    let still = new_canvas()?;
    Painter::new(&still, drawing, ratio, props.theme)?.paint(drawing)?;
    play(canvas, still, props.clone(), began, Rc::clone(next))
}

fn spot(canvas: &NodeRef, picture: &Picture, event: &MouseEvent) -> Spot {
    let corner = canvas
        .cast::<Element>()
        .map(|canvas| canvas.get_bounding_client_rect())
        .map_or((0.0, 0.0), |area| (area.left(), area.top()));
    let x = f64::from(event.client_x()) - corner.0;
    let y = f64::from(event.client_y()) - corner.1;
    Spot {
        panel: picture.id.clone(),
        y,
        share: (x - picture.strips.x) / picture.strips.width,
    }
}

/// Only Ctrl with the wheel, which a touchpad's pinch also sends, and sideways scrolling are taken.
fn wheel_action(wheel: &WheelEvent, spot: &Spot, width: f64, is_zoomed: bool) -> Option<Action> {
    let unit = if wheel.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
        1.0
    } else {
        33.0
    };
    let across = wheel.delta_x() * unit;
    let down = wheel.delta_y() * unit;
    if wheel.ctrl_key() || wheel.meta_key() {
        return Some(Action::Zoom(
            (-down / WHEEL_PER_DOUBLING).clamp(-4.0, 4.0),
            Some(spot.share),
        ));
    }
    let sideways = if wheel.shift_key() {
        across + down
    } else {
        across
    };
    (is_zoomed && (wheel.shift_key() || across.abs() > down.abs()))
        .then(|| Action::Pan(sideways / width))
}

#[component]
pub(super) fn Canvas(props: &Props) -> Html {
    let frame = use_node_ref();
    let canvas = use_node_ref();
    let gestures = use_mut_ref(Gestures::default);
    let next = use_mut_ref(|| None);
    let began = *use_memo(props.step, |_| host::now());
    use_size(
        frame.clone(),
        props
            .send
            .reform(|(width, height)| Event::Measured(width, height)),
    );
    use_effect_with((canvas.clone(), props.clone()), move |(canvas, props)| {
        let painted = canvas
            .cast()
            .map(|canvas| paint(canvas, props, began, &next));
        painted
            .and_then(Result::err)
            .inspect(|error| gloo::console::error!(error));
        move || drop(next.take())
    });
    use_effect_with((canvas.clone(), props.clone()), |(canvas, props)| {
        let place = canvas.clone();
        let props = props.clone();
        let listen = |element: Element| {
            EventListener::new_with_options(
                &element,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |wheel| {
                    let wheel: &WheelEvent = wheel.unchecked_ref();
                    if let Some(action) = wheel_action(
                        wheel,
                        &spot(&place, &props.picture, wheel),
                        props.picture.strips.width,
                        props.is_zoomed,
                    )
                    .filter(|_| props.step.is_none())
                    {
                        wheel.prevent_default();
                        props.send.emit(Event::Act(action));
                    }
                },
            )
        };
        let listener = canvas.cast().map(listen);
        move || drop(listener)
    });
    if props.step.is_some() {
        return html! {
            <div class="canvas" ref={frame}><canvas ref={canvas} role="img" aria-label={&props.description} /></div>
        };
    }
    let on = |handle: fn(&mut Gestures, &PointerEvent, Spot, &Props) -> Option<Event>| {
        let canvas = canvas.clone();
        let gestures = Rc::clone(&gestures);
        let own = props.clone();
        maybe(&props.send, move |pointer: PointerEvent| {
            handle(
                &mut gestures.borrow_mut(),
                &pointer,
                spot(&canvas, &own.picture, &pointer),
                &own,
            )
        })
    };
    let onpointerdown = on(|gestures, pointer, spot, props| {
        if pointer.button() == 0 {
            gestures.press(
                pointer.pointer_id(),
                spot.share,
                pointer.shift_key() || props.drag_selects || !props.is_zoomed,
            );
            pointer
                .target_dyn_into::<Element>()?
                .set_pointer_capture(pointer.pointer_id())
                .ok();
        }
        None
    });
    let picture = props.picture.clone();
    let onkeydown = maybe(&props.send, move |key: KeyboardEvent| {
        let scrolled = [("ArrowUp", -1), ("ArrowDown", 1)]
            .into_iter()
            .find(|arrow| arrow.0 == key.key())
            .and_then(|arrow| picture.rows.start.checked_add_signed(arrow.1));
        let scroll = scrolled
            .filter(|first| first + picture.rows.len() <= picture.row_count)
            .map(|first| Event::Scroll(picture.id.clone(), first));
        shortcuts::of_strip(&key)
            .map(Event::Act)
            .or(scroll)
            .inspect(|_| key.prevent_default())
    });
    html! {
        <div class="canvas" ref={frame}>
            <canvas
                ref={canvas.clone()}
                tabindex="0"
                role="application"
                aria-roledescription="strips"
                aria-label={&props.description}
                aria-describedby="strip-keys"
                class={classes!((props.is_zoomed && !props.drag_selects).then_some("pans"))}
                {onpointerdown}
                {onkeydown}
                onpointermove={on(|gestures, pointer, spot, _| gestures.travel(pointer.pointer_id(), spot, pointer.pointer_type() != "touch"))}
                onpointerup={on(|gestures, pointer, spot, _| gestures.release(pointer.pointer_id(), Some(spot)))}
                onpointercancel={on(|gestures, pointer, _, _| gestures.release(pointer.pointer_id(), None))}
                onpointerleave={props.send.reform(|_| Event::Point(None))}
                ondblclick={props.send.reform(|_| Event::Act(Action::Zoom(2.0, None)))}
            />
        </div>
    }
}
