//! Finding one's way in a long vector: the overview, the zoom, the entry and the range.

use yew::prelude::*;

use super::canvas::use_size;
use super::field::TextField;
use super::parts::{button, icon, icon_button, maybe, text, toggle, value_of};
use super::problems;
use crate::engine::{Action, Strips};
use crate::figure::{Drawing, Theme};
use crate::scene::key;
use crate::ui::painter::Painter;
use crate::ui::state::{Device, Dialog, Event, Go, State};

/// log₂ of the length from which the zoom is needed, so that it stays in sight.
const LONG: f64 = 6.0;

fn act(action: Action) -> impl Fn() -> Event {
    move || Event::Act(action.clone())
}

pub(super) fn toolbar(state: &State, send: &Callback<Event>) -> Html {
    let Some(strips) =
        state.jobs.frame.as_ref().filter(|frame| frame.lesson.is_none()).and_then(|frame| frame.strips.as_ref())
    else {
        return projector(state, None, send);
    };
    let ((depth, deepest), shows_table) = (strips.depth, state.scene.is_on(key::TABLE));
    let (is_zoomed, drag_selects) = (depth > 0.0, state.drag_selects);
    let onzoom = send.reform(|input: InputEvent| Event::Act(Action::ZoomTo(js_sys::parse_float(&value_of(&input)))));
    let onenter = maybe(send, |key: KeyboardEvent| (key.key() == "Enter").then_some(Event::Act(Action::ZoomToEntry)));
    let field = |name, description, placeholder: &'static str, onkeydown: Option<Callback<_>>| {
        html! { <TextField {name} {description} text={state.scene.text(name)} width={8} {placeholder} {onkeydown} is_refused={problems::is_refused(state, name)} send={send.clone()} /> }
    };
    let refusals = problems::refusals(state).iter().filter(|refusal| key::PLACES.contains(&refusal.field.as_str()));
    html! {
        <>
            <section class={classes!("card", "toolbar", (is_zoomed || deepest > LONG).then_some("at-hand"))} aria-label="Zoom and selection">
                <div class="line">
                    <Overview drawing={strips.overview.clone()} theme={state.theme()} device={state.device} send={send.clone()} />
                    <div class="group">
                        { icon_button("Zoom out", icon::MINUS, is_zoomed, send, act(Action::Zoom(-1.0, None))) }
                        <input type="range" aria-label="Zoom" min="0" max={format!("{:.1}", deepest + 0.05)} step="0.1" value={format!("{depth:.1}")} oninput={onzoom} />
                        { icon_button("Zoom in", icon::PLUS, depth < deepest - 1e-6, send, act(Action::Zoom(1.0, None))) }
                        { button("Show all", send, act(Action::ZoomTo(0.0))) }
                    </div>
                </div>
                <div class="line">
                    <p class="caption">{ text(&strips.caption) }</p>
                    <div class="group">
                        <label for="field-cell">{ "Entry" }</label>
                        { field(key::CELL, "Entry", "j", Some(onenter)) }
                        { icon_button("Previous entry that is not zero", icon::BACK, true, send, act(Action::StepOverZeros { forwards: false })) }
                        { icon_button("Next entry that is not zero", icon::NEXT, true, send, act(Action::StepOverZeros { forwards: true })) }
                        { button("Zoom to it", send, act(Action::ZoomToEntry)) }
                    </div>
                    <div class="group">
                        <label for="field-range">{ "Range" }</label>
                        { field(key::RANGE, "Range", "from-to", None) }
                        if is_zoomed {
                            { toggle("Drag selects", drag_selects, send, move || Event::DragSelects(!drag_selects)) }
                        }
                        { toggle("Table", shows_table, send, move || Event::Set(key::TABLE, if shows_table { "" } else { "1" }.to_owned())) }
                    </div>
                </div>
                { for refusals.map(|refusal| problems::alert(state, refusal, send)) }
            </section>
            { projector(state, Some(strips), send) }
        </>
    }
}

/// The few controls that are left on a projector.
fn projector(state: &State, strips: Option<&Strips>, send: &Callback<Event>) -> Html {
    if state.mode() != "present" {
        return Html::default();
    }
    let shown = state.jobs.pictures.first().map(|picture| picture.id.as_str());
    let tab = |(id, title): &(String, String)| {
        let (is_shown, id) = (shown == Some(id), id.clone());
        html! { <button type="button" aria-pressed={is_shown.to_string()} onclick={send.reform(move |_| Event::Set(key::PANEL, id.clone()))}>{ text(title) }</button> }
    };
    html! {
        <div class="projector">
            if let Some(strips) = strips {
                <div class="segments" role="group" aria-label="Panel">{ for strips.panels.iter().map(tab) }</div>
                { icon_button("Zoom out", icon::MINUS, strips.depth.0 > 0.0, send, act(Action::Zoom(-1.0, None))) }
                { icon_button("Zoom in", icon::PLUS, true, send, act(Action::Zoom(1.0, None))) }
                if state.scene.spec().depth.is_some() {
                    { button("Walk through", send, || Event::Lesson(Go::First)) }
                }
            }
            { button("QR code", send, || Event::Show(Some(Dialog::QrCode))) }
            { button("Stop presenting", send, || Event::Present(false)) }
        </div>
    }
}

#[derive(Clone, PartialEq, Properties)]
struct OverviewProps {
    drawing: Drawing,
    theme: Theme,
    device: Device,
    send: Callback<Event>,
}

/// The slider and the keys do the same without a pointer, so this is only a picture to a screen reader.
#[component]
fn Overview(props: &OverviewProps) -> Html {
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    use_size(frame.clone(), props.send.reform(|(width, _)| Event::OverviewMeasured(width)));
    use_effect_with((canvas.clone(), props.clone()), |(canvas, props)| {
        canvas.cast().map(|canvas| {
            Painter::new(&canvas, &props.drawing, props.device.ratio, props.theme)?.paint(&props.drawing)
        });
    });
    let width = props.drawing.width;
    let jump = maybe(&props.send, move |pointer: PointerEvent| {
        (pointer.buttons() == 1).then(|| Event::Act(Action::Jump(f64::from(pointer.offset_x()) / width)))
    });
    html! {
        <div class="overview" ref={frame}>
            <canvas ref={canvas} role="img" aria-label="The whole vector, with the part in sight framed" onpointerdown={jump.clone()} onpointermove={jump} />
        </div>
    }
}
