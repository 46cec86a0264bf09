//! A slider for each constant and each start, with a button to play it and one to set its range.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::parts::{icon, icon_button, maybe, pieces, sending, text, text_of, value_of};
use crate::link::{Range, Role, Slider, decimal};
use crate::markup::Math;
use crate::syntax::Source;
use crate::ui::state::{Event, Slide, State};

/// Any more wait behind a button.
const MOST_AT_FIRST: usize = 4;
/// In characters.
const LONGEST_VALUE: usize = 14;

pub(super) fn sliders(state: &State, send: &Callback<Event>) -> Html {
    let all = &state.sliding.sliders;
    if all.is_empty() || state.own_frame().is_none() || state.scene.step().is_some() {
        return Html::default();
    }
    let playing = state.sliding.playing.as_ref();
    let row = |slider: &Slider| {
        let range = state.span_of(slider);
        let typed = slider.typed(&state.scene).unwrap_or_default();
        html! {
            <Row
                key={slider.name.as_str()}
                name={slider.name.clone()}
                label={slider.label.clone()}
                is_wide={matches!(slider.role, Role::Constant(_)) || slider.name == "lambda"}
                value={slider.value_in(&state.scene)}
                typed={Source::excerpt_of(typed.trim(), LONGEST_VALUE).replace('-', "−")}
                {range}
                places={slider.places(range)}
                is_playing={playing.is_some_and(|playing| playing.name == slider.name)}
                send={send.clone()}
            />
        }
    };
    let shown = if all.len() > MOST_AT_FIRST + 1 {
        MOST_AT_FIRST
    } else {
        all.len()
    };
    let (first, rest) = all.split_at(shown);
    html! {
        <div class="sliders" role="group" aria-label="Sliders">
            <>{ for first.iter().map(row) }</>
            if !rest.is_empty() {
                <details>
                    <summary>{ text(format!("{} more sliders", rest.len())) }</summary>
                    <div class="sliders">{ for rest.iter().map(row) }</div>
                </details>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    name: AttrValue,
    label: Math,
    /// Whether it is what a class watches, and so gets a line of its own.
    is_wide: bool,
    value: f64,
    /// The value as it stands in its input.
    typed: String,
    range: Range,
    places: usize,
    is_playing: bool,
    send: Callback<Event>,
}

#[component]
fn Row(props: &Props) -> Html {
    let Props {
        name, range, send, ..
    } = props;
    let is_setting = use_state(|| false);
    let oninput = maybe(send, {
        let name = name.to_string();
        move |input: InputEvent| {
            Some(Event::Slide(Slide::To(
                name.clone(),
                value_of(&input).parse().ok()?,
            )))
        }
    });
    let played = (!props.is_playing).then(|| name.to_string());
    let (verb, path) = if props.is_playing {
        ("Pause", icon::PAUSE)
    } else {
        ("Play", icon::PLAY)
    };
    let toggle = {
        let is_setting = is_setting.clone();
        Callback::from(move |_| is_setting.set(!*is_setting))
    };
    let spoken = props.label.plain();
    html! {
        <div class={classes!("slider", (props.is_wide || *is_setting).then_some("wide"))}>
            { icon_button(format!("{verb} {spoken}"), path, true, send, move || Event::Slide(Slide::Play(played.clone()))) }
            { pieces([&props.label], false) }
            <input
                type="range"
                data-slider={name}
                aria-label={spoken.clone()}
                min={range.from.to_string()}
                max={range.to.to_string()}
                step={decimal(0.1f64.powi(props.places as i32), props.places)}
                value={props.value.to_string()}
                {oninput}
                onpointerdown={sending(send, || Event::Slide(Slide::Grab))}
                onchange={sending(send, || Event::Slide(Slide::Release))}
            />
            <button
                type="button"
                class="reading"
                title={format!("Set the range of {spoken}")}
                aria-expanded={is_setting.to_string()}
                onclick={toggle}
            >
                { text(&props.typed) }
                <span class="unseen">{ text(format!(": set the range of {spoken}")) }</span>
            </button>
            if *is_setting {
                <RangeFields {name} range={*range} send={send.clone()} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct RangeProps {
    name: AttrValue,
    range: Range,
    send: Callback<Event>,
}

#[component]
fn RangeFields(RangeProps { name, range, send }: &RangeProps) -> Html {
    let fields = [use_node_ref(), use_node_ref()];
    let is_refused = use_state(|| false);
    let ends = [range.from, range.to];
    // The fields keep what is typed, so they are written only when the range has changed.
    use_effect_with((fields.clone(), ends), |(fields, ends)| {
        for (field, end) in fields.iter().zip(ends) {
            if let Some(field) = field.get() {
                js_sys::Reflect::set(&field, &"value".into(), &end.to_string().into()).ok();
            }
        }
    });
    use_effect_with(fields[0].clone(), |first| {
        first.cast::<HtmlElement>().map(|first| first.focus());
    });
    let onchange = maybe(send, {
        let (name, fields, is_refused) = (name.to_string(), fields.clone(), is_refused.clone());
        move |_: yew::Event| {
            let [from, to] = fields
                .each_ref()
                .map(|field| field.cast::<Element>().map(|field| text_of(&field)));
            let range = Range::read(&from?, &to?);
            is_refused.set(range.is_none());
            Some(Event::Slide(Slide::SetRange(name.clone(), range?)))
        }
    });
    let field = |label: &'static str, field: &NodeRef| {
        html! {
            <label>
                { label }
                <input type="text" ref={field} size="6" aria-invalid={is_refused.then_some("true")} onchange={onchange.clone()} />
            </label>
        }
    };
    html! {
        <div class="range" role="group" aria-label={format!("The range of {name}")}>
            { field("from", &fields[0]) }
            { field("to", &fields[1]) }
            if *is_refused {
                <p role="alert" class="problem">
                    { text(format!("The range of {name} needs two decimals, the smaller first.")) }
                </p>
            }
        </div>
    }
}
